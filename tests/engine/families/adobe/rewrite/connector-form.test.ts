import { oldDatasetFormat } from '../../../../../src/engine/families/adobe/rules/old-dataset-format';
import { testRule } from '../../../harness';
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
} from '../samples';

const ENVIRONMENT = {
  user: 'option("user-token", sys.env("PYDASDK_IMS_USER_TOKEN"))',
  service: 'option("service-token", sys.env("PYDASDK_IMS_SERVICE_TOKEN"))',
  org: 'option("ims-org", sys.env("IMS_ORG_ID"))',
  key: 'option("api-key", sys.env("PYDASDK_IMS_CLIENT_ID"))'
};
const { user, service, org, key } = ENVIRONMENT;
const chained = (...calls: string[]) =>
  calls.map(call => `\n  .${call}`).join('');

testRule(
  oldDatasetFormat,
  {
    'a function keeps its alias, values and layout': {
      before: [
        ALIAS,
        lines(
          'def load(i):',
          `    return (${READ}`,
          '        .option(o.orgId(), org)  # ours',
          '        # next',
          '        .option(o.serviceApiKey(), key)',
          '        .load(i))'
        )
      ],
      after: [
        `o = sc._jvm.${NEW_CLASS}`,
        lines(
          'def load(i):',
          `    return (spark.read.format(${NEW})`,
          '        .option(o.imsOrg(), org)  # ours',
          '        # next',
          '        .option(o.apiKey(), key)',
          '        .option(o.mode(), "batch")',
          '        .option(o.datasetId(), i)',
          '        .load())'
        )
      ],
      levels: ['safe'],
      message: '`userToken` and `serviceToken`'
    },
    'string keys and single quotes': {
      before: [
        lines(
          'def save(df):',
          "    df.select('a').write.format('com.adobe.platform.dataset') \\",
          "        .options(orgId=org, sandboxName='dev') \\",
          "        .save('b1')"
        )
      ],
      after: [
        lines(
          'def save(df):',
          `    qs_option = df._sc._jvm.${NEW_CLASS}`,
          "    df.select('a').write.format('com.adobe.platform.query') \\",
          '        .option(qs_option.imsOrg(), org) \\',
          "        .option(qs_option.sandboxName(), 'dev') \\",
          "        .option(qs_option.datasetId(), 'b1') \\",
          '        .save()'
        )
      ],
      levels: ['safe']
    },
    'a comprehension, which has no room for an alias': {
      before: [`dfs = [${READ}.option("orgId", org).load(i) for i in ids]`],
      after: [
        `dfs = [spark.read.format(${NEW}).option("ims-org", org).option("mode", "batch").option("dataset-id", i).load() for i in ids]`
      ],
      levels: ['safe']
    },
    "a class's constant and alias": {
      before: [
        lines(
          'class Store:',
          `    FORMAT = ${OLD}`,
          '    def __init__(self):',
          `        self.o = sc._jvm.${OLD_CLASS}`,
          '    def save(self, df):',
          '        df.write.format(self.FORMAT).option(self.o.orgId(), org).save(i)'
        )
      ],
      after: [
        lines(
          'class Store:',
          `    FORMAT = ${NEW}`,
          '    def __init__(self):',
          `        self.o = sc._jvm.${NEW_CLASS}`,
          '    def save(self, df):',
          '        df.write.format(self.FORMAT).option(self.o.imsOrg(), org).option(self.o.datasetId(), i).save()'
        )
      ],
      levels: ['safe']
    },
    'one new alias for two writes': {
      before: [
        lines(
          'def save(a, b):',
          `    a.${WRITE}.save(i)`,
          `    b.${WRITE}.save(j)`
        )
      ],
      after: [
        lines(
          'def save(a, b):',
          `    qs_option = a._sc._jvm.${NEW_CLASS}`,
          `    a.write.format(${NEW}).option(qs_option.datasetId(), i).save()`,
          `    b.write.format(${NEW}).option(qs_option.datasetId(), j).save()`
        )
      ],
      levels: ['safe', 'safe']
    },
    'an alias that is passed in': {
      before: [
        lines(
          'def save(df, o):',
          `    df.${WRITE}.option(o.orgId(), org).save(i)`
        )
      ],
      after: [
        lines(
          'def save(df, o):',
          `    qs_option = df._sc._jvm.${NEW_CLASS}`,
          `    df.write.format(${NEW}).option(qs_option.imsOrg(), org).option(qs_option.datasetId(), i).save()`
        )
      ],
      levels: ['safe']
    },
    'a writer whose frame changes before it saves': {
      before: [lines(`w = df.${WRITE}`, 'df = other', 'w.save("b1")')],
      after: [
        lines(
          `qs_option = df._sc._jvm.${NEW_CLASS}`,
          `w = df.write.format(${NEW})`,
          'df = other',
          'w.option(qs_option.datasetId(), "b1").save()'
        )
      ],
      levels: ['safe']
    },
    'a save mode and an unknown option stay': {
      before: [
        `f = lambda df: df.${WRITE}.option("depth", 2).save(i, mode="append")`
      ],
      after: [
        `f = lambda df: df.write.format(${NEW}).option("depth", 2).mode("append").option("dataset-id", i).save()`
      ],
      levels: ['review'],
      message: '`depth` has no known equivalent'
    },
    'a batch at the end of a continued line': {
      before: [
        lines(
          ALIAS,
          'def f():',
          `    r = ${READ} \\`,
          '        .option(o.batchId(), b)  # one',
          '    return r.load(i)'
        )
      ],
      after: [
        lines(
          `o = sc._jvm.${NEW_CLASS}`,
          'def f():',
          '    # No equivalent: .option("batchId", b)',
          `    r = spark.read.format(${NEW})  # one`,
          '    return r.option(o.mode(), "batch").option(o.datasetId(), i).load()'
        )
      ],
      levels: ['review']
    },
    'an alias shared with a read that needs review': {
      before: [
        ALIAS,
        `def f(df):\n    df.${WRITE}.option(o.orgId(), org).save(i)`,
        `df = ${READ}.option(o.sandboxName(), s).load("a1")`
      ],
      after: [
        `o = sc._jvm.${NEW_CLASS}`,
        `def f(df):\n    df.write.format(${NEW}).option(o.imsOrg(), org).option(o.datasetId(), i).save()`,
        lines('# No equivalent: .option("sandboxName", s)', read('a1', 'df'))
      ],
      levels: ['review', 'review'],
      message: 'It shares an alias'
    },
    'a constant that other code takes too': {
      before: [
        lines(`F = ${OLD}`, 'copy(F)', 'f = lambda: df.write.format(F).save(i)')
      ],
      after: [
        lines(
          `F = ${NEW}`,
          'copy(F)',
          'f = lambda: df.write.format(F).option("dataset-id", i).save()'
        )
      ],
      levels: ['review']
    },
    'a Scala read': {
      kernel: 'sparkkernel',
      before: [
        `import ${OLD_CLASS}`,
        `val df = ${READ}` +
          chained(
            'option(DataSetOptions.orgId, "x") // ours',
            'load(id)',
            'filter($"a" > 1)'
          )
      ],
      after: [
        `import ${OLD_CLASS}`,
        `val df = spark.read.format(${NEW})` +
          chained(
            `${org} // ours`,
            user,
            service,
            key,
            'option("mode", "batch")',
            'option("dataset-id", id)',
            'load()',
            'filter($"a" > 1)'
          )
      ],
      levels: ['safe']
    },
    'a Scala write on one line': {
      kernel: 'sparkkernel',
      before: [`df.${WRITE}.option("sandboxName", "dev").save("b1")`],
      after: [
        'df.write' +
          chained(
            `format(${NEW})`,
            'option("sandbox-name", "dev")',
            user,
            service,
            org,
            key,
            'option("mode", "batch")',
            'option("dataset-id", "b1")',
            'save()'
          )
      ],
      levels: ['safe']
    },
    'Scala with dots at the ends of lines, a renamed import and a batch': {
      kernel: 'sparkkernel',
      before: [
        lines(
          'import com.adobe.platform.dataset.{DataSetOptions => O}',
          `val df = ${READ}. // old`,
          '  option(O.batchId, b).',
          '  load(id)'
        )
      ],
      after: [
        lines(
          'import com.adobe.platform.dataset.{DataSetOptions => O}',
          '// old',
          '// No equivalent: .option("batchId", b)',
          [
            `val df = spark.read.format(${NEW})`,
            user,
            service,
            org,
            key,
            'option("mode", "batch")',
            'option("dataset-id", id)',
            'load()'
          ].join('.\n  ')
        )
      ],
      levels: ['review'],
      message: 'reads the whole dataset'
    },
    'Scala with ClientContext': {
      kernel: 'sparkkernel',
      options: { scalaStyle: 'client-context' },
      before: [
        lines(
          `var r = ${READ}`,
          'r = r.option("batchId", b)',
          'def load(id: String) = r.load(id)'
        )
      ],
      after: [
        lines(
          'import com.adobe.platform.token.ClientContext',
          'val clientContext = ClientContext.getClientContext()'
        ),
        lines(
          `var r = spark.read.format(${NEW})`,
          '// No equivalent: .option("batchId", b)',
          'def load(id: String) = r'
        ) +
          chained(
            'option("user-token", clientContext.getUserToken())',
            'option("service-token", clientContext.getServiceToken())',
            'option("ims-org", clientContext.getOrgId())',
            'option("api-key", clientContext.getApiKey())',
            'option("sandbox-name", clientContext.getSandboxName())',
            'option("mode", "batch")',
            'option("dataset-id", id)',
            'load()'
          )
      ],
      levels: ['review']
    },
    'a Scala file': {
      path: 'Store.scala',
      before: [
        lines(
          'package shop',
          '',
          'object Store {',
          `  val Format = ${OLD}`,
          '  def save(df: DataFrame) = df.write.format(Store.Format).option("orgId", org).save(id)',
          '}'
        )
      ],
      after: [
        lines(
          'package shop',
          '',
          `import ${NEW_CLASS}`,
          '',
          'object Store {',
          `  val Format = ${NEW}`,
          '  def save(df: DataFrame) = df.write.format(Store.Format).option(QSOption.imsOrg, org).option(QSOption.datasetId, id).save()',
          '}'
        )
      ],
      levels: ['safe']
    },
    "a Scala file that imports the class's members": {
      path: 'Store.scala',
      before: [
        lines(
          `import ${OLD_CLASS}._`,
          'import java.io.File',
          `object Store { val df = ${READ}.option(orgId, org).load(id) }`
        )
      ],
      after: [
        lines(
          `import ${OLD_CLASS}._`,
          `import ${NEW_CLASS}`,
          'import java.io.File',
          `object Store { val df = spark.read.format(${NEW}).option(QSOption.imsOrg, org).option(QSOption.mode, "batch").option(QSOption.datasetId, id).load() }`
        )
      ],
      levels: ['safe']
    },
    'the top level of a Python file': {
      path: 'job.py',
      before: [`df = ${READ}.load("a1")\n`],
      after: [
        lines(
          `qs_option = spark._jvm.${NEW_CLASS}`,
          `df = spark.read.format(${NEW}).option(qs_option.mode(), "batch").option(qs_option.datasetId(), "a1").load()\n`
        )
      ],
      levels: ['safe']
    }
  },
  {
    'a constant of the same name in another module': {
      path: 'app/job.py',
      neighbours: { 'app/adobe.py': `FORMAT = ${OLD}` },
      before: [
        'from files import FORMAT\ndf = spark.read.format(FORMAT).load(p)'
      ]
    },
    'a Scala block that hides the constant': {
      kernel: 'sparkkernel',
      before: [
        `val f = ${OLD}\ndef g() = { val f = "csv"; spark.read.format(f).load(p) }`
      ]
    }
  }
);
