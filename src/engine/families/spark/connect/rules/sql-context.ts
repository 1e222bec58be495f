import type { Analysis } from '../../../../core/analysis';
import { replace } from '../../../../core/edits';
import { isPlain, nextLink } from '../chains';
import { contextUses, sessionOf } from '../contexts';
import { dropsComment, rewritingRule, type Rewrite } from '../target';

/** For each member of `SQLContext`, the session's. */
const MEMBERS = new Map([
  ...'sql read readStream createDataFrame createDataset table udf udtf range streams emptyDataFrame implicits'
    .split(' ')
    .map(name => [name, name] as const),
  ...'cacheTable uncacheTable clearCache isCached refreshTable createExternalTable'
    .split(' ')
    .map(name => [name, `catalog.${name}`] as const),
  ['dropTempTable', 'catalog.dropTempView'],
  ['registerFunction', 'udf.register'],
  ['registerJavaFunction', 'udf.registerJavaFunction'],
  ['setConf', 'conf.set'],
  ['getConf', 'conf.get']
]);

function* find(analysis: Analysis): Iterable<Rewrite> {
  for (const use of contextUses(analysis)) {
    const { cell, node } = use;
    const session =
      use.type === 'sql-context' &&
      use.isCertain &&
      !use.readers &&
      !dropsComment(node)
        ? sessionOf(analysis, use)
        : undefined;
    if (!session) {
      continue;
    }
    const link = nextLink(node);
    const member = link && MEMBERS.get(link.name);
    const [frame, name, ...more] = link?.call?.arguments ?? [];
    const found = {
      cell,
      node,
      claims: node,
      message: `Spark Connect has no \`SQLContext\`${cell.language === 'scala' ? ' before Spark 4' : ''}; \`${session}\` does its work.`
    };
    if (member) {
      yield {
        ...found,
        differences:
          link.name === 'dropTempTable'
            ? ['It now returns whether the view existed.']
            : [],
        edits: () => [
          replace(cell, node, session),
          replace(cell, link.nameNode, member)
        ]
      };
    } else if (link?.name === 'sparkSession') {
      yield { ...found, edits: () => [replace(cell, link.node, session)] };
    } else if (
      link?.name === 'registerDataFrameAsTable' &&
      ['identifier', 'attribute', 'call'].includes(frame?.type) &&
      isPlain(name) &&
      more.length === 0 &&
      !dropsComment(link.whole)
    ) {
      const code = `${frame.text}.createOrReplaceTempView(${name.text})`;
      yield { ...found, edits: () => [replace(cell, link.whole, code)] };
    } else if (!link) {
      const isImport = node.parent?.type === 'import_declaration';
      yield {
        ...found,
        differences: isImport
          ? []
          : [
              'The code that is given it now gets a `SparkSession`, which lacks members such as `setConf` and `cacheTable`.'
            ],
        edits: () => [replace(cell, node, session)]
      };
    }
  }
}

export const connectSqlContext = rewritingRule(
  {
    id: 'connect-sql-context',
    summary: 'The code uses an `SQLContext`, which Spark Connect lacks.',
    why: 'The session has the same methods, some of them under `catalog`, `conf` or `udf`. The fix is review where the context is passed on.',
    example: {
      before: ['sqlContext.sql("SELECT 1")\nsqlContext.cacheTable("trips")'],
      after: ['spark.sql("SELECT 1")\nspark.catalog.cacheTable("trips")']
    }
  },
  find
);
