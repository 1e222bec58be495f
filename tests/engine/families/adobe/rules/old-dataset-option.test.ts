import { oldDatasetOption } from '../../../../../src/engine/families/adobe/rules/old-dataset-option';
import { testRule } from '../../../harness';
import { ALIAS, NEW_CLASS, OLD_CLASS, READ } from '../samples';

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
