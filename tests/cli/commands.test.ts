import { version } from '../../package.json';
import { FLAGS } from '../../src/cli/arguments';
import { RULES } from '../../src/engine';
import { Folder, notebook, OLD, PLAIN } from './program';

const REVIEW = notebook(['%%sql -r 0.2\nSELECT 1']);
const READ = 'spark.read.format("com.adobe.platform.dataset").load("abc123")';
const rulesOf = (file): string[] => file.findings.map(finding => finding.rule);

describe('check', () => {
  it('changes nothing, and exits with 1 only when there are findings', () => {
    const folder = new Folder({ 'old.ipynb': OLD, 'plain.ipynb': PLAIN });
    expect(folder.run('check .').status).toBe(1);
    expect(folder.read('old.ipynb')).toBe(OLD);
    expect(folder.run('check plain.ipynb')).toEqual({
      status: 0,
      stdout: 'No findings in 1 file.\n',
      stderr: ''
    });
  });
});

describe('fix', () => {
  it('migrates cells and kernel, and a second run changes nothing', () => {
    const folder = new Folder({ 'a.ipynb': OLD });
    expect(folder.run('fix .')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Fixed 2 findings in 1 file.')
    });
    const fixed = folder.read('a.ipynb');
    expect(folder.cells('a.ipynb')).toEqual(['print(1)']);
    expect(JSON.parse(fixed).metadata.kernelspec.name).toBe('python3');
    expect(folder.run('fix --review .').stdout).toBe(
      'No findings left in 1 file.\n'
    );
    expect(folder.read('a.ipynb')).toBe(fixed);
  });

  it('reports a review fix where it now stands, and applies it on request', () => {
    const folder = new Folder({ 'a.ipynb': REVIEW });
    const left = folder.report('fix .');
    expect(left[0].findings.map(finding => finding.level)).toEqual([
      'safe',
      'safe',
      'review'
    ]);
    expect(left).toEqual(folder.report('check .'));
    expect(folder.run('fix .').status).toBe(1);
    expect(folder.run('fix --review .').status).toBe(0);
    expect(folder.cells('a.ipynb').at(-1)).toContain('.sample(False, 0.2)');
  });

  it('holds back what depends on a review fix, and says so', () => {
    const folder = new Folder({ 'a.ipynb': REVIEW });
    const { stdout } = folder.run('fix .');
    expect(stdout).toContain(
      'a.ipynb: 2 safe fixes wait for the review of [sql-magic] in cell 1.'
    );
    expect(stdout).toContain('1 notebook would run on neither kernel.');
    expect(
      JSON.parse(folder.run('fix --format json .').stdout).waiting
    ).toEqual([
      { path: 'a.ipynb', count: 2, on: [{ rule: 'sql-magic', cell: 1 }] }
    ]);
    expect(folder.read('a.ipynb')).toBe(REVIEW);
  });

  it('prints each cell’s diff in place of writing', () => {
    const folder = new Folder({ 'a.ipynb': OLD });
    const { status, stdout } = folder.run('fix --diff .');
    expect(stdout).toContain(
      '--- a.ipynb:cell 1\n+++ a.ipynb:cell 1\n@@ -1,2 +1,1 @@\n-%%local\n print(1)\n'
    );
    expect(stdout).toContain('+  "name": "python3"');
    expect(stdout).toContain('Would fix 2 findings');
    expect(status).toBe(0);
    expect(stdout).toContain(folder.report('fix --diff .')[0].diff);
    expect(folder.read('a.ipynb')).toBe(OLD);
  });
});

describe('choosing findings', () => {
  it('follows --select and --ignore', () => {
    const folder = new Folder({ 'a.ipynb': OLD });
    const [, other] = rulesOf(folder.report('check .')[0]);
    expect(rulesOf(folder.report('check --select old-kernel .')[0])).toEqual([
      'old-kernel'
    ]);
    expect(rulesOf(folder.report('check --ignore old-kernel .')[0])).toEqual([
      other
    ]);
    expect(folder.run(`check --ignore old-kernel,${other} .`).status).toBe(0);
    folder.run('fix --ignore old-kernel .');
    expect(JSON.parse(folder.read('a.ipynb')).metadata.kernelspec.name).toBe(
      'pysparkkernel'
    );
  });

  it('follows a comment', () => {
    const source = '%%local\n# spark-migrate: ignore\nprint(1)';
    const folder = new Folder({ 'a.ipynb': notebook([source]) });
    expect(folder.run('fix .').status).toBe(0);
    expect(folder.cells('a.ipynb')).toEqual([source]);
  });

  it('follows the notebook’s own ignores', () => {
    const { runs } = JSON.parse(
      new Folder({ 'a.ipynb': OLD }).run('check --format sarif .').stdout
    );
    const json = JSON.parse(OLD);
    json.metadata.spark_migrate = {
      ignored: Object.values(runs[0].results[1].partialFingerprints)
    };
    const folder = new Folder({ 'a.ipynb': JSON.stringify(json) });
    expect(rulesOf(folder.report('check .')[0])).toEqual(['old-kernel']);
  });
});

it.each([
  ['--python-kernel conda-py', OLD, '"name": "conda-py"'],
  ['--scala-kernel toree', notebook(['1'], 'sparkkernel'), '"name": "toree"'],
  ['--r-kernel r4', notebook(['1'], 'sparkrkernel'), '"name": "r4"'],
  ['--old-kernel site', notebook(['1'], 'site_v2'), '"name": "python3"'],
  ['--old-kernel site=scala', notebook(['1'], 'site_v2'), '"name": "scala"'],
  ['--master yarn', notebook(['spark.range(1)']), 'master(\\"yarn\\")'],
  [
    '--dataset-mode interactive',
    notebook([`df = ${READ}`]),
    '--mode interactive'
  ],
  [
    '--load-ext',
    notebook([`df = ${READ}`]),
    '%load_ext jupyterlab_spark_migrate'
  ],
  [
    '--scala-style client-context',
    notebook([`val df = ${READ}`], 'sparkkernel'),
    'ClientContext'
  ]
])('follows %s', (option, before, expected) => {
  const folder = new Folder({ 'with.ipynb': before, 'without.ipynb': before });
  folder.run(`fix --review ${option} with.ipynb`);
  folder.run('fix --review without.ipynb');
  expect(folder.read('with.ipynb')).toContain(expected);
  expect(folder.read('without.ipynb')).not.toContain(expected);
});

it.each([
  ['', 'must be check, fix, needs,'],
  ['chek .', 'not "chek"'],
  ['check', 'Name a file or a folder'],
  ['check --nope .', "Unknown option '--nope'"],
  ['check --review .', 'belong to the fix command'],
  ['fix --from-spark 2.11 .', 'must be a version of Spark'],
  ['fix --to-spark 3.1 .', 'must be 3.5 or 4.x'],
  ['fix --from-spark 4 --to-spark 3.5 .', 'is newer than --to-spark'],
  ['fix --format xml .', 'must be text, json or sarif'],
  ['fix --diff --format sarif .', 'cannot be combined'],
  ['fix --select nope .', 'no rule "nope"'],
  ['fix --old-kernel x=java .', 'not "java"'],
  ['fix --python-kernel= .', 'jupyter kernelspec list'],
  ['explain', 'the id of one rule']
])('refuses the call "%s"', (args, cause) => {
  const folder = new Folder({ 'a.ipynb': OLD });
  expect(folder.run(args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause)
  });
  expect(folder.read('a.ipynb')).toBe(OLD);
});

describe('help', () => {
  const output = (args: string) => {
    const { status, stdout } = new Folder().run(args);
    expect(status).toBe(0);
    return stdout;
  };

  it('names every option', () => {
    const help = output('fix --help');
    expect(
      Object.keys(FLAGS).filter(flag => !help.includes(` --${flag} `))
    ).toEqual([]);
  });

  it('gives the package’s version', () => {
    expect(output('--version')).toBe(`spark-migrate ${version}\n`);
  });

  it('lists the rules', () => {
    expect(output('rules').match(/^\S+/gm)).toEqual(
      RULES.map(rule => rule.id).sort()
    );
  });

  it('explains a rule with its example', () => {
    const { id, why, example } = RULES.find(({ example }) =>
      example.after?.join().includes('spark.sql')
    )!;
    const text = output(`explain ${id}`).replaceAll('  | ', '');
    for (const part of [why, ...example.before, ...example.after!]) {
      expect(text).toContain(part);
    }
  });
});

describe('the session', () => {
  const SPARK = notebook(['spark.range(1)']);

  it("takes only session_configs from sparkmagic's file, and no token from a URL", () => {
    const folder = new Folder({
      'a.ipynb': SPARK,
      'config.json': JSON.stringify({
        kernel_python_credentials: { password: 'hunter2' },
        session_configs: {
          conf: { 'spark.sql.session.timeZone': 'Asia/Tokyo' }
        }
      })
    });
    const flags =
      '--sparkmagic-config config.json --master sc://host/;token=hunter2 a.ipynb';
    const runs = [folder.run(`check ${flags}`), folder.run(`fix ${flags}`)];

    expect(folder.cells('a.ipynb')[0]).toContain(
      '.config("spark.sql.session.timeZone", "Asia/Tokyo")'
    );
    expect(JSON.stringify([runs, folder.read('a.ipynb')])).not.toContain(
      'hunter2'
    );
  });

  it.each([
    ['{"password": hunter2}', 'not valid JSON'],
    ['{"password": "hunter2"}', 'no "session_configs"']
  ])('refuses the file %s without quoting it', (text, cause) => {
    const folder = new Folder({ 'a.ipynb': SPARK, 'config.json': text });
    const { status, stderr } = folder.run(
      'fix --sparkmagic-config config.json a.ipynb'
    );

    expect([status, folder.read('a.ipynb')]).toEqual([2, SPARK]);
    expect(stderr).toContain(cause);
    expect(stderr).not.toContain('hunter2');
  });
});
