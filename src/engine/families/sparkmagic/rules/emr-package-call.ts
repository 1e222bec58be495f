import { replace } from '../../../core/edits';
import type { Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { ownStatement, type Call } from '../../../syntax/calls';
import { stringValue } from '../../../syntax/literals';
import { indentAt, lineEnd, standsAlone } from '../../../syntax/text';
import { merge } from '../namespaces/merge';
import { PACKAGE_CALLS } from '../session/packages';

/** A word for `%pip`'s shell. Undefined for text that no quoting keeps as text on every platform. */
function shellWord(text: string | undefined): string | undefined {
  if (text === undefined || !/^\w[\w.,:/@+=<>!~*[\] -]*$/.test(text)) {
    return undefined;
  }
  return /^[\w.:/@+=-]+$/.test(text) ? text : `"${text}"`;
}

function pipLine({
  name,
  arguments: positional,
  keywords
}: Call): string | undefined {
  const [requirement, index, ...rest] = [
    ...positional,
    ...(keywords.size > 0 ? [undefined] : [])
  ].map(node => shellWord(stringValue(node)) ?? null);
  if (name === 'list_packages') {
    return '%pip list';
  }
  if (!requirement || index === null || rest.length > 0) {
    return undefined;
  }
  return name === 'uninstall_package'
    ? `%pip uninstall -y ${requirement}`
    : `%pip install ${requirement}${index ? ` --index-url ${index}` : ''}`;
}

export const emrPackageCall: Rule = {
  id: 'emr-package-call',
  summary:
    'The notebook manages packages through methods that only EMR adds to `sc`.',
  why:
    '`%pip` does the same for the kernel. The fix is review: EMR installed on the executors too, and only for ' +
    "the session, whereas `%pip` changes the kernel's environment for good.",
  example: {
    before: ['sc.install_pypi_package("pandas==1.0.5")'],
    after: ['%pip install pandas==1.0.5']
  },
  triggers: { ...OLD_NOTEBOOK, words: PACKAGE_CALLS },
  essential: true,
  *check(analysis) {
    for (const cell of analysis.language === 'python'
      ? analysis.cellsWith(...PACKAGE_CALLS)
      : []) {
      for (const call of cell
        .calls(...PACKAGE_CALLS)
        .filter(({ receiver }) =>
          ['sc', 'sparkContext'].includes(
            receiver?.text.split('.').at(-1) ?? ''
          )
        )) {
        const { node } = call;
        const line =
          ownStatement(node) && standsAlone(cell.source, node)
            ? pipLine(call)
            : undefined;
        if (!line) {
          yield {
            cell,
            range: node,
            level: 'manual',
            message: `Only EMR has \`${call.name}\`. Use \`%pip\` instead.`
          };
          continue;
        }
        // `%pip` would take a comment on its line for arguments, so it moves above.
        const end = lineEnd(cell.source, node.end);
        const comments = (cell.root?.findAll('comment') ?? []).filter(
          ({ start }) => node.start < start && start < end
        );
        const text = [
          ...comments.map(comment => comment.text.trimEnd()),
          line
        ].join(`\n${indentAt(cell.source, node.start)}`);
        yield {
          cell,
          range: node,
          level: 'review',
          message: `Only EMR has \`${call.name}\`. \`%pip\` acts on this kernel's environment, for good, and not on the executors.`,
          // A leading `%` would make the cell look local.
          requires: merge(analysis).steps,
          step: {
            patch: () => ({
              edits: [replace(cell, { start: node.start, end }, text)]
            })
          }
        };
      }
    }
  }
};
