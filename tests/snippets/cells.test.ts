import fc from 'fast-check';

import { outlineAt } from '../../src/engine/outline';
import type { Dataset, Form } from '../../src/snippets/datasets';
import {
  blocksDistinct,
  defaultOptions,
  operatorsFor,
  warningsFor
} from '../../src/snippets/datasets/advice';
import { READ_ALL } from '../../src/snippets/datasets/read-options';
import { obstacleTo } from '../../src/snippets/datasets/route';
import { readValue } from '../../src/snippets/datasets/values';
import { SESSION_IMPORTS, sessionBuilder } from '../../src/snippets/session';
import { documentOf, engine } from '../engine/harness';
import { ADOBE, everyCell, LOCAL, located } from './datasets';
import {
  cellsFor,
  ENVIRONMENT,
  HOSTILE,
  KERNELS,
  outlineOf,
  QUERY,
  read,
  write
} from './notebook';

const READY = [
  '%load_ext jupyterlab_spark_migrate\nspark = SparkSession.builder.getOrCreate()'
];
const HOSTED = { hosted: true, loadExtension: false };
const AZURE = located('wasbs://c@shop.blob.core.windows.net/sales');
const HUDI = { ...AZURE, access: { ...AZURE.access, readOnly: true } };
const PARTITIONED = {
  ...LOCAL,
  access: { ...LOCAL.access, partitions: ['region'] }
};
const REGION = { path: ['region'], type: 'string' };

const target = (form: Form, dataset: Dataset, environment = {}) => ({
  form,
  dataset,
  environment: { ...ENVIRONMENT, ...environment }
});

describe('what a cell brings', () => {
  it('is the extension and the session, in an empty notebook', async () => {
    expect(
      await cellsFor('pyspark', LOCAL, read(), [], { master: 'yarn' })
    ).toEqual([
      `%load_ext jupyterlab_spark_migrate
from pyspark.sql import SparkSession

spark = SparkSession.builder.master("yarn").getOrCreate()

%dataset read --datasetId sales --dataFrame store_sales_df --mode interactive
store_sales_df.printSchema()
store_sales_df.show(10)`
    ]);
  });

  it('is nothing that the notebook has', async () => {
    expect(await cellsFor('pyspark', LOCAL, write('totals'), READY)).toEqual([
      'totals.cache()\n%dataset write --datasetId sales --dataFrame totals --mode interactive'
    ]);
    expect(
      await cellsFor('pandas', LOCAL, QUERY, [...READY, 'df0 = qs_connect()'])
    ).toEqual([
      '%%read_sql df1 -c QS_CONNECTION\nSELECT *\nFROM "store_sales"\nLIMIT 10'
    ]);
  });

  it('is no session for writing a pandas frame', async () => {
    expect(await cellsFor('pyspark', LOCAL, write('pdf', 'pandas'))).toEqual([
      '%load_ext jupyterlab_spark_migrate\n\n%dataset write --datasetId sales --dataFrame pdf --mode interactive'
    ]);
  });

  it("takes none of the user's names", async () => {
    const above = [...READY, 'F = 451\nstore_sales_df = 1'];
    const sort = [{ column: REGION, descending: false }];
    const [cell] = await cellsFor('pyspark', LOCAL, read({ sort }), above);
    expect(cell).toContain('import functions as F_2\n');
    expect(cell).toContain(
      'store_sales_df_2 = store_sales_df_2.orderBy(F_2.col("region"))'
    );
  });

  it.each([
    ['Übersicht 2024 (neu)', 'ubersicht_neu_df'],
    ['5e68141134492718af974844', 'df'],
    ['売上', 'df']
  ])('names the frame of %s %s', async (name, frame) => {
    const [cell] = await cellsFor('pyspark', { ...LOCAL, name }, read());
    expect(cell).toContain(`--dataFrame ${frame} `);
  });
});

describe('Adobe', () => {
  it('is read through platform_sdk in its own hosting', async () => {
    const action = read({
      filter: [{ column: REGION, operator: '==', value: 'North' }],
      from: '2024-01-01T00:00',
      columns: [REGION],
      distinct: true,
      sort: [{ column: REGION, descending: true }],
      limit: 100
    });
    expect(await cellsFor('pandas', ADOBE, action, [], HOSTED)).toEqual([
      `from platform_sdk.dataset_reader import DatasetReader

store_sales_reader = DatasetReader(
    get_platform_sdk_client_context(),
    dataset_id="5e68141134492718af974844"
)
store_sales_df = (
    store_sales_reader
    .select(["region"])
    .distinct()
    .where(store_sales_reader["timestamp"].ge("2024-01-01 00:00:00").And(store_sales_reader["region"].eq("North")))
    .sort([("region", "desc")])
    .limit(100)
    .offset(0)
    .read()
)
store_sales_df.head(10)`
    ]);
    const [r] = await cellsFor('r', ADOBE, action, [], HOSTED);
    expect(r).toContain('psdk$dataset_reader$DatasetReader(');
    expect(r).toContain('$limit(100L)\n  $offset(0L)');
    expect(operatorsFor(target('r', ADOBE), REGION)).not.toContain('!=');
  });

  it.each([
    ['pandas', 'store_sales_writer.write(df, file_format="json")'],
    ['r', 'store_sales_writer$write(df, file_format="json")'],
    ['scala', '.option("dataset-id", "5e68141134492718af974844")\n  .save()']
  ] as const)('is written from %s there', async (form, code) => {
    const [cell] = await cellsFor(form, ADOBE, write('df'), [], HOSTED);
    expect(cell).toContain(code);
  });

  it('gets a pandas cell that runs outside its hosting', async () => {
    const options = defaultOptions(target('pandas', ADOBE));
    expect(await cellsFor('pandas', ADOBE, read(options), READY)).toEqual([
      `%dataset read --datasetId 5e68141134492718af974844 --dataFrame store_sales_df --mode interactive
store_sales_df = store_sales_df.limit(100).toPandas()
store_sales_df.head(10)`
    ]);
  });

  it.each([
    [LOCAL, null, 'qs_connect()'],
    [LOCAL, 'prod', 'qs_connect(source="local")'],
    [ADOBE, 'prod', 'qs_connect()'],
    [ADOBE, 'dev', 'qs_connect(sandbox="prod")']
  ])('connects a query to its source', async (dataset, sandbox, call) => {
    const above = [...READY, 'qs_connect(sandbox="other")'];
    const environment = { defaultSandbox: sandbox };
    const [cell] = await cellsFor('pandas', dataset, QUERY, above, environment);
    expect(cell).toBe(call);
  });

  it("keeps local data away from Adobe's own magics", async () => {
    for (const form of ['pyspark', 'pandas'] as const) {
      const [cell] = await cellsFor(form, LOCAL, QUERY, [], HOSTED);
      expect(cell).toContain('.parquet(os.environ["SPARK_MIGRATE_CATALOG"]');
    }
  });
});

it('sets the keys of Azure storage from the environment', async () => {
  const key = '"fs.azure.account.key.shop.blob.core.windows.net"';
  expect(await cellsFor('pyspark', AZURE, read(), READY)).toEqual([
    `import os

spark.conf.set(${key}, os.environ["AZURE_STORAGE_KEY"])
store_sales_df = (
    spark.read
    .format("csv")
    .option("header", "true")
    .load("wasbs://c@shop.blob.core.windows.net/sales")
)
store_sales_df.printSchema()
store_sales_df.show(10)`
  ]);
  const [scala] = await cellsFor('scala', AZURE, write('df'));
  expect(scala).toContain(
    `spark.conf.set(${key}, sys.env("AZURE_STORAGE_KEY"))`
  );
});

it.each([
  ['scala', ADOBE, 'read', 'needs-hosting'],
  ['r', ADOBE, 'write', 'needs-hosting'],
  ['r', AZURE, 'read', 'needs-spark'],
  ['r', LOCAL, 'query', 'no-query'],
  ['r', PARTITIONED, 'write', 'needs-spark'],
  ['scala', HUDI, 'write', 'read-only'],
  ['pandas', { ...ADOBE, table: null }, 'query', 'no-table']
] as const)('has no cell that cannot run: %s', (form, dataset, kind, why) => {
  expect(obstacleTo(kind, target(form, dataset))).toBe(why);
});

describe('advice', () => {
  it.each([
    [4_999_999, 'interactive'],
    [5_000_001, 'batch'],
    [null, 'batch']
  ])('reads %s rows in %s mode', async (rows, mode) => {
    const [cell] = await cellsFor('pyspark', { ...LOCAL, rows }, read());
    expect(cell).toContain(`--mode ${mode}`);
  });

  it.each([
    ['pandas', true, 2e6, {}],
    ['pandas', false, 5e6, {}],
    ['r', true, 1e6, {}],
    ['r', false, 3e6, {}],
    ['pyspark', false, 5e6, { mode: 'interactive' }],
    ['pyspark', true, 500e6, {}],
    ['pyspark', false, 1e9, {}]
  ] as const)('warns %s (events: %s) past %d', (form, isEvent, most, more) => {
    const at = (rows: number) =>
      warningsFor(target(form, { ...LOCAL, isEvent, rows }), {
        ...READ_ALL,
        ...more
      });
    expect(at(most)).toEqual([]);
    expect(at(most + 1)).toMatchObject([{ kind: 'ceiling', ceiling: most }]);
  });

  it('counts a limit, unless a time range overrides it', () => {
    const sdk = target('pandas', { ...ADOBE, rows: 9e6 }, HOSTED);
    const paged = defaultOptions(sdk);
    expect(warningsFor(sdk, paged)).toEqual([]);
    expect(warningsFor(sdk, { ...paged, from: '2024-01-01' })).toMatchObject([
      { kind: 'paging-ignored' },
      { kind: 'ceiling' }
    ]);
  });

  it('knows what distinct cannot compare', () => {
    const holding = (type: string) => ({
      ...LOCAL,
      fields: [
        {
          name: 's',
          type: 'struct',
          children: [{ name: 'a', type, children: [] }]
        }
      ]
    });
    const blocked = (form: Form, type: string) =>
      blocksDistinct(target(form, holding(type)), READ_ALL)?.path;
    expect(blocked('pyspark', 'int')).toBeUndefined();
    expect(blocked('pyspark', 'map<string,int>')).toEqual(['s']);
    expect(blocked('pandas', 'int')).toEqual(['s']);
  });
});

it.each([
  ['int', ' 007', '7'],
  ['int', '1.5', null],
  ['int', '1); exit(', null],
  ['bigint', '9223372036854775808', null],
  ['double', '-2', '-2.0'],
  ['double', '1,5', null],
  ['boolean', 'yes', null],
  ['date', '2023-02-29', null],
  ['timestamp', '2024-02-29T10:30', '2024-02-29 10:30:00'],
  ['string', ' 007', ' 007']
])('reads the %s %j as %j', (type, value, expected) => {
  const column = { path: ['a'], type };
  expect(readValue({ column, operator: '==', value })).toBe(expected);
});

describe.each(['pyspark', 'pandas', 'scala'] as const)('in %s', form => {
  const kernel = KERNELS[form];

  /** The code with its literals and names left out. */
  async function shapes(text: string) {
    const before = everyCell(form, await outlineOf([], kernel), text).flat();
    const { cells } = await engine.analyse(documentOf({ before, kernel }));
    return cells.map(({ root, code, magics }) => ({
      broken: code.tree?.hasError ?? false,
      magics: magics.map(({ name }) => name),
      nodes: root
        ?.findAll('identifier', 'string', 'interpolation', 'comment')
        .map(({ type }) => type)
    }));
  }

  it("a user's text never changes the shape of the code", async () => {
    const plain = await shapes('a b');
    expect(plain.filter(({ broken }) => broken)).toEqual([]);
    const unit = fc.constantFrom(...HOSTILE);
    await fc.assert(
      fc.asyncProperty(fc.string({ unit, minLength: 1 }), async text => {
        expect(await shapes(text)).toEqual(plain);
      }),
      { seed: 1, numRuns: 15, examples: [[HOSTILE]] }
    );
  });

  const language = form === 'scala' ? form : 'python';
  const halfMigrated = {
    spark_migrate: { origin: { dialect: 'kernel', language } }
  };
  const session = `${SESSION_IMPORTS[language]}\n\n${sessionBuilder(language)}`;

  it.each([
    ['a new notebook', {}, [], 0],
    ['one that was on sparkmagic', halfMigrated, [], 0],
    [
      'such a one, above its session',
      halfMigrated,
      [session, 'spark.range(1)'],
      0
    ],
    [
      'such a one, below its session',
      halfMigrated,
      [session, '%%local\nF = os = pd = 1'],
      2
    ]
  ])(
    'no cell raises a finding in %s',
    async (_, record, before: string[], index) => {
      const notebook = (sources: string[]) => {
        const plain = documentOf({ before: sources, kernel });
        return { ...plain, metadata: { ...plain.metadata, ...record } };
      };
      const rules = async (sources: string[]) => {
        const { findings, problems } = await engine.scan(notebook(sources), {
          fromSpark: '4.0'
        });
        return [
          ...findings.map(({ rule, level }) => `${rule} ${level}`),
          ...problems
        ];
      };
      const known = await rules(before);
      const outline = outlineAt(await engine.analyse(notebook(before)), index);
      for (const cells of everyCell(form, outline)) {
        const found = await rules(before.toSpliced(index, 0, ...cells));
        expect([cells, found]).toEqual([cells, known]);
      }
    }
  );
});
