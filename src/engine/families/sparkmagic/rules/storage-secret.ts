import { pythonString } from '../../../../snippets/literals';
import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { importAbove, replace } from '../../../core/edits';
import type { Patch } from '../../../core/patch';
import type { Rule } from '../../../core/rule';
import { freeName, namesIn } from '../../../semantic/names';
import { stringValue } from '../../../syntax/literals';
import type { SyntaxNode } from '../../../syntax/tree';

/** What marks a Hadoop key as holding a secret, and the variable to read it from. */
const SECRETS = [
  ['fs.azure.account.key.', 'AZURE_STORAGE_KEY'],
  ['fs.azure.sas.', 'AZURE_STORAGE_SAS_TOKEN'],
  ['oauth2.client.secret', 'AZURE_CLIENT_SECRET'],
  ['oauth2.credential', 'AZURE_CLIENT_SECRET'],
  ['oauth2.refresh.token', 'AZURE_REFRESH_TOKEN']
] as const;

interface Literal {
  readonly cell: Cell;
  readonly node: SyntaxNode;
}

function variableFor(key: SyntaxNode): string | undefined {
  const text = key
    .findAll('string', 'interpolated_string')
    .map(node => node.text)
    .join('');
  const isAzure =
    (text.includes('fs.azure') || text.includes('fs.adl')) &&
    !text.includes('provider');
  return isAzure
    ? SECRETS.find(([mark]) => text.includes(mark))?.[1]
    : undefined;
}

/** The literal that `value` is, or that the variable was last set to. */
function literalOf(
  { cells }: Analysis,
  cell: Cell,
  value: SyntaxNode
): Literal | undefined {
  if (value.type !== 'identifier') {
    return { cell, node: value };
  }
  const isGlobal = namesIn(cell.code).some(use => use.node === value);
  for (const other of cells
    .filter(({ index }) => isGlobal && index <= cell.index)
    .reverse()) {
    const write = (
      other.mentions(value.text) ? namesIn(other.code) : []
    ).findLast(
      use =>
        use.name === value.text &&
        use.kind === 'write' &&
        (other !== cell || use.start < value.start)
    );
    if (write) {
      const node =
        write.node?.parent?.child('right') ??
        write.node?.parent?.child('value');
      return node && { cell: other, node };
    }
  }
  return undefined;
}

function readFromEnvironment({ cell, node }: Literal, variable: string): Patch {
  const name = pythonString(variable);
  if (cell.language === 'scala') {
    return { edits: [replace(cell, node, `sys.env(${name})`)] };
  }
  const imported = namesIn(cell.code).some(
    use =>
      use.value === 'import os' && use.name === 'os' && use.start < node.start
  );
  return {
    edits: [
      ...(imported ? [] : [importAbove(cell, node, 'import os')]),
      replace(cell, node, `os.environ[${name}]`)
    ]
  };
}

export const storageSecret: Rule = {
  id: 'storage-secret',
  summary:
    'An Azure storage key, SAS token or client secret is written in the notebook.',
  why:
    'A notebook gets shared, and the secret with it. The fix reads it from an environment variable, and is review ' +
    'because you must set that variable first. No message shows the secret.',
  example: {
    before: [
      'sc._jsc.hadoopConfiguration().set("fs.azure.account.key.demo.blob.core.windows.net", "c2VjcmV0")'
    ],
    after: [
      'import os\nsc._jsc.hadoopConfiguration().set("fs.azure.account.key.demo.blob.core.windows.net", os.environ["AZURE_STORAGE_KEY"])'
    ]
  },
  triggers: { words: ['fs.azure', 'fs.adl'] },
  *check(analysis) {
    const { origin, cells } = analysis;
    const ours =
      origin ||
      (!analysis.source.file &&
        cells.some(cell => cell.mentions('com.adobe.platform.dataset')));
    const seen = new Set<SyntaxNode>();
    const variables = new Set<string>();
    for (const cell of ours
      ? cells.filter(other => other.mentions('fs.azure', 'fs.adl'))
      : []) {
      for (const [key, value] of cell
        .calls('set')
        .map(call => call.arguments)) {
        const base = value && variableFor(key);
        const literal = base && literalOf(analysis, cell, value);
        if (!literal || !stringValue(literal.node) || seen.has(literal.node)) {
          continue;
        }
        seen.add(literal.node);
        const variable = freeName(analysis, base, variables);
        variables.add(variable);
        yield {
          cell: literal.cell,
          range: literal.node,
          code: '"***"',
          level: 'review',
          message: `A storage secret is written here. The fix removes it and reads \`${variable}\`: set that environment variable for the kernel first.`,
          breaksCell: false,
          // One a cell a round, so that `os` is imported once.
          step: {
            key: `secret:${literal.cell.id}`,
            patch: () => readFromEnvironment(literal, variable)
          }
        };
      }
    }
  }
};
