import type { Cell, Place } from '../core/cell';
import type { Code } from '../syntax/code';
import { append } from '../syntax/collections';
import { splitWords } from '../syntax/flags';
import type { SyntaxNode } from '../syntax/tree';
import type { NameUse } from './name-use';
import { namesIn } from './names';
import { isScope, namesOfScope } from './scopes';

export interface Occurrence {
  readonly cell: Cell;
  readonly use: NameUse;
}

/** Whether `write` has always run by the time that `read` does. */
function precedes(
  write: Occurrence,
  read: Occurrence,
  hasSides: boolean
): boolean {
  if (write.use.deferred || (hasSides && write.cell.side !== read.cell.side)) {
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

  constructor(
    readonly occurrences: readonly Occurrence[],
    hasSides: boolean
  ) {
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
      while (first > 0 && !precedes(writes[first], occurrence, hasSides)) {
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

function byName(uses: readonly NameUse[]): Map<string, NameUse[]> {
  const grouped = new Map<string, NameUse[]>();
  uses.forEach(use => append(grouped, use.name, use));
  return grouped;
}

function globalsByName(code: Code): Map<string, NameUse[]> {
  return byName(namesIn(code));
}

function usesByName(scope: SyntaxNode, code: Code): Map<string, NameUse[]> {
  const scopes = code.memo(scopeCache);
  return (
    scopes.get(scope) ??
    scopes.set(scope, byName(namesOfScope(scope, code))).get(scope)!
  );
}

/** The variables of one notebook or file, global and local. */
export class Variables {
  constructor(
    private readonly _cellsWith: (word: string) => readonly Cell[],
    /** Whether local code and Spark code still have variables of their own. */
    private readonly _hasSides = false
  ) {}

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
    return this._remember(name, () =>
      this._cellsWith(name).flatMap(cell =>
        [...headWords(cell), ...(cell.code.memo(globalsByName).get(name) ?? [])]
          .filter(use => use.name === name)
          .map(use => ({ cell, use }))
      )
    );
  }

  private _remember(key: string, find: () => readonly Occurrence[]): Variable {
    const variable =
      this._variables.get(key) ?? new Variable(find(), this._hasSides);
    this._variables.set(key, variable);
    return variable;
  }

  private readonly _variables = new Map<string, Variable>();
}
