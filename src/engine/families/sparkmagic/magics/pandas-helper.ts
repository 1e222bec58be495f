import {
  PANDAS_HELPER_DOCSTRING,
  PANDAS_HELPER_NAME,
  pandasHelper
} from '../../../../snippets/pandas';
import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { sparkRange } from '../../../core/spark-version';
import { targetOf, type Options } from '../../../core/options';
import type { Patch } from '../../../core/patch';
import type { Prerequisite } from '../../../core/rule';
import { freeName, hasWord, namesIn } from '../../../semantic/names';
import { asCall } from '../../../syntax/calls';
import { wordSet } from '../../../syntax/collections';
import { assignedName } from '../../../syntax/statements';
import { magicUses, type MagicUse } from './magic-uses';
import { readFetch } from './transfers';

/** After these, a frame is still the typed one that `range` made. */
const KEEPS_ROWS = wordSet(
  'alias cache coalesce distinct filter limit orderBy persist repartition sample sort union where'
);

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

export function pandasHelperCell(analysis: Analysis): Cell | undefined {
  return analysis.memo(findHelper)?.cell;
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

/** Whether the helper can make the very call that sparkmagic made, and get the same from it. */
function callsToJson({ options }: Analysis): boolean {
  return !isFromSpark2(options) && targetOf(options) !== 'connect';
}

function isFromSpark2({ fromSpark }: Options): boolean {
  return (sparkRange(fromSpark)?.newest ?? 3) < 3;
}

function isBareRange(analysis: Analysis, { magic }: MagicUse): boolean {
  const name = readFetch(magic).output?.text;
  return (
    magic.name === 'spark' &&
    analysis.calls('range').some(({ node, receiver }) => {
      let chain = node;
      for (
        let call;
        (call = asCall(chain.parent?.parent)) && KEEPS_ROWS.has(call.name);
      ) {
        chain = call.node;
      }
      return receiver && assignedName(chain)?.text === name;
    })
  );
}

/** How the pandas frame of an `-o` may differ from the one that local code got. */
export function pandasDifferences(analysis: Analysis, use: MagicUse): string[] {
  const { options } = analysis;
  if (options.plainPandas) {
    return [
      "`toPandas()` keeps Spark's types: decimals are no longer floats, dates no longer timestamps, and text no longer becomes dates or numbers."
    ];
  }
  const isRecent = (sparkRange(options.fromSpark)?.oldest ?? 0) >= 3.5;
  if (callsToJson(analysis)) {
    return !isRecent && isBareRange(analysis, use)
      ? [
          'The column of a bare `spark.range(n)` arrives as `value`, which an older Spark may have called `id`.'
        ]
      : [];
  }
  const mayDiffer =
    isRecent ||
    isBareRange(analysis, use) ||
    /\b(interval|timedelta)\b/i.test(use.body ?? '');
  return mayDiffer && !isFromSpark2(options)
    ? [
        'On Spark Connect the column of a bare `spark.range(n)` arrives as `id`, not `value`, and an interval is spelled more briefly.'
      ]
    : [];
}

function addHelper(analysis: Analysis): Patch {
  const source = pandasHelper(
    pandasHelperName(analysis),
    callsToJson(analysis)
  );
  const [{ cell: first }] = magicUses(analysis, 'sql', 'code').filter(
    use => readFetch(use.magic).output
  );
  const metadata = { jupyter: { source_hidden: true } };
  return { inserts: [{ aboveId: first.id, source, metadata }] };
}

/** Defines the helper above the first `-o`, unless the notebook has it. */
export function requirePandasHelper(analysis: Analysis): Prerequisite[] {
  return analysis.options.plainPandas || analysis.memo(findHelper)
    ? []
    : [
        {
          key: 'pandas-helper',
          differences: [],
          patch: () => addHelper(analysis)
        }
      ];
}
