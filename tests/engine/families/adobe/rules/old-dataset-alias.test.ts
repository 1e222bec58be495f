import { oldDatasetAlias } from '../../../../../src/engine/families/adobe/rules/old-dataset-alias';
import { testRule } from '../../../harness';
import {
  ALIAS,
  lines,
  NEW,
  NEW_CLASS,
  OLD,
  OLD_CLASS,
  read,
  READ
} from '../samples';

const MIGRATED = read('a1', 'df');
const HELPER = lines(
  'def options(sc):',
  `    o = sc._jvm.${OLD_CLASS}`,
  '    return o'
);

testRule(
  oldDatasetAlias,
  {
    'a comment beside it': {
      before: [`${ALIAS}  # keys\nx = 1`],
      after: ['# keys\nx = 1'],
      levels: ['safe']
    },
    'a helper and what it returns': {
      before: [HELPER, 'o = options(sc)\np = o', 'x = 1'],
      after: ['x = 1'],
      levels: ['safe']
    },
    'the only statement of a block': {
      before: [`if a:\n    ${ALIAS}`],
      after: ['if a:\n    pass'],
      levels: ['safe']
    },
    'a line that it shares': {
      before: [`${ALIAS}; x = 1`],
      after: ['x = 1'],
      levels: ['safe']
    },
    'the end of a cell that showed nothing': {
      before: [`df.count()\n${ALIAS}`],
      after: ['df.count()\npass'],
      levels: ['safe']
    },
    'a name that is then given another value': {
      before: [ALIAS, 'o = 1\nprint(o)'],
      after: ['o = 1\nprint(o)'],
      levels: ['safe']
    },
    'a constant for the format': {
      before: [`F = ${OLD}`, MIGRATED],
      after: [MIGRATED],
      levels: ['safe']
    },
    'a renamed Scala import': {
      kernel: 'sparkkernel',
      before: [
        'import com.adobe.platform.dataset.{DataSetOptions => O}',
        'val o = O'
      ],
      after: ['import com.adobe.platform.dataset.{DataSetOptions => O}'],
      levels: ['safe']
    },
    'an alias that is still read': {
      before: [ALIAS, 'def f(): use(o)'],
      after: [`o = sc._jvm.${NEW_CLASS}`, 'def f(): use(o)'],
      levels: ['review']
    },
    'an alias that eval may read': {
      before: [ALIAS, 'eval("o")'],
      after: [`o = sc._jvm.${NEW_CLASS}`, 'eval("o")'],
      levels: ['review']
    },
    'a helper that does more': {
      before: [`def f():\n    log()\n    return sc._jvm.${OLD_CLASS}\nf()`],
      after: [`def f():\n    log()\n    return sc._jvm.${NEW_CLASS}\nf()`],
      levels: ['review']
    },
    "a file's helper": {
      path: 'helper.py',
      before: [HELPER],
      after: [HELPER.replace(OLD_CLASS, NEW_CLASS)],
      levels: ['safe']
    },
    "a file's helper whose user reads one batch": {
      path: 'helper.py',
      neighbours: {
        'job.py': `from helper import options\ndf = ${READ}.option(options(sc).batchId(), b).load(i)`
      },
      before: [HELPER],
      after: [HELPER.replace(OLD_CLASS, NEW_CLASS)],
      levels: ['review']
    },
    "a file's constant": {
      path: 'names.py',
      neighbours: {
        'job.py': 'import names\ndf = spark.read.format(names.F).load(i)'
      },
      before: [`F = ${OLD}`],
      after: [`F = ${NEW}`],
      levels: ['safe']
    },
    'uses that cannot be followed': {
      before: [
        `def load(i, f=${OLD}):\n    return spark.read.format(f).load(i)`,
        'sc._jvm.com.adobe.platform.dataset.PlatformSDK.start()',
        `getattr(sc._jvm, "${OLD_CLASS}").orgId()`,
        'spark.sql("CREATE TABLE t USING com.adobe.platform.dataset")'
      ],
      levels: ['manual', 'manual', 'manual', 'manual']
    }
  },
  {
    'an alias that an old read needs': {
      before: [ALIAS, `df = ${READ}.option(o.orgId(), org).load(i)`]
    },
    'the name as text': {
      before: [
        `name = ${OLD}\nprint(name, ${OLD})\nspark.read.csv(p)`,
        `# ${ALIAS}\n"DataSetOptions"`
      ]
    },
    "the user's own class": {
      kernel: 'python3',
      before: ['class DataSetOptions: pass\no = DataSetOptions']
    }
  }
);
