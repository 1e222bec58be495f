/** A one-cell case: the levels of its findings, and the cell before and after. */
export function fixes(
  levels: string,
  before: string,
  after?: string,
  more = {}
) {
  return {
    before: [before],
    after: after ? [after] : undefined,
    levels: levels.split(' '),
    ...more
  };
}

export const leaves = (cell: string, more = {}) => ({
  before: [cell],
  ...more
});

export const SCALA = { kernel: 'sparkkernel' };
export const from = (fromSpark: string) => ({ options: { fromSpark } });
export const TO_3 = { options: { toSpark: '3.5' } };

export const DF = 'df = spark.range(1).toPandas()\n';

export const SPARK_2 = from('2');

export const STAR = 'from pyspark.sql.functions import *';
