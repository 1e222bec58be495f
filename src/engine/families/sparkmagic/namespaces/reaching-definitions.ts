/** Follows the values that each name may hold, on each side and with the sides merged. */
import type { Side } from '../../../core/cell';
import { BUILTINS } from '../../../semantic/known-names';
import { certainUntil } from '../../../semantic/names';
import { starExports } from '../../../semantic/star-imports';
import type { MagicUse } from '../magics/magic-uses';
import { readSend } from '../magics/transfers';
import { LIVY_NAMES } from '../session/predefined-names';
import type { Access } from './accesses';

export interface Collision {
  readonly name: string;
  /** The first read that would get the other side's value. Absent for the names of the session, which its cell may set at any point. */
  readonly read?: Access;
}

/** A write stands for its value, unless that is known to equal another's. */
type Value = Access | string;

/** A star import of an unknown module, which may or may not have bound the name. */
function isGuess(value: Value): value is Access {
  return typeof value !== 'string' && value.use.kind === 'star';
}

const SIDES: readonly Side[] = ['local', 'spark'];

interface NameState {
  readonly held: Record<Side | 'merged', Set<Value>>;
  /** Uses in functions, by the side whose later cells may call them. */
  readonly late: Record<Side, Access[]>;
  /** A write in a branch or a loop, which is certain for the rest of that block. */
  cover?: { readonly write: Access; readonly end: number };
}

function newState(name: string): NameState {
  const builtin = BUILTINS.has(name) ? ['builtin'] : [];
  const onSpark = LIVY_NAMES.includes(name) ? ['livy'] : builtin;
  return {
    held: {
      local: new Set(builtin),
      spark: new Set(onSpark),
      merged: new Set(onSpark)
    },
    late: { local: [], spark: [] }
  };
}

function sendsItself({ via, use }: Access): boolean {
  const send = via?.kind === 'send' ? readSend(via.magic) : undefined;
  return (
    send !== undefined &&
    !send.isFrame &&
    send.input?.text === use.name &&
    (send.output ?? send.input).text === use.name
  );
}

/** The names that a session cell sets, and how code makes such a value itself. */
const SESSION_NAMES = new Map([
  ['spark', /getOrCreate\(\s*\)[\s)]*$/],
  ['sc', /[sS]parkContext\b/],
  ['sqlContext', /(SQL|Hive)Context\b/]
]);

/** Local code that gives one of those names some other value. */
function takesSessionName({ side, use }: Access): boolean {
  const makes =
    side === 'local' && use.kind === 'write'
      ? SESSION_NAMES.get(use.name)
      : undefined;
  return (
    makes !== undefined &&
    !makes.test(use.node?.parent?.child('right')?.text ?? '')
  );
}

export class ReachingDefinitions {
  readonly strays: Access[] = [];
  readonly collisions = new Map<string, Collision>();
  readonly doubtfulStars = new Map<Access, string>();
  readonly readers = new Map<MagicUse, Set<Side>>();

  constructor(
    accesses: readonly Access[],
    private readonly _merged: boolean
  ) {
    for (const { use } of accesses) {
      this._names.add(use.name);
      if (use.kind === 'write') {
        this._written.add(use.name);
      }
    }
  }

  addCell(accesses: readonly Access[]): void {
    // Only code of the cell's own can call a function, and it may do so at any point.
    const callers = new Set(
      accesses.filter(access => this._mayCall(access)).map(({ side }) => side)
    );
    const callFunctions = (): void =>
      callers.forEach(side => this._enter(side));
    callFunctions();
    for (const access of accesses) {
      // A write hides what a call just before it would have read.
      if (access.use.kind !== 'read' && !access.use.deferred) {
        callFunctions();
      }
      this._add(access);
    }
    callFunctions();
  }

  /** Livy's names and Python's lead to none of the notebook's functions, so the code that our fixes add calls none. */
  private _mayCall({ use, via }: Access): boolean {
    if (via) {
      return via.call !== undefined;
    }
    return (
      use.kind === 'read' &&
      !use.deferred &&
      !LIVY_NAMES.includes(use.name) &&
      (!BUILTINS.has(use.name) || this._written.has(use.name))
    );
  }

  /** Code runs on this side, so the functions defined there may. */
  private _enter(side: Side): void {
    for (const variable of this._changed[side]) {
      for (const access of variable.late[side]) {
        if (access.use.kind === 'write') {
          variable.held.merged.add(access.use.value ?? access);
          variable.held[access.side].add(access.use.value ?? access);
        } else {
          this._read(variable, access);
        }
      }
    }
    this._changed[side].clear();
  }

  private _add(access: Access): void {
    const { side, use } = access;
    if (use.kind === 'star') {
      this._importAll(access);
      return;
    }
    const variable = this._variable(use.name);
    if (use.kind === 'read' || use.kind === 'delete') {
      const { cover } = variable;
      const covered =
        cover?.write.cell === access.cell &&
        cover.write.side === side &&
        !access.via &&
        use.start < cover.end;
      if (use.deferred) {
        this._defer(variable, access);
      }
      // A function may also run where it stands, as `map` runs a lambda.
      if (!covered) {
        this._read(variable, access);
      }
    }
    if (use.kind === 'write' && sendsItself(access)) {
      variable.held.spark = new Set(variable.held.local);
    } else if (use.kind === 'write' || use.kind === 'delete') {
      this._write(
        variable,
        access,
        use.value ?? access,
        !use.conditional && !use.deferred
      );
    }
    if (takesSessionName(access)) {
      this.collisions.set(use.name, { name: use.name });
    }
    if (access.via && side === 'local' && use.kind === 'write') {
      // A local function reads the frame of this `-o`, whether or not a cell calls it.
      variable.late.local
        .filter(late => late.use.kind === 'read')
        .forEach(read => this._read(variable, read));
    }
  }

  private _defer(variable: NameState, access: Access): void {
    // A local function can run Spark code, through `run_cell_magic`.
    const caller = access.via ? access.cell.side : access.side;
    const late = variable.late[this._merged ? 'local' : caller];
    if (
      !late.some(
        ({ side, use }) => side === access.side && use.kind === access.use.kind
      )
    ) {
      late.push(access);
    }
    SIDES.forEach(side => this._changed[side].add(variable));
  }

  private _read({ held }: NameState, read: Access): void {
    const { side, use } = read;
    const own = held[side];
    // Such a read did not fail for lack of a value: it is under `try`, or a shell variable.
    const tolerant =
      !read.via &&
      (!use.node || use.node.closest('try_statement') !== null) &&
      !use.inText;
    if (
      own.size === 0 &&
      held.merged.size > 0 &&
      tolerant &&
      ![...held.merged].every(isGuess)
    ) {
      this.strays.push(read);
    }
    for (const value of [...own].every(isGuess) ? held.merged : own) {
      // Sending a string under its own name leaves no code, so it is no reader.
      if (typeof value !== 'string' && value.via && !sendsItself(read)) {
        this.readers.set(
          value.via,
          (this.readers.get(value.via) ?? new Set<Side>()).add(side)
        );
      }
    }
    for (const value of own.size > 0 ? held.merged : []) {
      // A first value that the other side left alone is no danger.
      if (own.has(value) || value === 'builtin' || value === 'livy') {
        continue;
      }
      const guesses = [...own].filter(isGuess);
      const star =
        [value].find(isGuess) ??
        (guesses.length === own.size ? guesses[0] : undefined);
      if (star) {
        this.doubtfulStars.set(star, use.name);
      } else if (!this.collisions.has(use.name)) {
        this.collisions.set(use.name, { name: use.name, read });
      }
    }
  }

  private _write(
    variable: NameState,
    write: Access,
    known: Value,
    certain: boolean
  ): void {
    const { held } = variable;
    // An equal value is harmless only if it is the one value that the other side can hold.
    const other = held[write.side === 'local' ? 'spark' : 'local'];
    const value = other.size > 1 && other.has(known) ? write : known;
    if (variable.cover?.write.side !== write.side) {
      variable.cover = undefined;
    }
    if (certain) {
      held[write.side].clear();
      held.merged.clear();
    }
    held[write.side].add(value);
    held.merged.add(value);
    if (write.use.deferred) {
      this._defer(variable, write);
    } else if (
      write.use.conditional &&
      !(
        variable.cover?.write.cell === write.cell &&
        write.use.start < variable.cover.end
      )
    ) {
      variable.cover = { write, end: certainUntil(write.use) };
    }
    for (const side of SIDES) {
      this._changed[side].add(variable);
    }
  }

  private _importAll(star: Access): void {
    const module = star.use.name;
    for (const name of this._names) {
      const exported = starExports(module, name);
      const variable = exported === 'no' ? undefined : this._variable(name);
      if (variable && exported === 'yes') {
        this._write(
          variable,
          star,
          `import ${module}.${name}`,
          !star.use.conditional
        );
      } else if (variable && !LIVY_NAMES.includes(name)) {
        this._write(variable, star, star, false);
      }
    }
  }

  private _variable(name: string): NameState {
    const variable = this._variables.get(name) ?? newState(name);
    this._variables.set(name, variable);
    return variable;
  }

  private readonly _names = new Set<string>();
  private readonly _written = new Set<string>();
  private readonly _variables = new Map<string, NameState>();
  /** The variables that have changed since each side last ran. */
  private readonly _changed: Record<Side, Set<NameState>> = {
    local: new Set(),
    spark: new Set()
  };
}
