// `npm run check-install`: installs the last commit in every way that we offer, outside the
// checkout, and migrates a notebook with each. Name some to run only those. Linux and macOS.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { fail, findChromium, ROOT, run } from './environment.mjs';
import { createVenv } from './setup.mjs';

const EXAMPLE = path.join(ROOT, 'examples', 'pyspark-sales.ipynb');
const PORT = process.env.JUPYTER_TEST_PORT ?? '8871';
const PATIENCE_MS = 120_000;

const scratch = fs.mkdtempSync(
  path.join(os.tmpdir(), 'spark-migrate-install-')
);
const SOURCE = path.join(scratch, 'source');
const GIT_URL = `git+file://${SOURCE}`;

/** Without what points into the checkout, or at the developer's own Jupyter. */
const CLEAN = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(PYTHON|JUPYTER|VIRTUAL_ENV|npm_(?!config_registry))/.test(name)
    )
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter(folder => !folder.startsWith(ROOT + path.sep))
    .join(path.delimiter),
  JUPYTER_CONFIG_DIR: path.join(scratch, 'jupyter'),
  JUPYTER_DATA_DIR: path.join(scratch, 'jupyter'),
  PRE_COMMIT_HOME: path.join(scratch, 'pre-commit-home')
};

/** Runs a command, which must exit with `status`, and gives its output. */
function sh([program, ...args], { cwd = scratch, env, status = 0 } = {}) {
  const result = spawnSync(program, args, {
    cwd,
    env: { ...CLEAN, ...env },
    encoding: 'utf8',
    maxBuffer: Infinity
  });
  const output = result.error?.message ?? result.stdout + result.stderr;
  assert.equal(
    result.status,
    status,
    `${program} ${args.join(' ')}\n${output}`
  );
  return output;
}

function lazily(make) {
  let value;
  return () => (value ??= make());
}

/** Gives the folder of the environment's programs. */
function newVenv(name) {
  createVenv(path.join(scratch, `${name}-venv`));
  return path.join(scratch, `${name}-venv`, 'bin');
}

/** A folder that holds an old notebook. */
function newProject(name) {
  const folder = path.join(scratch, name);
  fs.mkdirSync(folder);
  fs.copyFileSync(EXAMPLE, path.join(folder, 'old.ipynb'));
  return folder;
}

function assertMigrated(project) {
  const text = fs.readFileSync(path.join(project, 'old.ipynb'), 'utf8');
  assert.equal(JSON.parse(text).metadata.kernelspec.name, 'python3');
  assert.match(text, /spark = .*SparkSession\.builder/s);
  assert.doesNotMatch(text, /"%%(sql|local|configure)/);
}

const tools = lazily(() => {
  const bin = newVenv('tools');
  sh([`${bin}/pip`, 'install', 'build', 'pre-commit']);
  return bin;
});

/** The sdist and the wheel, from a checkout whose last build is out of date but looks new. */
const distributions = lazily(() => {
  const built = path.join(SOURCE, 'jupyterlab_spark_migrate', 'labextension');
  fs.mkdirSync(path.join(built, 'static'), { recursive: true });
  fs.writeFileSync(path.join(built, 'package.json'), '{}');
  fs.writeFileSync(path.join(built, 'static', 'stale.js'), '');
  const output = path.join(scratch, 'distributions');
  sh([`${tools()}/python`, '-m', 'build', '--outdir', output, SOURCE]);
  const [wheel, sdist] = ['.whl', '.tar.gz'].map(ending =>
    path.join(
      output,
      fs.readdirSync(output).find(name => name.endsWith(ending))
    )
  );
  const listing = sh(['tar', '-tzf', sdist]);
  assert.doesNotMatch(listing, /stale\.js|node_modules/);
  assert.match(listing, /third-party-licenses\.json/);
  const inWheel = sh([`${tools()}/python`, '-m', 'zipfile', '--list', wheel]);
  assert.match(inWheel, /bundle\/THIRD-PARTY-NOTICES\.txt/);
  assert.doesNotMatch(inWheel, /^(?!\S*labextension)\S*\.wasm/m);
  return { wheel, sdist };
});

async function migrateInLab(bin, project) {
  const { chromium, expect } = await import('@playwright/test');
  const eventually = check => expect(check).toPass({ timeout: PATIENCE_MS });
  const token = randomUUID();
  const server = spawn(
    `${bin}/jupyter-lab`,
    [
      '--allow-root',
      '--no-browser',
      '--ip=127.0.0.1',
      `--port=${PORT}`,
      '--port-retries=0',
      '--LabApp.extension_manager=readonly'
    ],
    {
      cwd: project,
      env: { ...CLEAN, PATH: bin, JUPYTER_TOKEN: token },
      stdio: ['ignore', 'ignore', 'pipe']
    }
  );
  let log = '';
  server.stderr.on('data', text => (log += text));
  const stopped = once(server, 'exit');
  let browser;
  try {
    browser = await chromium.launch({ executablePath: findChromium() });
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    const url = `http://127.0.0.1:${PORT}/lab/tree/old.ipynb?token=${token}`;
    await eventually(() => fetch(url, { redirect: 'manual' }));
    await page.goto(url);
    for (const place of [
      page.getByRole('region', { name: 'Spark migration' }),
      page.locator('.jp-Dialog')
    ]) {
      await place.getByRole('button', { name: 'Migrate', exact: true }).click();
    }
    await eventually(() => assertMigrated(project));
  } catch (cause) {
    throw new Error(`${cause.message}\n${log}`, { cause });
  } finally {
    await browser?.close();
    server.kill();
    await stopped;
  }
}

/** Checks and migrates the project's notebook, and loads the Scala grammar too. */
function migrateWithCommand(program, project, env) {
  sh([program, 'check', '.'], { cwd: project, env, status: 1 });
  sh([program, 'fix', '--review', '.'], { cwd: project, env });
  assertMigrated(project);
  const scala = path.join(ROOT, 'examples', 'scala-datasetoptions.ipynb');
  sh([program, 'check', scala], { env, status: 1 });
}

async function assertInterruptible(program, project, env) {
  for (let index = 0; index < 500; index++) {
    fs.copyFileSync(EXAMPLE, path.join(project, `${index}.ipynb`));
  }
  const before = fs.readdirSync(project);
  const child = spawn(program, ['fix', project], { env: { ...CLEAN, ...env } });
  child.stdout.once('data', () => child.kill('SIGINT'));
  assert.deepEqual(await once(child, 'exit'), [130, null]);
  assert.deepEqual(fs.readdirSync(project), before);
}

async function checkCliExtra() {
  const bin = newVenv('cli');
  const env = { PATH: bin };
  const program = `${bin}/spark-migrate`;
  sh([`${bin}/pip`, 'install', `${distributions().wheel}[cli]`], { env });
  migrateWithCommand(program, newProject('cli'), env);
  await assertInterruptible(program, newProject('cli-interrupted'), env);
  if (process.platform === 'linux') {
    const limited = 'ulimit -v 8000000; exec "$0" check "$1"';
    sh(['/bin/sh', '-c', limited, program, EXAMPLE], { env, status: 1 });
  }
}

async function checkPip(name, requirement, { withNode = false } = {}) {
  const bin = newVenv(name);
  const project = newProject(name);
  const env = withNode ? {} : { PATH: bin };
  sh([`${bin}/pip`, 'install', 'jupyterlab', requirement], { env });

  assert.doesNotMatch(sh([`${bin}/pip`, 'freeze']), /^(pyspark|duckdb)/im);
  assert.match(
    sh([`${bin}/jupyter-server`, 'extension', 'list']),
    /jupyterlab_spark_migrate.*enabled/
  );
  assert.match(
    sh([`${bin}/python`, '-m', 'jupyterlab_spark_migrate', 'samples', 'data'], {
      cwd: project,
      status: 2
    }),
    /pip install .*\[datasets\]/
  );
  const program = `${bin}/spark-migrate`;
  assert.match(
    sh([program, '--version'], { env: { PATH: bin }, status: 2 }),
    /pip install .*\[cli\]/
  );
  migrateWithCommand(program, newProject(`${name}-command`));
  await migrateInLab(bin, project);
}

function checkNpm(name, specifier) {
  const project = newProject(name);
  fs.writeFileSync(path.join(project, 'package.json'), '{}');
  sh(['npm', 'install', '--no-audit', specifier], { cwd: project });
  const program = path.join(project, 'node_modules', '.bin', 'spark-migrate');
  migrateWithCommand(program, project);
  const dist = path.dirname(fs.realpathSync(program));
  assert.ok(fs.existsSync(path.join(dist, 'THIRD-PARTY-NOTICES.txt')));
}

const CHECKS = {
  wheel: () => checkPip('wheel', distributions().wheel),
  sdist: () => checkPip('sdist', distributions().sdist),
  cli: checkCliExtra,
  'pip-git': () => checkPip('pip-git', GIT_URL, { withNode: true }),
  tarball() {
    sh(['npm', 'ci', '--ignore-scripts', '--no-audit'], { cwd: SOURCE });
    sh(['npm', 'pack', '--pack-destination', scratch], { cwd: SOURCE });
    const tarball = fs.readdirSync(scratch).find(name => name.endsWith('.tgz'));
    checkNpm('tarball', path.join(scratch, tarball));
  },
  'npm-git': () => checkNpm('npm-git', GIT_URL),
  'pre-commit'() {
    const cwd = newProject('pre-commit');
    const rev = sh(['git', 'rev-parse', 'HEAD'], { cwd: SOURCE }).trim();
    const hooks = [
      { id: 'spark-migrate' },
      { id: 'spark-migrate-fix', args: ['--review'] }
    ];
    fs.writeFileSync(
      path.join(cwd, '.pre-commit-config.yaml'),
      JSON.stringify({ repos: [{ repo: SOURCE, rev, hooks }] })
    );
    sh(['git', 'init'], { cwd });
    sh(['git', 'add', '.'], { cwd });
    const preCommit = [`${tools()}/pre-commit`, 'run', '--all-files'];
    assert.match(
      sh(preCommit, { cwd, status: 1 }),
      /old\.ipynb:cell.*files were modified/s
    );
    assertMigrated(cwd);
    sh(preCommit, { cwd });
  }
};

const named = process.argv.slice(2);
const unknown = named.find(name => !Object.hasOwn(CHECKS, name));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
if (unknown) {
  fail(
    `There is no check "${unknown}". The checks are: ${Object.keys(CHECKS).join(', ')}.`
  );
}
if (!fs.existsSync(path.join(ROOT, 'node_modules'))) {
  run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund']);
}

sh(['git', 'clone', ROOT, SOURCE]);
for (const name of named.length > 0 ? named : Object.keys(CHECKS)) {
  const start = performance.now();
  try {
    await CHECKS[name]();
    console.log(
      `${name}: ok, ${Math.round((performance.now() - start) / 1000)} s`
    );
  } catch (error) {
    console.error(`${name}: FAILED\n${error.message}`);
    process.exitCode = 1;
  }
}
