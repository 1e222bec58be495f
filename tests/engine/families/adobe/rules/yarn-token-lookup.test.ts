import { yarnTokenLookup } from '../../../../../src/engine/families/adobe/rules/yarn-token-lookup';
import { testRule } from '../../../harness';
import { lines, NEW, read, WRITE } from '../samples';

const MIGRATED = read('a1', 'df');
const TOKEN = 'sc.getConf().get("spark.yarn.appMasterEnv.USER_TOKEN")';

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
