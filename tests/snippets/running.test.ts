// Inserts cells one below another, as a user would, and runs them for real.
import path from 'node:path';

import type { Action, Form } from '../../src/snippets/datasets';
import type { Operator } from '../../src/snippets/datasets/read-options';
import { ADOBE, everyCell, located } from './datasets';
import { cellsFor, HOSTILE, outlineOf, QUERY, read, write } from './notebook';
import { itWithR, runPython, runR, runScala } from './runners';
import { ODD_ID, Script } from './script';

const TIMEOUT_MS = 600_000;

const column = (type: string, ...path: string[]) => ({ path, type });
const N = column('int', 'n');
const PAGE = column('string', 'web', 'page');
const ODD = column('string', HOSTILE);
const where = (column, operator: Operator, value = '') => ({
  column,
  operator,
  value
});

/** Read options, and the first column of the rows that they leave. */
const READS: [string, Action, string][] = [
  ['everything', read(), '1 2 3 4'],
  [
    'a hostile name and value',
    read({ filter: [where(ODD, '==', HOSTILE)], columns: [N, ODD] }),
    '2'
  ],
  [
    'numbers',
    read({
      filter: [
        where(column('float', 'float'), '<=', '0.3'),
        where(column('decimal(10,2)', 'price'), '>', '1.99'),
        where(N, '!=', '02')
      ]
    }),
    '3'
  ],
  [
    'dates, booleans and nulls',
    read({
      filter: [
        where(column('date', 'day'), '>=', '2024-01-02'),
        where(column('boolean', 'even'), '==', 'false'),
        where(ODD, 'null')
      ]
    }),
    '3'
  ],
  [
    'a time range',
    read({ from: '2024-01-01T02:00', to: '2024-01-01T04:00' }),
    '2 3'
  ],
  [
    'distinct nested text',
    read({
      filter: [where(PAGE, 'not-null'), where(PAGE, 'contains', '')],
      columns: [PAGE],
      distinct: true,
      sort: [{ column: PAGE, descending: false }]
    }),
    'cart home'
  ],
  [
    'a sorted page',
    read({ sort: [{ column: N, descending: true }], offset: 1, limit: 2 }),
    '3 2'
  ],
  ['a page', read({ offset: 1, limit: 2 }), '2 3']
];

/** Every read, write and query of a form that reaches Spark or pandas. */
async function exercise(script: Script, form: Form, environment = {}) {
  const {
    typed,
    sink,
    blank,
    parted,
    daily,
    delta,
    [ODD_ID]: odd
  } = script.datasets;
  const kind = form === 'pandas' ? 'pandas' : 'spark';
  const step = (label, dataset, action, expected?) =>
    script.insert(form, label, dataset, action, expected, environment);
  const check = (label, dataset, action, rows) =>
    script.read(form, label, dataset, action, rows, environment);

  const big = where(column('bigint', 'big'), '==', '9007199254740995');
  const third = await check('a hostile id', odd, read({ filter: [big] }), '3');
  await step('query', odd, QUERY, '9007199254740996');

  const narrow = await check(
    'one column',
    typed,
    read({ columns: [N], limit: 1 }),
    '1'
  );
  await step(
    'a write that do not fit',
    sink,
    write(narrow, kind),
    /The dataset takes (struct<|\[)|do not fit/
  );
  await step('write', sink, write(third, kind));
  await check(
    'what was written',
    sink,
    read({ from: '2024-01-01T03:00', to: '2024-01-01T03:01' }),
    '3'
  );
  await step('a first write', blank, write(narrow, kind));
  await check('what was written first', blank, read(), '1');

  const elsewhere = {
    ...located(path.join(script.folder, 'else where')),
    id: 'elsewhere'
  };
  await step('write to a location', elsewhere, write(narrow, kind));
  await check('a location', elsewhere, read(), '1');

  const side = [where(column('string', 'side'), '==', 'b')];
  const sort = [{ column: N, descending: false }];
  const part = await check(
    'a partition',
    parted,
    read({ filter: side, sort }),
    '2 4'
  );
  await step('write to partitions', parted, write(part, kind));
  await check(
    'the partition again',
    parted,
    read({ filter: side, sort, columns: [N] }),
    '2 2 4 4'
  );
  const late = [where(column('date', 'day'), '>', '2024-01-02')];
  await check(
    'dates as partitions',
    daily,
    read({ filter: late, sort }),
    '3 4'
  );

  await step(
    'a Delta table',
    delta,
    read(),
    /delta\.DefaultSource|source: delta/
  );
  for (const { id } of [parted, delta]) {
    await step(
      `a write from before ${id} changed`,
      { ...blank, id },
      write(narrow, kind),
      /layout has changed|do not fit|delta\.DefaultSource/
    );
  }
}

async function readEveryWay(script: Script, form: Form) {
  for (const [label, action, rows] of READS) {
    await script.read(form, label, script.datasets.typed, action, rows);
  }
}

const KEY = 'fs.azure.account.key.shop.blob.core.windows.net';

it.concurrent(
  'runs the Python cells in a kernel',
  async () => {
    const script = await Script.start();
    const catalog = JSON.stringify(path.join(script.folder, 'catalog'));
    script.add(`import shutil\n_ = shutil.copytree(${catalog}, "fresh")`);
    const startAfresh = `shutil.rmtree(${catalog})\nshutil.rmtree("else where")\n_ = shutil.copytree("fresh", ${catalog})\nspark.catalog.clearCache()`;
    for (const form of ['pandas', 'pyspark'] as const) {
      await readEveryWay(script, form);
      await exercise(script, form);
      script.add(startAfresh);
    }
    await exercise(script, 'pyspark', { hosted: true });
    script.add(
      `print(spark._jsparkSession.sessionState().newHadoopConf().get("${KEY}"))`,
      'the key reaches Hadoop',
      'made-up'
    );
    expect(
      script.failures(await runPython(script.folder, script.cells))
    ).toEqual([]);
  },
  TIMEOUT_MS
);

it.concurrent(
  'runs the Scala cells in spark-shell, and compiles those for Adobe',
  async () => {
    const script = await Script.start();
    await readEveryWay(script, 'scala');
    await exercise(script, 'scala');
    script.add(
      `println(spark.sessionState.newHadoopConf().get("${KEY}"))`,
      'the key reaches Hadoop',
      'made-up'
    );
    for (const action of [read(), write('typedDf')]) {
      const [cell] = await cellsFor('scala', ADOBE, action, script.cells, {
        hosted: true
      });
      script.add(
        `def uncalled(): Unit = {\n${cell}\n}`,
        'connector',
        /^(def uncalled\(\): Unit|uncalled: \(\)Unit)$/m
      );
    }
    expect(
      script.failures(await runScala(script.folder, script.cells))
    ).toEqual([]);
  },
  TIMEOUT_MS
);

/** Debian has no arrow package for R, so this stands in for it with the rows of "typed". */
const R_ARROW = `\`::\` <- function(package, name) get(as.character(substitute(name)))
text <- intToUtf8(c(${[...HOSTILE].map(letter => letter.codePointAt(0))}))
hive_partition <- list
date32 <- function() "date"
open_dataset <- function(folder, partitioning = NULL) {
  stopifnot(dir.exists(folder), identical(partitioning$day, if (basename(folder) == "daily") "date"))
  n <- 1:4
  rows <- data.frame(n, float = n / 10, price = n + 0.99, even = n %% 2 == 0)
  rows$day <- as.Date("2023-12-31") + n
  rows$timestamp <- as.POSIXct("2024-01-01", tz = "UTC") + n * 3600
  rows$web <- data.frame(page = c("home", "cart", "home", NA))
  rows[[text]] <- c("plain", text, NA, "x")
  rows
}`;

itWithR(
  'parses every R cell, and runs the reads on a stand-in for arrow',
  async () => {
    const script = await Script.start();
    const cells = everyCell('r', await outlineOf([], 'ir')).flat();
    expect(await runR(script.folder, [...cells, 'broken('], 'parse')).toEqual([
      ...cells.map(() => ''),
      expect.stringContaining('unexpected')
    ]);

    script.add(R_ARROW);
    await readEveryWay(script, 'r');
    await script.read(
      'r',
      'a hostile id',
      script.datasets[ODD_ID],
      read(),
      '1 2 3 4'
    );
    const { blank, daily, delta } = script.datasets;
    await script.read('r', 'dates as partitions', daily, read(), '1 2 3 4');
    for (const { id } of [daily, delta]) {
      const stale = { ...blank, id };
      await script.insert(
        'r',
        id,
        stale,
        write('x', 'r'),
        'layout has changed'
      );
    }
    expect(script.failures(await runR(script.folder, script.cells))).toEqual(
      []
    );
  }
);
