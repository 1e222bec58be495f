import '@microsoft/jest-sarif';

import { Progress } from '../../src/cli/report/progress';
import { Folder, notebook, notebookJson, OLD, PLAIN } from './program';

const ESCAPE = '\x1b';
const CALL = 'sc.list_packages()';

/** Its last finding stands in cell 2, on line 2, in column 13. */
const WIDE = (() => {
  const json = notebookJson(['# Title', `x = 1\r\ny = "日本😀😀"; ${CALL}`]);
  json.cells[0].cell_type = 'markdown';
  return JSON.stringify(json, null, 1);
})();

describe('json', () => {
  it('has the public fields, and counts every cell and each character once', () => {
    const folder = new Folder({
      'a.ipynb': WIDE,
      'bad.ipynb': '',
      'plain.ipynb': PLAIN
    });
    const [wide, ...others] = folder.report('check .');
    const message = expect.any(String);
    expect(wide.findings[0]).toEqual({
      rule: 'old-kernel',
      level: 'safe',
      cell: null,
      line: 1,
      column: 1,
      message
    });
    expect(wide.findings.at(-1)).toMatchObject({
      cell: 2,
      line: 2,
      column: 13
    });
    expect(others).toEqual([
      { path: 'bad.ipynb', error: 'It is empty.', findings: [] },
      { path: 'plain.ipynb', findings: [] }
    ]);
  });
});

describe('sarif', () => {
  it('is valid, and points into the notebook’s own text', () => {
    const folder = new Folder({ 'my #1/é.ipynb': WIDE, 'bad.ipynb': '' });
    const { status, stdout } = folder.run('check --format sarif .');
    const log = JSON.parse(stdout);
    expect(status).toBe(2);
    expect(log).toBeValidSarifLog();

    const [{ tool, results, invocations }] = log.runs;
    const { ruleId, ruleIndex, locations } = results.at(-1);
    const { artifactLocation, region } = locations[0].physicalLocation;
    const line = [...WIDE.split('\n')[region.startLine - 1]];
    expect(line.slice(region.startColumn - 1).join('')).toBe(`${CALL}"`);
    expect(artifactLocation.uri).toBe('my%20%231/%C3%A9.ipynb');
    expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
    expect(invocations[0].toolExecutionNotifications[0].message.text).toBe(
      'It is empty.'
    );
  });

  it('describes rules and tracks alerts as GitHub asks, also when lines move', () => {
    const logOf = (...cells: string[]) =>
      JSON.parse(
        new Folder({ 'a.ipynb': notebook(cells) }).run('check --format sarif .')
          .stdout
      ).runs[0];
    const hashes = ({ results }) =>
      results.map(result => result.partialFingerprints.primaryLocationLineHash);
    const log = logOf(CALL, CALL);
    expect(new Set(hashes(log)).size).toBe(log.results.length);
    expect(hashes(logOf('x = 1', CALL, CALL))).toEqual(hashes(log));
    for (const { fullDescription } of log.tool.driver.rules) {
      expect(fullDescription.text).toMatch(/\w/);
    }
  });
});

describe('text', () => {
  it('shows the place, the code and a summary', () => {
    const { stdout } = new Folder({ 'a.ipynb': OLD, 'b.ipynb': PLAIN }).run(
      'check .'
    );
    expect(stdout).toMatch(
      /^a\.ipynb:cell 1:1:1: safe \[[\w-]+\] .+\n {4}1 \| %%local\n/m
    );
    expect(stdout).toContain(
      '2 findings in 1 of 2 files: 2 safe, 0 review, 0 manual.'
    );
  });

  it('has colour only where it is wanted', () => {
    const folder = new Folder({ 'a.ipynb': OLD });
    const coloured = (env = {}) =>
      folder.run('check .', env).stdout.includes(ESCAPE);
    expect(coloured()).toBe(false);
    expect(coloured({ FORCE_COLOR: '1' })).toBe(true);
    expect(coloured({ FORCE_COLOR: '1', NO_COLOR: '1' })).toBe(false);
  });

  it('passes no control character of a file on to the terminal', () => {
    const folder = new Folder({
      [`${ESCAPE}[2J.ipynb`]: notebook([`%%sql -o ${ESCAPE}[2J\nSELECT 1`])
    });
    const { stdout } = folder.run('check .');
    expect(stdout).toContain('\uFFFD[2J');
    expect(stdout).not.toContain(ESCAPE);
  });
});

it.each(['check', 'check --format sarif', 'fix --review --diff'])(
  '%s shows no secret',
  command => {
    const cells = [
      '%load_ext sparkmagic.magics',
      '%spark add -s s -l python -u http://livy:8998 -a me -p hunter2',
      '%%spark\nsc._jsc.hadoopConfiguration().set("fs.azure.account.key.a.blob.core.windows.net", "hunter2")'
    ];
    const { stdout } = new Folder({
      'a.ipynb': notebook(cells, 'python3')
    }).run(`${command} .`);
    expect(stdout).toContain('%spark add');
    expect(stdout).not.toContain('hunter2');
  }
);

describe('progress', () => {
  const written = (isTTY: boolean) => {
    jest.useFakeTimers();
    jest.replaceProperty(process, 'env', { TERM: 'xterm' });
    const write = jest.fn();
    const progress = new Progress({ isTTY, write }, 'Checking', 3);
    progress.advance();
    jest.advanceTimersByTime(1000);
    progress.advance();
    progress.clear();
    jest.useRealTimers();
    jest.restoreAllMocks();
    return write.mock.calls.flat();
  };

  it('shows on a terminal once a run takes a while, and is wiped', () => {
    const wipe = `\r${ESCAPE}[K`;
    expect(written(true)).toEqual([`${wipe}Checking 2 of 3 files…`, wipe]);
  });

  it('stays out of logs', () => {
    expect(written(false)).toEqual([]);
  });
});
