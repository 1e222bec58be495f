/** Cells on Adobe's `platform_sdk`, which only its hosted JupyterLab has: in Python, or in R through reticulate. */
import { pythonString as quote } from '../literals';
import type { Draft } from './draft';
import { chain, list, SHOWN_ROWS } from './layout';
import {
  conditionsOf,
  type Column,
  type Condition,
  type Operator,
  type ReadOptions
} from './read-options';
import { checkedValue, kindOf, pythonBoolean } from './values';

/** The only tests that the SDK has. */
export const SDK_METHODS: Partial<Record<Operator, string>> = {
  '==': 'eq',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge'
};

/** How each language spells a call into Python. */
interface Syntax {
  readonly setup: readonly string[];
  readonly context: string;
  readonly assign: string;
  readonly dot: string;
  member(path: string): string;
  sequence(items: readonly string[]): string;
  pair(first: string, second: string): string;
  integer(value: number): string;
  boolean(value: string): string;
}

function pythonSyntax(draft: Draft): Syntax {
  return {
    setup: [],
    context: 'get_platform_sdk_client_context()',
    assign: '=',
    dot: '.',
    member: path => draft.import(`platform_sdk.${path}`),
    sequence: items => list('python', '[', items, ']'),
    pair: (first, second) => `(${first}, ${second})`,
    integer: value => `${value}`,
    boolean: pythonBoolean
  };
}

function rSyntax({ outline }: Draft): Syntax {
  const sdk = outline.freeName('psdk');
  return {
    setup: [
      'library(reticulate)',
      'use_python("/usr/local/bin/ipython")',
      'py_run_file("~/.ipython/profile_default/startup/platform_sdk_context.py")',
      `${sdk} <- import("platform_sdk")`,
      ''
    ],
    context: 'py$get_platform_sdk_client_context()',
    assign: '<-',
    dot: '$',
    member: path => [sdk, ...path.split('.')].join('$'),
    sequence: items => list('r', 'list(', items, ')'),
    pair: (first, second) => `tuple(${first}, ${second})`,
    integer: value => `${value}L`,
    boolean: value => value.toUpperCase()
  };
}

function syntaxOf(draft: Draft): Syntax {
  return draft.language === 'r' ? rSyntax(draft) : pythonSyntax(draft);
}

function name({ path }: Column): string {
  return quote(path.join('.'));
}

function test(syntax: Syntax, reader: string, condition: Condition): string {
  const { column, operator } = condition;
  const method = SDK_METHODS[operator];
  if (!method) {
    throw new Error(`platform_sdk has no "${operator}" test.`);
  }
  const value = checkedValue(condition);
  const kind = kindOf(column);
  const literal =
    kind === 'boolean'
      ? syntax.boolean(value)
      : kind === 'integer' || kind === 'number'
        ? value
        : quote(value);
  return `${reader}[${name(column)}]${syntax.dot}${method}(${literal})`;
}

export function sdkRead(draft: Draft, options: ReadOptions): string[] {
  const { columns, distinct, sort, offset, limit } = options;
  const syntax = syntaxOf(draft);
  const { assign, context, dot } = syntax;
  const frame = draft.variable('df');
  const reader = draft.variable('reader');
  const [first, ...rest] = conditionsOf(options, draft.dataset.fields).map(
    condition => test(syntax, reader, condition)
  );
  const order = sort.map(({ column, descending }) =>
    syntax.pair(name(column), descending ? '"desc"' : '"asc"')
  );
  const calls = [
    ...(columns.length > 0
      ? [`select(${syntax.sequence(columns.map(name))})`]
      : []),
    ...(distinct ? ['distinct()'] : []),
    ...(first
      ? [`where(${[first, ...rest.map(next => `And(${next})`)].join(dot)})`]
      : []),
    ...(sort.length > 0 ? [`sort(${syntax.sequence(order)})`] : []),
    ...(limit === null ? [] : [`limit(${syntax.integer(limit)})`]),
    ...(limit !== null || offset > 0
      ? [`offset(${syntax.integer(offset)})`]
      : []),
    'read()'
  ];
  return [
    ...syntax.setup,
    list(
      draft.language,
      `${reader} ${assign} ${syntax.member('dataset_reader.DatasetReader')}(`,
      [context, `dataset_id=${quote(draft.dataset.id)}`],
      ')'
    ),
    chain(draft.language, `${frame} ${assign} `, [
      reader,
      ...calls.map(call => dot + call)
    ]),
    draft.language === 'r'
      ? `head(${frame}, ${SHOWN_ROWS})`
      : `${frame}.head(${SHOWN_ROWS})`
  ];
}

export function sdkWrite(draft: Draft, frame: string): string[] {
  const syntax = syntaxOf(draft);
  const { assign, context, dot } = syntax;
  const dataset = draft.variable('dataset');
  const writer = draft.variable('writer');
  return [
    ...syntax.setup,
    chain(draft.language, `${dataset} ${assign} `, [
      `${syntax.member('models.Dataset')}(${context})`,
      `${dot}get_by_id(dataset_id=${quote(draft.dataset.id)})`
    ]),
    `${writer} ${assign} ${syntax.member('dataset_writer.DatasetWriter')}(${context}, ${dataset})`,
    `${writer}${dot}write(${frame}, file_format="json")`
  ];
}
