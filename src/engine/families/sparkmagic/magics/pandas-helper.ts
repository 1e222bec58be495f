import {
  PANDAS_HELPER_DOCSTRING,
  PANDAS_HELPER_NAME,
  pandasHelper,
  type NewJson
} from '../../../../snippets/pandas';
import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { sparkRange } from '../../../core/spark-version';
import { targetOf, type Options } from '../../../core/options';
import type { Patch } from '../../../core/patch';
import type { Prerequisite } from '../../../core/rule';
import { freeName, hasWord, namesIn } from '../../../semantic/names';
import { projectOf } from '../../../semantic/project';
import { asCall } from '../../../syntax/calls';
import { wordSet } from '../../../syntax/collections';
import { assignedName } from '../../../syntax/statements';
import { magicUses, type MagicUse } from './magic-uses';
import { mayBeRefused, selectsInterval } from './odd-values';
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

function hadNewJson({ fromSpark }: Options): NewJson {
  const { oldest = 1, newest = 3.5 } = sparkRange(fromSpark) ?? {};
  const patch = /^3\.5\.(\d+)/.exec(fromSpark)?.[1];
  if (patch) {
    return Number(patch) >= 3 ? 'yes' : 'no';
  }
  return oldest >= 4 ? 'yes' : newest < 3.4 ? 'no' : 'maybe';
}

/** The names that may hold a bare range. One that a function returns may get any name. */
function rangeNames(analysis: Analysis): ReadonlySet<string> | 'any' {
  const names = new Set<string>();
  const ranges = analysis
    .calls('range')
    .flatMap(({ node, receiver }) => (receiver ? node : []));
  for (let chain of ranges) {
    for (
      let call;
      (call = asCall(chain.parent?.parent)) && KEEPS_ROWS.has(call.name);
    ) {
      chain = call.node;
    }
    if (chain.parent?.type === 'return_statement') {
      return 'any';
    }
    const name = assignedName(chain)?.text;
    if (name && !names.has(name)) {
      names.add(name);
      const { occurrences } = projectOf(analysis).own.variables.global(name);
      ranges.push(
        ...occurrences.flatMap(({ use }) =>
          use.kind === 'read' ? (use.node ?? []) : []
        )
      );
    }
  }
  return names;
}

function mayBeBareRange(analysis: Analysis, { magic }: MagicUse): boolean {
  const name = magic.name === 'spark' && readFetch(magic).output?.text;
  if (!name) {
    return false;
  }
  const names = analysis.memo(rangeNames);
  return names === 'any' || names.has(name);
}

/** How the pandas frame of an `-o` may differ from the one that local code got. */
export function pandasDifferences(analysis: Analysis, use: MagicUse): string[] {
  const { options } = analysis;
  if (options.plainPandas) {
    return [
      "`toPandas()` keeps Spark's types: decimals are no longer floats, dates no longer timestamps, and text no longer becomes dates or numbers."
    ];
  }
  const newJson = hadNewJson(options);
  const onConnect = targetOf(options) === 'connect';
  const differences = [];
  if (newJson === 'maybe' && selectsInterval(use)) {
    differences.push(
      'An interval is spelled with all of its fields, and before Spark 3.5.3 it was spelled more briefly.'
    );
  }
  if (
    (onConnect ? newJson !== 'no' : newJson === 'maybe') &&
    mayBeBareRange(analysis, use)
  ) {
    differences.push(
      onConnect
        ? 'On Spark Connect the column of a bare `spark.range(n)` arrives as `id`, which Spark 3.5.3 and later called `value`.'
        : 'The column of a bare `spark.range(n)` arrives as `value`, which an older Spark may have called `id`.'
    );
  }
  return differences;
}

/** Whether the table under a `%%sql` comes from the helper, because `toPandas()` might refuse its rows. */
export function showsThroughHelper(analysis: Analysis, use: MagicUse): boolean {
  const helper = pandasHelperCell(analysis);
  return (
    use.kind === 'sql' &&
    !analysis.options.plainPandas &&
    !(helper && helper.index > use.cell.index) &&
    mayBeRefused(analysis, use)
  );
}

/** For a table that is shown with `toPandas()` all the same. */
export function tableDifferences(analysis: Analysis, use: MagicUse): string[] {
  return mayBeRefused(analysis, use) && !showsThroughHelper(analysis, use)
    ? [
        '`toPandas()` refuses a timestamp outside the years 1677 to 2262, and an interval of months; `show()` takes both.'
      ]
    : [];
}

function addHelper(analysis: Analysis): Patch {
  const { options } = analysis;
  const source = pandasHelper(
    pandasHelperName(analysis),
    hadNewJson(options),
    targetOf(options) === 'connect'
  );
  const [{ cell: first }] = magicUses(analysis, 'sql', 'code').filter(
    use => readFetch(use.magic).output ?? showsThroughHelper(analysis, use)
  );
  const metadata = { jupyter: { source_hidden: true } };
  return { inserts: [{ aboveId: first.id, source, metadata }] };
}

/** Defines the helper above its first use, unless the notebook has it. */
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
