import type { Cell, Place } from '../core/cell';
import { asCall, asMember, type Call } from '../syntax/calls';
import type { Code } from '../syntax/code';
import {
  asAssignment,
  assignedName,
  isStatement,
  withoutParentheses,
  withParentheses
} from '../syntax/statements';
import type { SyntaxNode } from '../syntax/tree';
import type { Project } from './project';

/** The methods of Spark's reader and writer that return it. */
const SETTERS = [
  'format',
  'option',
  'options',
  'schema',
  'mode',
  'partitionBy',
  'bucketBy',
  'sortBy'
];
const FINISHERS = ['load', 'save'];

/** Calls in a row on a reader or writer. */
export interface Segment {
  readonly cell: Cell;
  /** What the first call is made on: `spark.read`, or a variable. */
  readonly base: SyntaxNode;
  readonly setters: readonly Call[];
  /** The `load` or `save` that ends it. */
  readonly finisher?: Call;
  /** The whole of it. */
  readonly node: SyntaxNode;
}

/** All that is done with one reader or writer: in one expression, or through variables. */
export interface Chain {
  /** In notebook order. */
  readonly segments: readonly Segment[];
  /** The `spark` of `spark.read`, or the `df` of `df.write`; absent where it is out of sight. */
  readonly source?: Place;
  /** Whether it is also used in ways that we cannot follow. */
  readonly escapes: boolean;
}

export function linksOf({ setters, finisher }: Segment): Call[] {
  return finisher ? [...setters, finisher] : [...setters];
}

/** Unique to a segment: a write of a read starts where the read does. */
function keyOf(cell: Cell, { start, end }: SyntaxNode): string {
  return `${cell.id}:${start}:${end}`;
}

/** The call that is made on `node`. */
function callOn(node: SyntaxNode): Call | undefined {
  const outer = withParentheses(node);
  const call = asCall(outer.parent?.parent);
  return call?.receiver === outer ? call : undefined;
}

type Run = Omit<Segment, 'cell'>;

function runCache(): Map<SyntaxNode, Run> {
  return new Map();
}

/** The calls in a row that `member`, a call or a base, is part of. */
function runThrough(code: Code, member: SyntaxNode): Run {
  const runs = code.memo(runCache);
  const known = runs.get(member);
  if (known) {
    return known;
  }
  let base = member;
  for (
    let call = asCall(base);
    call?.receiver &&
    (SETTERS.includes(call.name) ||
      (base === member && FINISHERS.includes(call.name)));
    call = asCall(base)
  ) {
    base = withoutParentheses(call.receiver);
  }
  const setters: Call[] = [];
  let next = callOn(base);
  for (; next && SETTERS.includes(next.name); next = callOn(next.node)) {
    setters.push(next);
  }
  const finisher = next && FINISHERS.includes(next.name) ? next : undefined;
  const run = runs.get(base) ?? {
    base,
    setters,
    finisher,
    node: (finisher ?? setters.at(-1))?.node ?? base
  };
  for (const node of [base, run.node, ...setters.map(call => call.node)]) {
    runs.set(node, run);
  }
  return run;
}

/** The chain that a call such as `.format(…)` or `.load(…)` belongs to. */
function chainThrough(project: Project, start: Place): Chain {
  const segments = new Map<string, Segment>();
  const sources: (Place | undefined)[] = [];
  let escapes = false;
  const pending = [start];
  for (let place = pending.pop(); place; place = pending.pop()) {
    const { cell } = place;
    const segment = {
      cell,
      ...runThrough(cell.code, withoutParentheses(place.node))
    };
    const { base, node } = segment;
    if (segments.has(keyOf(cell, base))) {
      continue;
    }
    segments.set(keyOf(cell, base), segment);

    const member = asMember(base);
    const writes =
      base.type === 'identifier'
        ? project
            .variableAt({ cell, node: base })
            .writesSeenBy({ cell, node: base })
        : [];
    for (const write of writes) {
      const assignment = asAssignment(write.use.node?.parent);
      if (assignment) {
        pending.push({ cell: write.cell, node: assignment.value });
      } else {
        sources.push(undefined);
      }
    }
    if (writes.length === 0) {
      sources.push(
        member && ['read', 'write'].includes(member.nameNode.text)
          ? { cell, node: member.receiver }
          : undefined
      );
    }

    const name = assignedName(node);
    if (segment.finisher) {
      continue;
    }
    if (!name) {
      escapes ||= !(isStatement(node) && writes.length > 0);
      continue;
    }
    const target = { cell, node: name };
    for (const { cell, use } of project.variableAt(target).readersOf(target)) {
      if (use.node) {
        pending.push({ cell, node: use.node });
      } else {
        escapes = true;
      }
    }
  }
  return {
    segments: [...segments.values()].sort(
      (a, b) => a.cell.index - b.cell.index || a.base.start - b.base.start
    ),
    source: sources[0],
    escapes: escapes || sources.length !== 1
  };
}

/** The chains that these calls belong to, each once. */
export function findChains(project: Project, calls: Iterable<Place>): Chain[] {
  const chains: Chain[] = [];
  const seen = new Set<string>();
  for (const call of calls) {
    if (
      !seen.has(keyOf(call.cell, runThrough(call.cell.code, call.node).base))
    ) {
      const chain = chainThrough(project, call);
      chains.push(chain);
      for (const { cell, base } of chain.segments) {
        seen.add(keyOf(cell, base));
      }
    }
  }
  return chains;
}
