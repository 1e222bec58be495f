// Generates old PySpark notebooks. Each cell holds its own number, so no two are alike.
import fs from 'node:fs';
import path from 'node:path';

const aggregate = n => `# Revenue by region, batch ${n}
orders_${n} = spark.read.parquet("s3://shop/orders/${n}")
totals_${n} = (
    orders_${n}.filter(F.col("amount") > ${n % 97})
    .groupBy("region")
    .agg(F.sum("amount").alias("revenue"))
)
totals_${n}.createOrReplaceTempView("totals_${n}")`;

const define = n => `def clean_${n}(frame, columns=("id", "amount")):
    """Drops the rows that lack one of the columns."""
    for column in columns:
        frame = frame.where(frame[column].isNotNull())
    print(f"{frame.count()} rows are left of batch ${n}")
    return frame`;

const train = n => `from pyspark.ml.regression import LinearRegression

events_${n} = spark.table("events_${n}")
train_${n}, test_${n} = events_${n}.randomSplit([0.8, 0.2], seed=${n})
model_${n} = LinearRegression(maxIter=10, labelCol="amount").fit(train_${n})
print("RMSE: %.3f" % model_${n}.evaluate(test_${n}).rootMeanSquaredError)`;

const query = n => `%%sql -q -o sales_${n} -n 100
SELECT region, date_trunc('month', sold) AS month, SUM(amount) AS revenue
FROM sales_${n}
WHERE amount > ${n % 89}
GROUP BY region, month
ORDER BY revenue DESC`;

/** It plots the frame of the query before it. */
const plot = n => `%%local
import matplotlib.pyplot as plt

axes = sales_${n - 1}.plot(kind="bar", x="region", y="revenue", figsize=(10, 4))
axes.set_title("Revenue of batch ${n}")
plt.show()`;

/** Null is Markdown. Three cells in five are code, and a third of those are magics, as in public notebooks. */
const CYCLE = [
  null,
  aggregate,
  define,
  null,
  query,
  plot,
  null,
  train,
  null,
  aggregate
];

function outputsFor(kind, n) {
  const row = index =>
    `|region ${index}|${String(n * index).padStart(12)}|2024-01-${10 + index}|\n`;
  return kind === plot
    ? [
        {
          data: {
            'image/png': btoa(`image ${n} `.repeat(2000).slice(0, 9000))
          },
          metadata: {},
          output_type: 'display_data'
        }
      ]
    : [
        {
          name: 'stdout',
          output_type: 'stream',
          text: Array.from({ length: 18 }, (_, index) => row(index))
        }
      ];
}

let serial = 100_000;

function cell(kind, source) {
  const common = {
    id: `cell-${serial}`,
    metadata: {},
    source: source.split(/(?<=\n)/)
  };
  return kind
    ? {
        cell_type: 'code',
        execution_count: 1,
        outputs: outputsFor(kind, serial),
        ...common
      }
    : { cell_type: 'markdown', ...common };
}

/** `repeats` makes each cell of Spark code that many times as long. */
function notebook({ cells = 25, repeats = 1 }) {
  const head = [
    `%%configure -f\n{"executorMemory": "4g", "name": "job-${++serial}"}`,
    `from pyspark.sql import functions as F  # ${serial}`
  ].map(source => (serial++, cell(aggregate, source)));
  const body = Array.from({ length: cells - head.length }, (_, index) => {
    const kind = CYCLE[index % CYCLE.length];
    const parts = Array.from(
      { length: kind === query || kind === plot ? 1 : repeats },
      () =>
        kind
          ? kind(++serial)
          : `## Step ${++serial}\n\nWhat the next cells do, and why.`
    );
    return cell(kind, parts.join('\n\n'));
  });
  return {
    cells: [...head, ...body],
    metadata: {
      kernelspec: {
        display_name: 'PySpark',
        language: 'python',
        name: 'pysparkkernel'
      },
      // Ruff skips a notebook of any other language name.
      language_info: { name: 'python' }
    },
    nbformat: 4,
    nbformat_minor: 5
  };
}

export function writeNotebooks(folder, { files = 1, ...shape }) {
  fs.mkdirSync(folder, { recursive: true });
  for (let index = 0; index < files; index++) {
    fs.writeFileSync(
      path.join(folder, `${index}.ipynb`),
      `${JSON.stringify(notebook(shape), null, 1)}\n`
    );
  }
  return folder;
}
