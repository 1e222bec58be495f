/** What cells that open a dataset's folder themselves must know of its layout. */
import type { Draft } from './draft';
import { list } from './layout';
import type { Dataset } from './request';
import { partitionsOf } from './route';

const LOGS = '_delta_log|_spark_metadata|[.]hoodie|metadata$';
const CHANGED = '"The layout has changed. Insert this cell again."';

/**
 * A line that stops a write to a folder which has since been partitioned, or become a table such
 * as Delta's. A file added there would never be read.
 */
export function layoutCheck(draft: Draft, folder: string): string {
  const partitions = partitionsOf(draft.dataset).length > 0 ? '' : '.*=|';
  const names = `${partitions}${LOGS}`;
  switch (draft.language) {
    case 'python':
      return list(
        'python',
        'assert not any(',
        [
          `${draft.import('re')}.match("${names}", name)\nfor name in ${draft.import('os')}.listdir(${folder})`
        ],
        `), ${CHANGED}`
      );
    case 'scala':
      return list(
        'scala',
        'require(',
        [
          `!new java.io.File(${folder}).list.exists(_.matches("(${names}).*"))`,
          CHANGED
        ],
        ')'
      );
    case 'r':
      return list(
        'r',
        'stopifnot(',
        [
          `${CHANGED} =\n  !grepl("^(${names})", dir(${folder}, all.files = TRUE))`
        ],
        ')'
      );
  }
}

const ARROW_TYPES: Record<string, string> = {
  int: 'int32()',
  bigint: 'int64()',
  double: 'float64()',
  date: 'date32()',
  timestamp_ntz: 'timestamp("us")'
};

/** Each partition column, with its type as Arrow spells it. Left to itself, Arrow takes dates for text. */
export function arrowPartitions(dataset: Dataset): [string, string][] {
  return partitionsOf(dataset).map(name => {
    const type = dataset.fields?.find(field => field.name === name)?.type ?? '';
    const digits = /^decimal\((\d+),0\)$/.exec(type)?.[1];
    return [
      name,
      digits ? `decimal128(${digits}, 0)` : (ARROW_TYPES[type] ?? 'string()')
    ];
  });
}
