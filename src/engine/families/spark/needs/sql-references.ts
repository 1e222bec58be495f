import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { qualifiedName } from '../../../semantic/qualified-names';
import { textsOf } from '../../../semantic/texts';
import { tablesIn, type SqlReference } from '../../../syntax/sql-tables';
import type { Range } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import { magicUses } from '../../sparkmagic';

export interface Reference extends Pick<SqlReference, 'kind' | 'name' | 'use'> {
  readonly cell: Cell;
  readonly range: Range;
  /** The literals that the name is made of. */
  readonly literals?: readonly SyntaxNode[];
}

/** Where the name stands in the expression, if it is written out there. */
function rangeIn(node: SyntaxNode, sql: string, { start, end }: Range): Range {
  const before = sql.slice(Math.max(0, start - 5), start);
  const at = node.text.indexOf(before + sql.slice(start, end));
  const offset = node.start + at + before.length;
  return at < 0 ? node : { start: offset, end: offset + end - start };
}

function find(analysis: Analysis): Reference[] {
  const inMagics = magicUses(analysis, 'sql').flatMap(
    ({ cell, call, range, body = '' }) =>
      tablesIn(body).map(({ start, end, ...reference }) => ({
        ...reference,
        cell,
        range: call
          ? range
          : {
              start: cell.head.bodyStart + start,
              end: cell.head.bodyStart + end
            }
      }))
  );
  const inCalls = analysis
    .calls('sql')
    .flatMap(({ cell, receiver, arguments: [query] }) => {
      const owner = receiver && { cell, node: receiver };
      const isSparks = analysis.ranOnSpark(cell)
        ? !(owner && qualifiedName(analysis, owner))
        : receiver?.text === 'spark';
      return (
        query && isSparks ? textsOf(analysis, { cell, node: query }) : []
      ).flatMap(({ value, literals }) =>
        tablesIn(value).map(reference => ({
          ...reference,
          cell,
          literals,
          range: rangeIn(query, value, reference)
        }))
      );
    });
  return [...inMagics, ...inCalls];
}

/** What the notebook's SQL names, in `%%sql` cells and in calls of `spark.sql`. */
export function sqlReferences(analysis: Analysis): readonly Reference[] {
  return analysis.memo(find);
}
