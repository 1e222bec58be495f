import { pythonString } from '../../../../snippets/literals';
import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { replace } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import type { Report, Rule } from '../../../core/rule';
import { maskSecrets } from '../../../core/secrets';
import { textsOf } from '../../../semantic/texts';
import { asCall } from '../../../syntax/calls';
import { stringValue } from '../../../syntax/literals';
import { isStatement } from '../../../syntax/statements';
import type { Range } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import { magicUses } from '../../sparkmagic';
import { references } from './io-calls';
import { pairFor, pairsOf } from './path-map';

/** What may stand before a path inside a string or a query, and after one. */
const OPENS = '\'"`,=( \t\n';
const ENDS = '\'"`,;)\\ \t\r\n';

/** Text that means the same in every kind of string, format and query. */
const PLAIN = /^[\p{L}\p{N}_\-./:@+=~ ]+$/u;

/** A string literal, or the SQL or JSON of a magic. */
type Region = Range & { readonly node?: SyntaxNode };

function regionsOf(analysis: Analysis, cell: Cell): Region[] {
  const isMagic = magicUses(analysis, 'sql', 'configure').some(
    use => use.cell === cell && !use.call
  );
  return isMagic
    ? [{ start: cell.head.bodyStart, end: cell.source.length }]
    : (cell.root?.findAll('string', 'interpolated_string') ?? [])
        .filter(node => !isStatement(node))
        .map(node => ({ start: node.start, end: node.end, node }));
}

function contentStart(node: SyntaxNode): number {
  return node.start + (/^\w*(?:"""|'''|["'])/.exec(node.text)?.[0].length ?? 0);
}

/** In `root + "/data"`, the literal only goes on with a path. */
function continuesPath(literal: SyntaxNode): boolean {
  const node =
    literal.parent?.type === 'interpolated_string_expression'
      ? literal.parent
      : literal;
  const { parent } = node;
  const joins =
    parent?.type === 'concatenated_string' ||
    parent?.child('operator')?.text === '+' ||
    asCall(parent?.parent)?.name === 'join';
  if (!parent || !joins || parent.parts[0] === node) {
    return false;
  }
  const before =
    parent.parts[0].type === 'identifier'
      ? ''
      : parent.text.slice(0, node.start - parent.start);
  return !/['`( ]["']+[\s+\\]*$/.test(before);
}

function report(
  cell: Cell,
  range: Range,
  [from, to]: readonly string[],
  edit?: () => CellEdit
): Report {
  const message = maskSecrets(`You mapped \`${from}\` to \`${to}\`.`);
  return {
    cell,
    range,
    breaksCell: false,
    ...(edit
      ? {
          level: 'review',
          message: `${message} After the fix this code uses the new place: see that the data is there.`,
          step: { patch: () => ({ edits: [edit()] }) }
        }
      : {
          level: 'manual',
          message: `${message} No fix can write that into this text: change it yourself.`
        })
  };
}

function* inRegion(
  { options }: Analysis,
  cell: Cell,
  { start, end, node }: Region
): Iterable<Report> {
  const { source } = cell;
  const starts = new Set(
    pairsOf(options.pathMap).flatMap(([from]) => {
      const found: number[] = [];
      for (
        let at = source.indexOf(from, start);
        at >= 0 && at < end;
        at = source.indexOf(from, at + 1)
      ) {
        found.push(at);
      }
      return found;
    })
  );
  for (const at of starts) {
    const pair = OPENS.includes(source[at - 1])
      ? pairFor(options.pathMap, source.slice(at, end), ENDS)
      : undefined;
    const opensLiteral = node !== undefined && at === contentStart(node);
    if (
      !pair ||
      (opensLiteral && !pair[0].includes(':') && continuesPath(node))
    ) {
      continue;
    }
    // A word of a query or a sentence is no relative path.
    if (
      !pair[0].includes('/') &&
      !(`'"\``.includes(source[at - 1]) && source[at + pair[0].length] === '/')
    ) {
      continue;
    }
    const [from, to] = pair;
    const range = { start: at, end: at + from.length };
    const whole =
      opensLiteral && !node.parent?.type.match(/attribute|binary|field_expr/)
        ? stringValue(node)
        : undefined;
    if (pairFor(options.pathMap, to + source.slice(range.end, end), ENDS)) {
      yield report(cell, range, pair);
    } else if (PLAIN.test(to)) {
      yield report(cell, range, pair, () => replace(cell, range, to));
    } else if (node && whole?.startsWith(from)) {
      yield report(cell, range, pair, () =>
        replace(cell, node, pythonString(to + whole.slice(from.length)))
      );
    } else {
      yield report(cell, range, pair);
    }
  }
}

/** The source that spells the prefix in `f"s3://{bucket}/…"`, where it ends with a field or in the text after one. */
function spanOf(
  analysis: Analysis,
  cell: Cell,
  literal: SyntaxNode,
  prefix: string
): Range | undefined {
  const start = contentStart(literal);
  let [offset, spelled] = [start, ''];
  for (const field of literal.parts.filter(
    ({ type }) => type === 'interpolation'
  )) {
    const [text, ...others] = textsOf(analysis, {
      cell,
      node: field.findAll('identifier')[0] ?? field
    });
    const isName = /^\$?\{?\w+\}?$/.test(field.text);
    spelled += cell.source.slice(offset, field.start) + text.value;
    offset = field.end;
    if (!isName || others.length > 0 || !prefix.startsWith(spelled)) {
      return undefined;
    }
    if (cell.source.startsWith(prefix.slice(spelled.length), offset)) {
      return { start, end: offset + prefix.length - spelled.length };
    }
  }
  return undefined;
}

/** Paths whose mapped start is put together from parts, so that it stands in no one literal. */
function* fromParts(
  analysis: Analysis,
  reported: ReadonlySet<SyntaxNode | undefined>
): Iterable<Report> {
  const seen = new Set<unknown>();
  for (const { kind, name, cell, range, literals = [] } of references(
    analysis
  )) {
    const pair =
      kind === 'path' && literals.length > 0
        ? pairFor(analysis.options.pathMap, name)
        : undefined;
    if (!pair || literals.some(literal => reported.has(literal))) {
      continue;
    }
    const [first] = literals;
    const owner = analysis.cells.findLast(
      other =>
        other.index <= cell.index &&
        other.mentions(first.text) &&
        other.root === first.closest('module', 'compilation_unit')
    );
    const span =
      owner && PLAIN.test(pair[1])
        ? spanOf(analysis, owner, first, pair[0])
        : undefined;
    if (!seen.has(span ? first : range)) {
      seen.add(span ? first : range);
      yield owner && span
        ? report(owner, span, pair, () => replace(owner, span, pair[1]))
        : report(cell, range, pair);
    }
  }
}

export const unmappedPath: Rule = {
  id: 'unmapped-path',
  summary: 'The code still uses a path that you have mapped to a new one.',
  why:
    'Map the start of a path once, with `--map-path OLD=NEW` or in the sidebar, and the fix changes it wherever it ' +
    'stands as whole segments in a string or a query. It is review, since only you know that the data is there.',
  example: {
    options: { pathMap: { 's3://sales': '/data/sales' } },
    before: ['orders = spark.read.parquet(f"s3://sales/orders/{day}")'],
    after: ['orders = spark.read.parquet(f"/data/sales/orders/{day}")']
  },
  triggers: { when: ({ options }) => Object.keys(options.pathMap).length > 0 },
  *check(analysis) {
    if (analysis.kernel.family === 'foreign') {
      return;
    }
    const prefixes = pairsOf(analysis.options.pathMap).map(([from]) => from);
    const reported = new Set<SyntaxNode | undefined>();
    for (const cell of analysis.cells.filter(other =>
      other.mentions(...prefixes)
    )) {
      for (const region of regionsOf(analysis, cell)) {
        for (const found of inRegion(analysis, cell, region)) {
          reported.add(region.node);
          yield found;
        }
      }
    }
    yield* fromParts(analysis, reported);
  }
};
