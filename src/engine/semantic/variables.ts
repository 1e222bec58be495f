import type { Cell } from '../core/cell';
import type { Code } from '../syntax/code';
import { splitWords } from '../syntax/flags';
import type { SyntaxNode } from '../syntax/tree';
import { namesIn, type NameUse } from './names';
import { isScope, namesOfScope } from './scopes';

/** A node, with its cell: cells of equal text share their nodes. */
export interface Place {
  readonly cell: Cell;
  readonly node: SyntaxNode;
}

export interface Occurrence {
  readonly cell: Cell;
  readonly use: NameUse;
}

/** Past this many names, indexing every cell beats searching the text for each. */
const SEARCHES_BEFORE_INDEX = 32;

function append<Key, Value>(
  map: Map<Key, Value[]>,
  key: Key,
  value: Value
): void {
  const values = map.get(key);
  if (values) {
    values.push(value);
  } else {
    map.set(key, [value]);
  }
}

/** Whether `write` has always run by the time that `read` does. */
function precedes(write: Occurrence, read: Occurrence): boolean {
  if (write.use.deferred || write.cell.side !== read.cell.side) {
    return false;
  }
  const statement = write.use.node?.parent;
  const block = (
    statement?.parent?.type === 'expression_statement'
      ? statement.parent
      : statement
  )?.parent;
  return (
    !write.use.conditional ||
    (write.cell === read.cell &&
      block?.type === 'block' &&
      statement?.type !== 'for_statement' &&
      read.use.end <= block.end)
  );
}

/** One variable's occurrences, and which of its writes each read can see. */
export class Variable {
  readonly writes: readonly Occurrence[];

  constructor(readonly occurrences: readonly Occurrence[]) {
    const writes = occurrences.filter(({ use }) => use.kind === 'write');
    this.writes = writes;
    // These can run after a read that stands above them.
    const late = writes.filter(({ use }) => use.deferred);
    let passed = 0;
    for (const occurrence of occurrences) {
      const { cell, use } = occurrence;
      if (use.node) {
        append(this._at, use.node, occurrence);
      }
      if (use.kind === 'write') {
        passed++;
        continue;
      }
      let first = passed - 1;
      while (first > 0 && !precedes(writes[first], occurrence)) {
        first--;
      }
      let last = passed;
      while (
        use.conditional &&
        writes[last]?.cell === cell &&
        writes[last].use.conditional &&
        inOneLoop(use, writes[last].use)
      ) {
        last++;
      }
      const nearest = use.deferred
        ? writes
        : writes.slice(Math.max(first, 0), last);
      const seen =
        late.length > 0 ? [...new Set([...nearest, ...late])] : nearest;
      this._seen.set(occurrence, seen);
      for (const write of seen) {
        append(this._readers, write, occurrence);
      }
    }
  }

  /** The writes whose value the name at `read` may have. */
  writesSeenBy(read: Place): readonly Occurrence[] {
    return this._related(this._seen, read);
  }

  /** The occurrences that may see the value bound at `write`. */
  readersOf(write: Place): readonly Occurrence[] {
    return this._related(this._readers, write);
  }

  private _related(
    relation: ReadonlyMap<Occurrence, readonly Occurrence[]>,
    { cell, node }: Place
  ): readonly Occurrence[] {
    const occurrence = this._at.get(node)?.find(other => other.cell === cell);
    return (occurrence && relation.get(occurrence)) ?? [];
  }

  private readonly _at = new Map<SyntaxNode, Occurrence[]>();
  private readonly _seen = new Map<Occurrence, readonly Occurrence[]>();
  private readonly _readers = new Map<Occurrence, Occurrence[]>();
}

function inOneLoop(read: NameUse, write: NameUse): boolean {
  const loop = write.node?.closest(
    'for_statement',
    'while_statement',
    'for_expression',
    'while_expression'
  );
  return Boolean(loop && loop.start < read.start);
}

function topLevelNames(code: Code): readonly NameUse[] {
  return code.language === 'scala' && code.tree
    ? namesOfScope(code.tree.root, code)
    : namesIn(code);
}

/** A name on a cell magic's line may be read or written there: `-i name`, `-o name`, `$name`. */
function headWords({ head }: Cell): NameUse[] {
  return head.magics.flatMap(splitWords).flatMap(({ text, start, end }) => {
    const name = text.replace(/[${}]/g, '');
    return [
      { name, kind: 'read', start, end },
      { name, kind: 'write', start, end, conditional: true }
    ];
  });
}

function scopeCache(): Map<SyntaxNode, Map<string, NameUse[]>> {
  return new Map();
}

function usesByName(scope: SyntaxNode, code: Code): Map<string, NameUse[]> {
  const scopes = code.memo(scopeCache);
  let byName = scopes.get(scope);
  if (!byName) {
    byName = new Map();
    for (const use of namesOfScope(scope, code)) {
      append(byName, use.name, use);
    }
    scopes.set(scope, byName);
  }
  return byName;
}

/** The variables of one notebook or file, global and local. */
export class Variables {
  constructor(readonly cells: readonly Cell[]) {}

  /** The variable that an identifier stands for. */
  at({ cell, node }: Place): Variable {
    let inFunction = false;
    for (let scope = node.parent; scope; scope = scope.parent) {
      if (
        !isScope(scope, cell.code) ||
        (scope === node.parent && node.field === 'name')
      ) {
        continue;
      }
      // A Python method does not see its class's variables.
      const skipped =
        inFunction &&
        cell.language === 'python' &&
        scope.type === 'class_definition';
      const uses = skipped
        ? undefined
        : usesByName(scope, cell.code).get(node.text);
      if (uses) {
        return this._remember(
          `${cell.id}:${scope.start}:${scope.type}:${node.text}`,
          () => uses.map(use => ({ cell, use }))
        );
      }
      inFunction = true;
    }
    return this.global(node.text);
  }

  global(name: string): Variable {
    return this._remember(name, () => {
      if (!this._index && ++this._searches > SEARCHES_BEFORE_INDEX) {
        this._index = index(this.cells);
      }
      return (
        (
          this._index ?? index(this.cells.filter(cell => cell.mentions(name)))
        ).get(name) ?? []
      );
    });
  }

  private _remember(key: string, find: () => readonly Occurrence[]): Variable {
    const variable = this._variables.get(key) ?? new Variable(find());
    this._variables.set(key, variable);
    return variable;
  }

  private _searches = 0;
  private _index?: Map<string, Occurrence[]>;
  private readonly _variables = new Map<string, Variable>();
}

function index(cells: readonly Cell[]): Map<string, Occurrence[]> {
  const byName = new Map<string, Occurrence[]>();
  for (const cell of cells) {
    for (const use of [...headWords(cell), ...cell.code.memo(topLevelNames)]) {
      append(byName, use.name, { cell, use });
    }
  }
  return byName;
}
