import {
  CLIENT_CONTEXT_CLASS,
  clientContextSetup,
  EXTENSION_NAME,
  LOAD_EXTENSION
} from '../../../../snippets/connector';
import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import type { Prerequisite } from '../../../core/rule';
import { freeName } from '../../../semantic/names';
import { loadedExtensions } from '../../../syntax/flags';
import type { Magic } from '../../../syntax/magics';
import { assignedName } from '../../../syntax/statements';

export interface Setup {
  readonly requires: readonly Prerequisite[];
  /** The variable that holds Adobe's `ClientContext`, once there is one. */
  readonly context?: string;
}

function cellAbove(
  key: string,
  cell: Cell,
  source: () => string
): Prerequisite[] {
  return [
    {
      key,
      differences: [],
      patch: () => ({ inserts: [{ aboveId: cell.id, source: source() }] })
    }
  ];
}

function isDatasetLine({ name, isCell }: Magic): boolean {
  return name === 'dataset' && !isCell;
}

/**
 * Our `%load_ext` line, unless it is not wanted or is there. It goes above the
 * first cell that needs it or will, so that one serves any order of fixes.
 */
export function requireExtension(
  { cells, options }: Analysis,
  needing: ReadonlySet<Cell>
): Prerequisite[] {
  for (const cell of options.loadExtension ? cells : []) {
    const magics = cell.mentions(EXTENSION_NAME, '%dataset') ? cell.magics : [];
    if (
      magics.some(magic => loadedExtensions(magic).includes(EXTENSION_NAME))
    ) {
      break;
    }
    if (needing.has(cell) || magics.some(isDatasetLine)) {
      return cellAbove('load-extension', cell, () => LOAD_EXTENSION);
    }
  }
  return [];
}

/** The variable that holds Adobe's `ClientContext` above `first`, or the cell that will define it. */
export function requireClientContext(analysis: Analysis, first: Cell): Setup {
  const defined = analysis.cells
    .filter(
      cell => cell.index < first.index && cell.mentions(CLIENT_CONTEXT_CLASS)
    )
    .flatMap(cell =>
      cell.calls('getClientContext').map(({ node }) => assignedName(node))
    )
    .find(name => name?.parent?.parent?.type === 'compilation_unit');
  return defined
    ? { context: defined.text, requires: [] }
    : {
        requires: cellAbove('client-context', first, () =>
          clientContextSetup(freeName(analysis, 'clientContext'))
        )
      };
}
