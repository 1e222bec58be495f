import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

import { Folder } from './program';

const RECIPE = {
  'churn/setup.py': 'from setuptools import setup\n\nsetup(name="churn")\n',
  'churn/build.sh': '# mine\n',
  'churn/app/helper.py': `def get_options(context):
    return context._jvm.com.adobe.platform.dataset.DataSetOptions
`,
  'churn/app/loader.py': `from .helper import get_options


def load(spark, org, dataset):
    options = get_options(spark.sparkContext)
    return spark.read.format("com.adobe.platform.dataset").option(options.orgId(), org).load(dataset)
`,
  'churn/app/model.py': 'RATE = 0.1\n'
};

const SCALA = `import com.adobe.platform.dataset.DataSetOptions

object Loader {
  def load(spark: SparkSession, org: String, id: String) =
    spark.read.format("com.adobe.platform.dataset").option(DataSetOptions.orgId, org).load(id)
}
`;

const contents = (folder: Folder) =>
  Object.fromEntries(
    fs
      .readdirSync(folder.root, { recursive: true, encoding: 'utf8' })
      .filter(name => fs.statSync(folder.path(name)).isFile())
      .map(name => [name, folder.read(name)])
  );

it('migrates a recipe across its files in one run', () => {
  const folder = new Folder(RECIPE);
  const { status, stdout } = folder.run('fix --review churn');
  expect(status).toBe(0);
  expect(stdout).toContain('churn/Dockerfile: created');
  expect(stdout).toMatch(/register the image's URL.*\n$/);

  const fixed = contents(folder);
  expect(Object.values(fixed).join()).not.toMatch(
    /DataSetOptions|platform\.dataset/
  );
  expect(fixed['churn/app/loader.py']).toContain('imsOrg(), org)');
  expect(fixed['churn/build.sh']).toBe('# mine\n');
  expect(fs.statSync(folder.path('churn/login.sh')).mode & 0o100).toBe(0o100);

  expect(folder.run('fix --review churn').status).toBe(0);
  expect(contents(folder)).toEqual(fixed);
});

it('prints a diff that does what the fix does', () => {
  const [shown, written] = [new Folder(RECIPE), new Folder(RECIPE)];
  const files = shown.report('fix --review --diff .');
  expect(contents(shown)).toEqual(RECIPE);
  execFileSync('git', ['apply', '-p0'], {
    cwd: shown.root,
    input: files.map(file => file.diff).join('')
  });
  written.run('fix --review .');
  expect(contents(shown)).toEqual(contents(written));
});

it('places a source file’s findings by line, with no cell', () => {
  const [file] = new Folder({ 'Loader.scala': SCALA }).report('check .');
  expect(file.findings).toEqual([
    expect.objectContaining({ cell: null, line: 5, column: 5 })
  ]);
});

it('keeps a byte-order mark and CRLF', () => {
  const onWindows = (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;
  const folder = new Folder({
    'a/Loader.scala': SCALA,
    'b/Loader.scala': onWindows(SCALA)
  });
  expect(folder.run('fix .').status).toBe(0);
  expect(folder.read('a/Loader.scala')).toContain('QSOption');
  expect(folder.read('b/Loader.scala')).toBe(
    onWindows(folder.read('a/Loader.scala'))
  );
});

it('does not rewrite a file of ours that is not UTF-8', () => {
  const bytes = Buffer.from(`// caf\xe9\n${SCALA}`, 'latin1');
  const folder = new Folder({ 'Loader.scala': bytes });
  expect(folder.run('fix .')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(
      'Loader.scala: error Line 1 is not valid UTF-8'
    )
  });
  expect(fs.readFileSync(folder.path('Loader.scala'))).toEqual(bytes);
});

it('never creates a file through a dangling symlink', () => {
  const folder = new Folder(RECIPE);
  fs.symlinkSync('elsewhere', folder.path('churn/Dockerfile'));
  folder.run('fix --review .');
  expect(fs.readlinkSync(folder.path('churn/Dockerfile'))).toBe('elsewhere');
  expect(fs.existsSync(folder.path('churn/elsewhere'))).toBe(false);
});
