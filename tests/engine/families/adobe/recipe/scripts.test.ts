import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

import {
  buildScript,
  LOGIN_SCRIPT,
  REGISTER_STEP
} from '../../../../../src/snippets/recipe';

/** Runs a script with stand-ins for Docker and Maven, which log their arguments and input. */
function run(script: string, args: string[], input = '') {
  const folder = mkdtempSync(join(tmpdir(), 'recipe-'));
  try {
    const log = join(folder, 'log');
    writeFileSync(log, '');
    for (const tool of ['docker', 'mvn']) {
      writeFileSync(
        join(folder, tool),
        `#!/bin/sh\necho "${tool} $* <$(cat)>" >> "$LOG"\n`,
        { mode: 0o755 }
      );
    }
    writeFileSync(join(folder, 'script.sh'), script);
    const env = { PATH: folder + delimiter + process.env.PATH, LOG: log };
    const { status, stdout } = spawnSync(
      'bash',
      [join(folder, 'script.sh'), ...args],
      { env, input, encoding: 'utf8' }
    );
    return {
      status,
      stdout,
      calls: readFileSync(log, 'utf8').split('\n').filter(Boolean)
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

it('builds, tags and pushes, and names the step that is left', () => {
  const { status, stdout, calls } = run(buildScript('My_Shop $(x)', true), [
    'registry.example',
    '1.0'
  ]);
  expect(status).toBe(0);
  expect(calls).toEqual([
    'mvn clean package <>',
    'docker build --pull --tag registry.example/my-shop-x:1.0 . <>',
    'docker push registry.example/my-shop-x:1.0 <>'
  ]);
  expect(stdout).toBe(
    `Pushed registry.example/my-shop-x:1.0\n${REGISTER_STEP}\n`
  );
});

it('gives Docker the password on standard input', () => {
  expect(
    run(LOGIN_SCRIPT, ['registry.example', 'me'], 'a $b "c"\n').calls
  ).toEqual([
    'docker login --username me --password-stdin registry.example <a $b "c">'
  ]);
});

it('does nothing without its arguments', () => {
  expect(run(buildScript('shop', false), [])).toMatchObject({
    status: 2,
    calls: []
  });
});
