import { storageSecret } from '../../../../../src/engine/families/sparkmagic/rules/storage-secret';
import { documentOf, engine, testRule } from '../../../harness';

const set = (key: string, value: string) =>
  `sc._jsc.hadoopConfiguration().set("${key}", ${value})`;

testRule(
  storageSecret,
  {
    'gives each secret a variable of its own': {
      before: [
        `import os\n${set('fs.azure.sas.c.a.blob', '"one"')}\n${set('fs.azure.sas.d.a.blob', '"two"')}`
      ],
      after: [
        `import os\n${set('fs.azure.sas.c.a.blob', 'os.environ["AZURE_STORAGE_SAS_TOKEN"]')}\n${set('fs.azure.sas.d.a.blob', 'os.environ["AZURE_STORAGE_SAS_TOKEN_2"]')}`
      ],
      levels: ['review', 'review']
    },
    'follows a variable': {
      before: [
        'secret = "abc"',
        set('fs.adl.account.a.oauth2.credential', 'secret')
      ],
      after: [
        'import os\nsecret = os.environ["AZURE_CLIENT_SECRET"]',
        set('fs.adl.account.a.oauth2.credential', 'secret')
      ],
      levels: ['review']
    },
    'writes Scala': {
      kernel: 'sparkkernel',
      before: ['sc.hadoopConfiguration.set("fs.azure.account.key.a", "abc")'],
      after: [
        'sc.hadoopConfiguration.set("fs.azure.account.key.a", sys.env("AZURE_STORAGE_KEY"))'
      ],
      levels: ['review']
    }
  },
  {
    'a setting that is no secret': {
      before: [set('fs.azure.account.auth.type.a', '"OAuth"')]
    },
    'a secret from elsewhere': {
      before: [set('fs.azure.account.key.a', 'vault.get("a")')]
    },
    'a notebook that is not ours': {
      kernel: 'synapse_pyspark',
      before: [set('fs.azure.account.key.a', '"abc"')]
    }
  }
);

it('never shows the secret', async () => {
  const { findings } = await engine.scan(
    documentOf({ before: [set('fs.azure.account.key.a', '"hunter2"')] })
  );
  expect(findings.map(finding => finding.rule)).toContain(storageSecret.id);
  expect(JSON.stringify(findings)).not.toContain('hunter2');
});
