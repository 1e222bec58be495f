import type { Analysis } from '../../../core/analysis';
import type { Place } from '../../../core/cell';
import { replace } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import type { Report, Rule } from '../../../core/rule';
import { insertLines } from '../../../core/statement-edits';
import { asCall } from '../../../syntax/calls';
import { importPath, importSelectors } from '../../../syntax/imports';
import { stringValue } from '../../../syntax/literals';
import {
  commentsIn,
  isStatement,
  statementOf
} from '../../../syntax/statements';
import { listNames } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import { findMentions } from '../old-api/mentions';
import { OLD_CLASS, OLD_FORMAT } from '../old-api/names';
import { surveyOf } from '../old-api/survey';
import { removeAll } from '../rewrite/edits';

interface Imported {
  /** Its name in the old package, or `DataSetOptions` for that class's members. */
  readonly name: string;
  /** The name that code uses it by; absent for a wildcard. */
  readonly bound?: string;
  readonly selector?: SyntaxNode;
}

function importedBy(node: SyntaxNode): Imported[] {
  const call = asCall(node);
  const path = (call ? stringValue(call.arguments[1]) : importPath(node)) ?? '';
  const [owner, member] = path.slice(OLD_FORMAT.length + 1).split('.');
  const selectors = call ? [] : importSelectors(node);
  if (selectors.length === 0) {
    const last = member ?? owner;
    return [
      {
        name: owner || 'dataset',
        bound: last === '*' ? undefined : last || 'dataset'
      }
    ];
  }
  return selectors.map(selector => ({
    name: owner || (selector.child('name') ?? selector).text,
    bound: selector.type.includes('wildcard')
      ? undefined
      : (selector.child('alias') ?? selector).text,
    selector
  }));
}

function isUsed({ cells }: Analysis, name: string): boolean {
  return cells.some(
    cell =>
      cell.mentions(name) &&
      cell.root
        ?.findAll('identifier', 'type_identifier')
        .some(
          node =>
            node.text === name &&
            !node
              .closest('import_declaration', 'import_from_statement')
              ?.text.includes(OLD_FORMAT)
        )
  );
}

function remove(
  { cell, node }: Place,
  all: readonly Imported[],
  kept: readonly Imported[]
): CellEdit[] {
  const first = all[0].selector;
  const last = all.at(-1)?.selector;
  if (kept.length === 0 || !first || !last) {
    return removeAll([{ cell, node: statementOf(node) }]);
  }
  const range = { start: first.start, end: last.end };
  return [
    ...insertLines(cell, node, commentsIn(node, [range])),
    replace(cell, range, kept.map(({ selector }) => selector?.text).join(', '))
  ];
}

export const oldDatasetImport: Rule = {
  id: 'old-dataset-import',
  summary: `Something is imported from \`${OLD_FORMAT}\`.`,
  why: `The package is not in Adobe's Spark 2.4 runtime, so the import fails. It is removed once nothing uses it. Removing a wildcard is for review, since we cannot tell all that it brought in. The package's other classes have no known equivalent.`,
  example: {
    kernel: 'sparkkernel',
    before: [
      `import ${OLD_FORMAT}.${OLD_CLASS}\nimport org.apache.spark.sql.DataFrame`
    ],
    after: ['import org.apache.spark.sql.DataFrame']
  },
  tidies: true,
  triggers: { words: [OLD_FORMAT] },
  *check(analysis): Iterable<Report> {
    const { project, accesses } = surveyOf(analysis);
    const hasOldAccess = accesses.some(
      ({ isOld, anchor }) => isOld && project.owns(anchor.cell)
    );
    const used = new Map<string, boolean>();
    const uses = (name: string): boolean => {
      used.set(name, used.get(name) ?? isUsed(analysis, name));
      return used.get(name) === true;
    };
    for (const cell of analysis.cells) {
      for (const node of cell.code.memo(findMentions).imports) {
        const all = importedBy(node);
        const kept = all.filter(({ bound }) =>
          bound ? uses(bound) : hasOldAccess || uses(OLD_CLASS)
        );
        // Other rules report the uses of `DataSetOptions`.
        const unknown = kept
          .filter(({ name, bound }) => bound && name !== OLD_CLASS)
          .map(({ name }) => name);
        const isWildcard = all.some(
          entry => !entry.bound && !kept.includes(entry)
        );
        const isList =
          node.children.some(({ type }) => type === ',') &&
          cell.language === 'scala';
        if (kept.length < all.length && isStatement(node) && !isList) {
          yield {
            cell,
            range: node,
            level: isWildcard ? 'review' : 'safe',
            message: `This imports from Adobe's old dataset package, which is gone. ${isWildcard ? 'The fix removes it: check that no other class came from there.' : 'The fix removes what nothing uses.'}`,
            step: {
              patch: () => ({ edits: remove({ cell, node }, all, kept) })
            }
          };
        } else if (unknown.length > 0 || kept.length < all.length) {
          yield {
            cell,
            range: node,
            level: 'manual',
            message: `Adobe's old dataset package is gone. ${unknown.length > 0 ? `Rewrite the code that uses ${listNames(unknown)}, for which we know no equivalent, and remove` : 'Remove'} this import.`
          };
        }
      }
    }
  }
};
