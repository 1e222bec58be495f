import type { Cell } from '../../../core/cell';
import { replace } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import type { Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { ownStatement, type Call } from '../../../syntax/calls';
import { stringValue } from '../../../syntax/literals';
import { indentAt, lineEnd, standsAlone } from '../../../syntax/text';
import { OLD_CALL_MARK, packageCalls, readRequirement } from '../emr-packages';
import { merge } from '../namespaces/merge';
import { PACKAGE_CALLS } from '../session/packages';

/** A word for `%pip`'s shell. Undefined for text that no quoting keeps as text on every platform. */
function shellWord(text: string | undefined): string | undefined {
  if (text === undefined || !/^\w[\w.,:/@+=<>!~*[\] -]*$/.test(text)) {
    return undefined;
  }
  return /^[\w.:/@+=-]+$/.test(text) ? text : `"${text}"`;
}

/** The `%pip` line that takes the call's place, if any, and what to say of it. */
function rewrite(call: Call): { line?: string; message: string } | undefined {
  if (call.name === 'list_packages') {
    return {
      line: '%pip list',
      message: "`%pip list` shows this kernel's packages, not the executors'."
    };
  }
  if (call.name === 'uninstall_package') {
    return {
      message:
        'It lasted one session, but `%pip` would remove the package for good, so only a comment is kept.'
    };
  }
  const [asked, ...rest] = call.arguments.map(stringValue);
  const requirement = readRequirement(asked);
  const index = rest.length === 1 ? shellWord(rest[0]) : undefined;
  if (!requirement || call.keywords.size > 0 || (rest.length > 0 && !index)) {
    return undefined;
  }
  const { harmless } = requirement;
  const unpinned =
    harmless === asked?.replace(/\s/g, '')
      ? ''
      : ' The version is left out, since it could downgrade yours.';
  return {
    line: `%pip install ${shellWord(harmless)}${index ? ` --index-url ${index}` : ''}`,
    message: `\`%pip\` acts on this kernel's environment, for good, and not on the executors.${unpinned}`
  };
}

function keepAsComment(cell: Cell, { node }: Call, line?: string): CellEdit {
  const end = lineEnd(cell.source, node.end);
  const old = cell.source.slice(node.start, end).replace(/\s*\n\s*/g, ' ');
  const code = line ?? (node.closest('block') ? 'pass' : undefined);
  return replace(
    cell,
    { start: node.start, end },
    `${OLD_CALL_MARK} ${old.trimEnd()}` +
      (code ? `\n${indentAt(cell.source, node.start)}${code}` : '')
  );
}

export const emrPackageCall: Rule = {
  id: 'emr-package-call',
  summary:
    'The notebook manages packages through methods that only EMR adds to `sc`.',
  why:
    "EMR installed on the executors too, and only for the session, whereas `%pip` changes the kernel's " +
    'environment for good. So the fix is review, keeps the old line as a comment, and never writes an uninstall ' +
    'or a version that could be a downgrade. The package is listed as a need.',
  example: {
    before: ['sc.install_pypi_package("pandas==1.0.5")'],
    after: [
      '# On EMR: sc.install_pypi_package("pandas==1.0.5")\n%pip install pandas'
    ]
  },
  triggers: { ...OLD_NOTEBOOK, words: PACKAGE_CALLS },
  essential: true,
  *check(analysis) {
    for (const call of packageCalls(analysis)) {
      const { cell, node, name } = call;
      const fix =
        ownStatement(node) && standsAlone(cell.source, node)
          ? rewrite(call)
          : undefined;
      yield fix
        ? {
            cell,
            range: node,
            level: 'review',
            message: `Only EMR has \`${name}\`. ${fix.message}`,
            // A leading `%` would make the cell look local.
            requires: merge(analysis).steps,
            step: {
              patch: () => ({ edits: [keepAsComment(cell, call, fix.line)] })
            }
          }
        : {
            cell,
            range: node,
            level: 'manual',
            message: `Only EMR has \`${name}\`, which lasted one session. Remove the call, and install what is missing with \`%pip\`, which lasts: mind that an old version would downgrade yours.`
          };
    }
  }
};
