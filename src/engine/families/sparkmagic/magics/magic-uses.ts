import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import type { Origin } from '../../../core/record';
import { ownStatement, type Call } from '../../../syntax/calls';
import type { Code } from '../../../syntax/code';
import { joined } from '../../../syntax/collections';
import { loadedExtensions } from '../../../syntax/flags';
import { stringValue } from '../../../syntax/literals';
import { magicFromText, type Magic } from '../../../syntax/magics';
import { readTemplate } from '../../../syntax/template';
import { standsAlone, type Range } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import { commandDialect, kindOf } from '../dialects';
import type { MagicKind } from '../dialects/dialect';
import { MAGIC_CALLS, SQL_EXTENSIONS } from '../dialects/flags';
import { adviceForBuilt, readCopies } from './built-text';
import { readFetch } from './transfers';

/** A use of one of the old magics, written as a magic or as a call of `run_cell_magic`. */
export interface MagicUse {
  readonly cell: Cell;
  readonly kind: MagicKind;
  readonly magic: Magic;
  /** The magic's line, or the call. */
  readonly range: Range;
  /** Undefined where it is built at run time. */
  readonly body?: string;
  /** Where the body only copied local values: the code that does so. `body` then stands in for it. */
  readonly copies?: string;
  readonly call?: {
    readonly node: SyntaxNode;
    readonly line?: SyntaxNode;
    readonly body?: SyntaxNode;
  };
  /** Why no rule can rewrite it, and what to do. */
  readonly obstacle?: string;
}

/** These work only with a body. */
const CELL_ONLY = [
  'sql',
  'configure',
  'pretty',
  'display',
  'pyspark',
  'scalaspark',
  'rspark'
];

/** How the magic is written, for messages. */
export function label({ magic }: Pick<MagicUse, 'magic'>): string {
  const [command] =
    commandDialect(magic) || magic.name.endsWith('load_ext')
      ? (/^[a-z][\w.]*/i.exec(magic.arguments) ?? [])
      : [];
  return `\`${magic.isCell ? '%%' : '%'}${magic.name}${command ? ` ${command}` : ''}\``;
}

function writtenUse(cell: Cell, magic: Magic, kind: MagicKind): MagicUse {
  const inHead = cell.head.magics.includes(magic);
  let obstacle: string | undefined;
  if (!inHead && (magic.isCell || kind === 'local')) {
    obstacle = `${label({ magic })} works only on a cell's first line. Split the cell here.`;
  } else if (!magic.isCell && CELL_ONLY.includes(magic.name)) {
    obstacle = `${label({ magic })} works only as a cell magic. Write it with \`%%\`, above its body.`;
  } else if (magic.assigned) {
    obstacle = `The value of ${label({ magic })} is used. Rewrite this line with \`spark\`.`;
  }
  return {
    cell,
    kind,
    magic,
    range: magic,
    body: inHead ? cell.source.slice(cell.head.bodyStart) : '',
    obstacle
  };
}

function calledUse(
  cell: Cell,
  call: Call,
  origin: Origin
): MagicUse | undefined {
  const isCell = call.name === 'run_cell_magic';
  const [name, line, body] = ['magic_name', 'line', 'cell'].map(
    (keyword, index): SyntaxNode | undefined =>
      call.keywords.get(keyword) ?? call.arguments[index]
  );
  const nameText = readTemplate(name)?.text.replace(/^%+/, '');
  const template =
    call.name === 'magic' ? readTemplate(name) : readTemplate(line);
  const magic = magicFromText(
    call.name === 'magic'
      ? (nameText ?? '')
      : `${nameText ?? ''} ${template?.text ?? ''}`,
    isCell
  );
  const kind =
    nameText === undefined && call.name !== 'magic'
      ? 'unsupported'
      : kindOf(magic, origin);
  if (!kind || !call.receiver) {
    return undefined;
  }

  const copies =
    kind === 'code' && !readFetch(magic).output ? readCopies(body) : undefined;
  const bodyText = isCell ? (copies?.standIn ?? stringValue(body)) : '';
  // Session settings can be rewritten around their holes; code cannot.
  const holesMatter = !['configure', 'start', 'admin'].includes(kind);
  let obstacle: string | undefined;
  if (
    nameText === undefined ||
    !template ||
    (holesMatter && (bodyText === undefined || template.holes.length > 0))
  ) {
    const hasCode = bodyText?.trim() !== '';
    obstacle = adviceForBuilt(kind, magic, { line, body, hasCode });
  } else if (
    !ownStatement(call.node) ||
    !standsAlone(cell.source, call.node) ||
    kind === 'local' ||
    kind === 'show' ||
    call.node.closest('block')?.parent?.type === 'class_definition'
  ) {
    obstacle = `This call runs ${label({ magic })}, which a plain kernel lacks. Call the code directly.`;
  } else if (
    call.node.closest('function_definition') &&
    ['configure', 'start'].includes(kind)
  ) {
    obstacle = `This function runs ${label({ magic })}, which set up the session. Make a \`SparkSession\` at the top level instead.`;
  }
  const parts = {
    node: call.node,
    line: call.name === 'magic' ? name : line,
    body
  };
  return {
    cell,
    kind,
    magic,
    range: call.node,
    body: bodyText,
    copies: copies?.code,
    call: parts,
    obstacle
  };
}

const NO_USES: readonly MagicUse[] = [];

function usesIn(origin: Origin, cell: Cell): readonly MagicUse[] {
  const calls =
    cell.language === 'python' && cell.mentions('magic(')
      ? cell.calls(...MAGIC_CALLS)
      : [];
  return [
    ...cell.magics.map(magic => {
      const kind = kindOf(magic, origin);
      return kind && writtenUse(cell, magic, kind);
    }),
    ...calls.map(call => calledUse(cell, call, origin))
  ]
    .filter(use => use !== undefined)
    .sort((a, b) => a.range.start - b.range.start);
}

function takesSql(magic: Magic): boolean {
  return loadedExtensions(magic).some(name => SQL_EXTENSIONS.includes(name));
}

function findUses(analysis: Analysis): Map<Cell, readonly MagicUse[]> {
  const { origin, cells } = analysis;
  const uses = new Map<Cell, readonly MagicUse[]>();
  const inputs = [origin?.dialect, origin?.host];
  let sqlIsTaken = false;
  for (const cell of origin ? cells : []) {
    sqlIsTaken ||= cell.magics.some(takesSql);
    const found = cell.memo(usesIn, origin!, inputs);
    const ours = sqlIsTaken
      ? found.filter(use => use.magic.name !== 'sql')
      : found;
    if (ours.length > 0) {
      uses.set(cell, ours);
    }
  }
  return uses;
}

function listUses(analysis: Analysis): MagicUse[] {
  return joined(analysis.memo(findUses).values());
}

export function allMagicUses(analysis: Analysis): readonly MagicUse[] {
  return analysis.memo(listUses);
}

export function magicUsesIn(
  analysis: Analysis,
  cell: Cell
): readonly MagicUse[] {
  return analysis.memo(findUses).get(cell) ?? NO_USES;
}

/** The uses of these kinds that a rule may rewrite. */
export function magicUses(
  analysis: Analysis,
  ...kinds: MagicKind[]
): MagicUse[] {
  return analysis.language === 'r'
    ? []
    : allMagicUses(analysis).filter(
        use => kinds.includes(use.kind) && !use.obstacle
      );
}

/** The code that a `code` magic sends to Spark. */
export function sparkCode(
  analysis: Analysis,
  { cell, call, body = '' }: MagicUse
): Code {
  return call || !cell.head.magics.length
    ? analysis.cache.get(body, analysis.language, 0)
    : cell.code;
}
