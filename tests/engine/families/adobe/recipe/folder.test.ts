import { isSourceFile, SourceFileLoader } from '../../../../../src/engine';
import { engine } from '../../../harness';
import { lines, NEW, NEW_CLASS, OLD, OLD_CLASS, READ } from '../samples';
import { pom, sdk, spark } from './poms';

type Files = Record<string, string>;

function loaderOver(files: Files, reads: string[] = []) {
  return new SourceFileLoader({
    async list(folder) {
      const start = folder && `${folder}/`;
      const below = Object.keys(files)
        .filter(path => path.startsWith(start))
        .map(path => path.slice(start.length).split('/'));
      return [
        ...new Map(
          below.map(([name, ...rest]) => [
            name,
            { name, isFolder: rest.length > 0 }
          ])
        ).values()
      ];
    },
    async read(path) {
      reads.push(path);
      if (path.includes('locked')) {
        throw new Error('Permission denied');
      }
      return files[path];
    }
  });
}

/** The folder after these files are fixed, each seeing the others as they were. */
async function fix(
  files: Files,
  paths = Object.keys(files).filter(isSourceFile),
  review = true
) {
  const loader = loaderOver(files);
  const after = { ...files };
  for (const path of paths) {
    const scan = await engine.scan(await loader.load(path, files[path]));
    expect(scan.problems).toEqual([]);
    const result = scan.fixAll({ review });
    after[path] = result.after.cells[0].source;
    for (const created of result.files) {
      expect(files[created.path]).toBeUndefined();
      after[created.path] = created.text;
    }
  }
  return after;
}

function orders<T>(items: T[]): T[][] {
  return items.length < 2
    ? [items]
    : items.flatMap(item =>
        orders(items.filter(other => other !== item)).map(rest => [
          item,
          ...rest
        ])
      );
}

const PYSPARK: Files = {
  'job/setup.py': 'from setuptools import setup\nsetup(name="shop")\n',
  'job/build.sh': 'mine',
  'job/shop/locked.py': '',
  'job/shop/names.py': `FORMAT = ${OLD}\n`,
  'job/shop/helper.py': lines(
    'def get_options(context):',
    `    options = context._jvm.${OLD_CLASS}`,
    '    return options',
    ''
  ),
  'job/shop/loader.py': lines(
    'from .helper import *',
    'from . import names',
    'def load(spark, org, i):',
    '    options = get_options(spark.sparkContext)',
    '    return spark.read.format(names.FORMAT).option(options.orgId(), org).load(i)',
    ''
  ),
  'job/shop/out/saver.py': lines(
    'from shop.helper import get_options as keys',
    'from ..names import FORMAT',
    'def save(df, key, i):',
    '    options = keys(df._sc)',
    '    df.write.format(FORMAT).option(options.serviceApiKey(), key).save(i)',
    ''
  )
};

const PYSPARK_AFTER: Files = {
  'job/shop/names.py': `FORMAT = ${NEW}\n`,
  'job/shop/helper.py': PYSPARK['job/shop/helper.py'].replace(
    OLD_CLASS,
    NEW_CLASS
  ),
  'job/shop/loader.py': PYSPARK['job/shop/loader.py'].replace(
    'orgId(), org).load(i)',
    'imsOrg(), org).option(options.mode(), "batch").option(options.datasetId(), i).load()'
  ),
  'job/shop/out/saver.py': PYSPARK['job/shop/out/saver.py'].replace(
    'serviceApiKey(), key).save(i)',
    'apiKey(), key).option(options.datasetId(), i).save()'
  )
};

const SCALA: Files = {
  'pom.xml': pom('', sdk('0.21.5'), spark('2.1.0')),
  'src/main/scala/shop/Keys.scala': lines(
    'package shop',
    '',
    `import ${OLD_CLASS}`,
    '',
    'object Keys {',
    `  val Format = ${OLD}`,
    '  def options = DataSetOptions',
    '}',
    ''
  ),
  'src/main/scala/shop/out/Saver.scala': lines(
    'package shop.out',
    '',
    'import shop.Keys',
    '',
    'class Saver {',
    '  def save(df: DataFrame) = df.filter($"a" > 1).write.format(Keys.Format)',
    '    .option(Keys.options.orgId, org)',
    '    .save(id)',
    '}',
    ''
  )
};

const SCALA_AFTER: Files = {
  'pom.xml': pom('', sdk('2.0.0'), spark('2.4.3')),
  'src/main/scala/shop/Keys.scala': lines(
    'package shop',
    '',
    `import ${NEW_CLASS}`,
    '',
    'object Keys {',
    `  val Format = ${NEW}`,
    '  def options = QSOption',
    '}',
    ''
  ),
  'src/main/scala/shop/out/Saver.scala': lines(
    'package shop.out',
    '',
    'import shop.Keys',
    `import ${NEW_CLASS}`,
    '',
    'class Saver {',
    '  def save(df: DataFrame) = df.filter($"a" > 1).write.format(Keys.Format)',
    '    .option(QSOption.imsOrg, org)',
    '    .option(QSOption.datasetId, id)',
    '    .save()',
    '}',
    ''
  )
};

describe.each([
  ['PySpark', PYSPARK, PYSPARK_AFTER, ['job/Dockerfile', 'job/login.sh']],
  ['Scala', SCALA, SCALA_AFTER, ['Dockerfile', 'build.sh', 'login.sh']]
])('a %s recipe', (_, before, changed, created) => {
  it('is migrated in one run, and a second changes nothing', async () => {
    const after = await fix(before);
    expect(after).toMatchObject({ ...before, ...changed });
    expect(Object.keys(after).filter(path => !(path in before))).toEqual(
      created
    );
    expect(await fix(after)).toEqual(after);
  });

  it('comes out the same whichever file is fixed first', async () => {
    for (const order of orders(Object.keys(changed))) {
      let files = before;
      for (const path of order) {
        files = await fix(files, [path], false);
      }
      expect(files).toEqual({ ...before, ...changed });
    }
  });
});

it('keeps a helper and its users as they are while one of them needs review', async () => {
  const files = {
    ...PYSPARK,
    'job/shop/batch.py': `from .helper import get_options\ndf = ${READ}.option(get_options(sc).batchId(), b).load(i)`
  };
  expect(await fix(files, undefined, false)).toEqual(files);
});

it('reads nothing else for a file with no sign of a connector', async () => {
  const reads: string[] = [];
  const loader = loaderOver({ ...PYSPARK, ...SCALA }, reads);
  const texts = {
    'job/shop/plot.py': 'print("{}".format(json.load(f)))',
    'pom.xml': pom('', spark('2.1.0'))
  };
  for (const [path, text] of Object.entries(texts)) {
    expect((await loader.load(path, text)).file?.neighbours.size).toBe(0);
  }
  expect(reads).toEqual([]);
});

it('reads each file once, and a bounded number in a large project', async () => {
  const text = 'spark.read.format("csv").load(p)';
  const files = Object.fromEntries(
    Array.from({ length: 1000 }, (_, index) => [`big/m${index}.py`, text])
  );
  const reads: string[] = [];
  const loader = loaderOver({ ...files, 'big/setup.py': 'setup()' }, reads);
  for (const path of ['big/setup.py', ...Object.keys(files)]) {
    expect((await loader.load(path, text)).file?.neighbours.size).toBe(0);
  }
  expect(reads).toHaveLength(300);
});
