/** Cells that go through Spark, in Python and Scala. Those for pandas end in `toPandas()`. */
import type { Draft } from './draft';
import { SHOWN_ROWS } from './layout';
import type { Action } from './request';
import { sparkRead, sparkWrite } from './spark-io';
import { sparkShaping } from './spark-shaping';

export function sparkLines(draft: Draft, action: Action): string[] {
  if (action.kind === 'write') {
    return sparkWrite(draft, action.frame.name, action.frame.kind === 'pandas');
  }
  const frame = draft.variable('df');
  const toPandas = draft.form === 'pandas';
  if (action.kind === 'query') {
    const view = draft.variable('view');
    return [
      ...sparkRead(draft, frame),
      `${frame}.createOrReplaceTempView("${view}")`,
      `spark.sql("SELECT * FROM ${view} LIMIT ${SHOWN_ROWS}").${toPandas ? 'toPandas' : 'show'}()`
    ];
  }
  const { options } = action;
  const calls = [
    ...sparkShaping(draft, options),
    ...(toPandas ? ['.toPandas()'] : [])
  ];
  return [
    ...sparkRead(draft, frame, calls, options.mode ?? draft.mode),
    ...(toPandas
      ? [`${frame}.head(${SHOWN_ROWS})`]
      : [`${frame}.printSchema()`, `${frame}.show(${SHOWN_ROWS})`])
  ];
}
