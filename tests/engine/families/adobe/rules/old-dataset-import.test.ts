import { oldDatasetImport } from '../../../../../src/engine/families/adobe/rules/old-dataset-import';
import { testRule } from '../../../harness';
import { NEW_CLASS, OLD_CLASS } from '../samples';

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
