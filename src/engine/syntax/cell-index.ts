/** What a cell's code calls, reads and imports, found in one walk and kept with its text. */
import { asCall, asMember, type Call, type Member } from './calls';
import type { Code } from './code';
import { append } from './collections';
import type { SyntaxNode } from './tree';

export interface CellIndex {
  /** By the name of the function or method. */
  readonly calls: ReadonlyMap<string, readonly Call[]>;
  /** Each `receiver.name`, called or not, by that name. */
  readonly members: ReadonlyMap<string, readonly Member[]>;
  readonly imports: readonly SyntaxNode[];
}

const IMPORTS = [
  'import_statement',
  'import_from_statement',
  'import_declaration'
];

function buildIndex({ tree }: Code): CellIndex {
  const calls = new Map<string, Call[]>();
  const members = new Map<string, Member[]>();
  const imports: SyntaxNode[] = [];
  for (const node of tree?.root.findAll(
    'call',
    'call_expression',
    'attribute',
    'field_expression',
    ...IMPORTS
  ) ?? []) {
    const call = asCall(node);
    const member = asMember(node);
    if (call) {
      append(calls, call.name, call);
    } else if (member) {
      append(members, member.name, member);
    } else if (IMPORTS.includes(node.type)) {
      imports.push(node);
    }
  }
  return { calls, members, imports };
}

export function indexOf(code: Code): CellIndex {
  return code.memo(buildIndex);
}

function lookUp<T extends Call | Member>(
  code: Code,
  names: readonly string[],
  section: (index: CellIndex) => ReadonlyMap<string, readonly T[]>
): T[] {
  const found: T[] = [];
  for (const name of names) {
    const own = code.words.has(name) && section(indexOf(code)).get(name);
    for (const item of own || []) {
      found.push(item);
    }
  }
  return found.sort((a, b) => a.nameNode.start - b.nameNode.start);
}

/** The calls of functions or methods with these names, in source order. Code that has none of the names is not parsed. */
export function callsIn(code: Code, names: readonly string[]): Call[] {
  return lookUp(code, names, index => index.calls);
}

/** Likewise each `receiver.name`. Scala may leave out the brackets of a call. */
export function membersIn(code: Code, names: readonly string[]): Member[] {
  return lookUp(code, names, index => index.members);
}
