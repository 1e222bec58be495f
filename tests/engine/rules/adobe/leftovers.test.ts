import { oldDatasetAlias } from '../../../../src/engine/rules/adobe/old-dataset-alias';
import { oldDatasetImport } from '../../../../src/engine/rules/adobe/old-dataset-import';
import { oldDatasetOption } from '../../../../src/engine/rules/adobe/old-dataset-option';
import { yarnTokenLookup } from '../../../../src/engine/rules/adobe/yarn-token-lookup';
import { testRule } from '../../harness';
import {
  ALIAS,
  lines,
  NEW,
  NEW_CLASS,
  OLD,
  OLD_CLASS,
  read,
  READ,
  WRITE
} from './samples';

const MIGRATED = read('a1', 'df');
const HELPER = lines(
  'def options(sc):',
  `    o = sc._jvm.${OLD_CLASS}`,
  '    return o'
);
const TOKEN = 'sc.getConf().get("spark.yarn.appMasterEnv.USER_TOKEN")';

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

testRule(
  oldDatasetImport,
  {
    'one name of several': {
      path: 'A.scala',
      before: [
        'import com.adobe.platform.dataset.{DataSetOptions, PlatformSDK}\nobject A { PlatformSDK.start() }'
      ],
      after: [
        'import com.adobe.platform.dataset.{PlatformSDK}\nobject A { PlatformSDK.start() }'
      ],
      levels: ['safe']
    },
    'a class with no equivalent': {
      path: 'A.scala',
      before: [
        'import com.adobe.platform.dataset.PlatformSDK\nobject A { val sdk: PlatformSDK = start() }'
      ],
      levels: ['manual'],
      message: '`PlatformSDK`'
    },
    'a wildcard': {
      kernel: 'sparkkernel',
      before: ['import com.adobe.platform.dataset._ // keys\nval a = 1'],
      after: ['// keys\nval a = 1'],
      levels: ['review']
    },
    "py4j's import": {
      before: [`java_import(sc._jvm, "${OLD_CLASS}")\nx = 1`],
      after: ['x = 1'],
      levels: ['safe']
    },
    'a Python import': {
      before: [
        'from com.adobe.platform.dataset import DataSetOptions as O\nx = 1'
      ],
      after: ['x = 1'],
      levels: ['safe']
    }
  },
  {
    'an import that a later cell uses': {
      kernel: 'sparkkernel',
      before: [`import ${OLD_CLASS}`, 'DataSetOptions.batchId']
    },
    'another package': {
      kernel: 'sparkkernel',
      before: [`import com.adobe.platform.datasets.X\nimport ${NEW_CLASS}`]
    }
  }
);

testRule(
  oldDatasetOption,
  {
    'a Python dictionary': {
      before: [
        ALIAS,
        'keys = {o.orgId(): a, o.userToken(): b, o.serviceApiKey(): c}'
      ],
      after: [
        `o = sc._jvm.${NEW_CLASS}`,
        'keys = {o.imsOrg(): a, o.userToken(): b, o.apiKey(): c}'
      ],
      levels: ['review', 'review']
    },
    'a Scala file': {
      path: 'A.scala',
      before: [
        `import ${OLD_CLASS}\nobject A { val keys = Map(DataSetOptions.userToken -> a) }`
      ],
      after: [
        `import ${OLD_CLASS}\nimport ${NEW_CLASS}\nobject A { val keys = Map(QSOption.userToken -> a) }`
      ],
      levels: ['review']
    },
    'a batch': {
      before: [ALIAS, 'key = o.batchId()'],
      levels: ['manual'],
      message: 'whole dataset'
    }
  },
  {
    'a key in an old read': {
      before: [ALIAS, `df = ${READ}.option(o.orgId(), org).load(i)`]
    },
    'a member of something else': { before: [ALIAS, 'org = account.orgId()'] }
  }
);

testRule(
  yarnTokenLookup,
  {
    'several, between blank lines': {
      before: [
        lines(
          'x = 1',
          '',
          `a = ${TOKEN}`,
          `b = str(${TOKEN.replace('USER', 'SERVICE')})`,
          '',
          MIGRATED
        )
      ],
      after: [lines('x = 1', '', MIGRATED)],
      levels: ['safe', 'safe']
    },
    Scala: {
      kernel: 'sparkkernel',
      before: [
        'val key = sc.getConf.getOption("spark.yarn.appMasterEnv.SERVICE_API_KEY").get',
        `df.write.format(${NEW})`
      ],
      after: [`df.write.format(${NEW})`],
      levels: ['safe']
    },
    'one that a function reads': {
      before: [`def f(): return t`, `t = ${TOKEN}`, MIGRATED],
      levels: ['manual'],
      message: 'PYDASDK_IMS_USER_TOKEN'
    },
    'one that an f-string reads': {
      before: [`t = ${TOKEN}`, MIGRATED, 'h = f"Bearer {t}"'],
      levels: ['manual']
    },
    'one that a shell line reads': {
      kernel: 'python3',
      before: [`t = ${TOKEN}`, MIGRATED, '%%bash -s $t\necho'],
      levels: ['manual']
    }
  },
  {
    'one that an old write reads': {
      before: [`t = ${TOKEN}\ndf.${WRITE}.option("userToken", t).save(i)`]
    },
    "another of YARN's settings": {
      before: [
        'p = sc.getConf().get("spark.yarn.appMasterEnv.PYSPARK_PYTHON")',
        MIGRATED
      ]
    },
    "a notebook with nothing of Adobe's": { before: [`t = ${TOKEN}`] }
  }
);
