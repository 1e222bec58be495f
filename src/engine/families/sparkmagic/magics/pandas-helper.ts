import {
  PANDAS_HELPER_DOCSTRING,
  PANDAS_HELPER_NAME,
  pandasHelper
} from '../../../../snippets/pandas';
import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { insert } from '../../../core/edits';
import type { Patch } from '../../../core/patch';
import type { Prerequisite } from '../../../core/rule';
import { freeName, hasWord, namesIn } from '../../../semantic/names';
import { magicUses } from './magic-uses';
import { readFetch } from './transfers';

function findHelper({
  cells
}: Analysis): { cell: Cell; name: string } | undefined {
  const cell = cells.find(({ source }) =>
    source.includes(PANDAS_HELPER_DOCSTRING)
  );
  const name = cell?.root
    ?.findAll('function_definition')
    .find(node => node.text.includes(PANDAS_HELPER_DOCSTRING))
    ?.child('name')?.text;
  return cell && name ? { cell, name } : undefined;
}

function chooseName(analysis: Analysis): string {
  const taken = analysis.cells.some(
    ({ source, code }) =>
      hasWord(source, PANDAS_HELPER_NAME) &&
      namesIn(code).some(use => use.name === PANDAS_HELPER_NAME)
  );
  return (
    analysis.memo(findHelper)?.name ??
    (taken ? freeName(analysis, PANDAS_HELPER_NAME) : PANDAS_HELPER_NAME)
  );
}

export function pandasHelperName(analysis: Analysis): string {
  return analysis.memo(chooseName);
}

/** The cell that holds the helper and nothing else, for the session cell to take in. */
export function loneHelperCell(analysis: Analysis): Cell | undefined {
  const helper = analysis.memo(findHelper);
  return helper && helper.cell.source === pandasHelper(helper.name)
    ? helper.cell
    : undefined;
}

/** Whether a cell makes `spark` and little else, so that the helper is at home in it. */
function isSessionCell(cell: Cell): boolean {
  const statements =
    cell.mentions('getOrCreate') && cell.head.magics.length === 0
      ? (cell.root?.parts ?? [])
      : [];
  return (
    statements.length > 0 &&
    namesIn(cell.code).some(
      ({ name, kind }) => name === 'spark' && kind === 'write'
    ) &&
    statements.every(
      node =>
        node.type.startsWith('import') || node.parts[0]?.type === 'assignment'
    )
  );
}

function addHelper(analysis: Analysis): Patch {
  const source = pandasHelper(pandasHelperName(analysis));
  const [{ cell: first }] = magicUses(analysis, 'sql', 'code').filter(
    use => readFetch(use.magic).output
  );
  const session = analysis.cells.find(
    cell => cell.index < first.index && isSessionCell(cell)
  );
  return session
    ? {
        edits: [
          insert(session, session.source.trimEnd().length, `\n\n\n${source}`)
        ]
      }
    : { inserts: [{ aboveId: first.id, source }] };
}

/** Defines the helper above the first `-o`, unless the notebook has it. */
export function requirePandasHelper(analysis: Analysis): Prerequisite[] {
  return analysis.memo(findHelper)
    ? []
    : [
        {
          key: 'pandas-helper',
          differences: [],
          patch: () => addHelper(analysis)
        }
      ];
}
