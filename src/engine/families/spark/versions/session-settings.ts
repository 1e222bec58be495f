/** Finds where a notebook starts its sessions, and adds settings there. */
import { scalaString } from '../../../../snippets/literals';
import type { Analysis } from '../../../core/analysis';
import type { Cell, Place } from '../../../core/cell';
import { insert, insertBelow } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import { insertLines } from '../../../core/statement-edits';
import { projectOf } from '../../../semantic/project';
import { typeOf } from '../../../semantic/types';
import { asCall, asMember } from '../../../syntax/calls';
import {
  assignedName,
  isStatement,
  statementOf,
  withParentheses
} from '../../../syntax/statements';
import { indentAt, standsAlone, type TextEdit } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import { awaitsSession } from '../../sparkmagic';

export const DATE_PARSER = 'spark.sql.legacy.timeParserPolicy';

export type Setting = readonly [key: string, value: string];

/** A builder; a session that is made without one; or the first use of a `spark` that the kernel supplies. */
export interface SessionStart extends Place {
  readonly kind: 'builder' | 'constructor' | 'supplied';
  /** The code that may have configured it: from the start before it to the end of its own statement. */
  readonly code: string;
  /** The code that may have configured a session which it only joins. */
  readonly earlier: string;
}

const CLASSES = ['SparkSession', 'SQLContext', 'HiveContext'];
const COMMENT = /^\s*(#|\/\/)/;

type Event = Place & { kind: SessionStart['kind'] | 'stop' };

function inOrder(a: Place, b: Place): number {
  return a.cell.index - b.cell.index || a.node.start - b.node.start;
}

function builders(analysis: Analysis): Event[] {
  return analysis
    .members('builder')
    .filter(member => typeOf(analysis, member) === 'builder')
    .map(({ cell, node }) => ({
      kind: 'builder',
      cell,
      node: node.field === 'function' ? node.parent! : node
    }));
}

function constructors(analysis: Analysis): Event[] {
  return analysis
    .calls(...CLASSES)
    .filter(
      call =>
        assignedName(call.node) &&
        standsAlone(call.cell.source, statementOf(call.node)) &&
        typeOf(analysis, call)
    )
    .map(({ cell, node }) => ({ kind: 'constructor', cell, node }));
}

function supplied(analysis: Analysis): Event[] {
  if (analysis.origin) {
    return [];
  }
  const { occurrences, writes } =
    projectOf(analysis).own.variables.global('spark');
  const [first] = occurrences;
  const node = first?.use.kind === 'read' ? first.use.node : undefined;
  const member = asMember(node?.parent);
  // As in `try: spark.stop()` above the notebook's own session, where there may be none.
  const isProbe =
    member?.name === 'stop' ||
    (writes.length > 0 && node?.closest('try_statement', 'if_statement'));
  return node && member && !isProbe && !first.use.deferred
    ? [{ kind: 'supplied', cell: first.cell, node }]
    : [];
}

function stops(analysis: Analysis): Event[] {
  return analysis
    .members('stop', 'clearDefaultSession')
    .filter(
      ({ cell, receiver }) =>
        ['session', 'context'].includes(
          typeOf(analysis, { cell, node: receiver }) ?? ''
        ) || statementOf(receiver).text.includes('SparkSession')
    )
    .map(({ cell, node }) => ({ kind: 'stop', cell, node }));
}

function codeBetween(
  { cells }: Analysis,
  from: Place | undefined,
  to: Place
): string {
  return cells
    .filter(
      ({ index }) => index >= (from?.cell.index ?? 0) && index <= to.cell.index
    )
    .map(cell =>
      cell.source.slice(
        cell === from?.cell ? statementOf(from.node).end : 0,
        cell === to.cell ? statementOf(to.node).end : undefined
      )
    )
    .join('\n');
}

/** A later builder gets the running session, where our settings would undo the user's. */
export function sessionStarts(analysis: Analysis): SessionStart[] {
  // Until every session is written, it is open which builder comes first.
  if (analysis.origin && awaitsSession(analysis)) {
    return [];
  }
  const events = [builders, constructors, supplied, stops]
    .flatMap(find => find(analysis))
    .filter(({ cell }) => cell.language === analysis.language)
    .sort(inOrder);
  const starts: SessionStart[] = [];
  let running = false;
  let stop: Place | undefined;
  for (const { kind, ...place } of events) {
    if (kind === 'stop') {
      running = false;
      stop = place;
    } else if (!running) {
      const code = codeBetween(analysis, starts.at(-1), place);
      const earlier = place.node.closest('function_definition', 'lambda')
        ? analysis.cells.map(({ source }) => source).join('\n')
        : codeBetween(analysis, stop, place);
      starts.push({ kind, ...place, code, earlier });
      // One in a function or a branch may never run.
      running = kind === 'supplied' || !statementOf(place.node).parent?.parent;
    }
  }
  return starts;
}

/** Whether the session gets this key when it starts. To set it on a running session is too late for the code above. */
export function hasSetting(
  { kind, cell, code }: SessionStart,
  key: string
): boolean {
  const quoted = new RegExp(`${key.replaceAll('.', '\\.')}["']?\\]?\\s*[,:=]`);
  return (kind === 'builder' ? code : `${code}\n${cell.source}`)
    .split('\n')
    .some(
      line =>
        quoted.test(line) &&
        !COMMENT.test(line) &&
        (kind !== 'builder' || !/\.conf\.|\.[gs]etConf\(|\bSET\b/.test(line))
    );
}

/** Whether the user may have given the key another value by the time that this start runs. */
export function mayUndo(
  { earlier }: SessionStart,
  [key, value]: Setting
): boolean {
  return earlier
    .split('\n')
    .some(
      line =>
        line.includes(key) &&
        !COMMENT.test(line) &&
        !line.toLowerCase().includes(value.toLowerCase())
    );
}

/** The links after `start`, each as the text from its receiver to its name, and the whole chain. */
function chainFrom(
  { source }: Cell,
  start: SyntaxNode
): { gaps: TextEdit[]; chain: SyntaxNode } {
  const gaps = [];
  let chain = start;
  for (
    let link = asMember(chain.parent);
    link?.receiver === chain;
    link = asMember(chain.parent)
  ) {
    const end = link.nameNode.start;
    gaps.push({ start: chain.end, end, text: source.slice(chain.end, end) });
    chain = link.node.field === 'function' ? link.node.parent! : link.node;
  }
  return { gaps, chain };
}

/** They go first, so that whatever the user's own links set wins. */
function addLinks({ cell, node }: Place, links: readonly string[]): CellEdit[] {
  const { gaps, chain } = chainFrom(cell, node);
  const joined = (gap: string): string =>
    links.map(link => gap + link).join('');
  const broken = gaps
    .find(({ text }) => text.includes('\n'))
    ?.text.replace(/[ \t]*(#|\/\/).*/g, '')
    .replace(/\r?\n\s*\n/g, '\n');
  if (broken) {
    const rest =
      gaps[0].text === '.' && broken.endsWith('.') ? broken.slice(0, -1) : '';
    return [insert(cell, node.end, joined(broken) + rest)];
  }
  // Scala 2.12's shell refuses a cell that ends in parentheses.
  const isWhole =
    assignedName(chain) !== undefined ||
    (isStatement(chain) && cell.language === 'python');
  if (
    !isWhole ||
    // A magic such as `%time` ends with its line.
    !standsAlone(cell.source, statementOf(chain)) ||
    chain.text.includes('\n') ||
    withParentheses(chain) !== chain
  ) {
    return [insert(cell, node.end, joined('.'))];
  }
  const outer = `\n${indentAt(cell.source, chain.start)}`;
  const inner = outer + (cell.language === 'python' ? '    ' : '  ');
  return [
    insert(cell, chain.start, `(${inner}`),
    insert(cell, node.end, joined(`${inner}.`)),
    ...gaps.map(({ start }) => insert(cell, start, inner)),
    insert(cell, chain.end, `${outer})`)
  ];
}

export function addSettings(
  start: SessionStart,
  remark: string,
  settings: readonly Setting[]
): CellEdit[] {
  const { kind, cell, node } = start;
  const comment = `${cell.language === 'python' ? '#' : '//'} ${remark}`;
  const calls = (name: string): string[] =>
    settings.map(setting => `${name}(${setting.map(scalaString).join(', ')})`);
  if (kind === 'builder') {
    return [
      ...insertLines(cell, node, [comment]),
      ...addLinks(start, calls('config'))
    ];
  }
  if (kind === 'supplied') {
    const first = cell.root!.parts.find(({ end }) => end >= node.end)!;
    return insertLines(cell, first, [comment, ...calls('spark.conf.set')]);
  }
  const setter = asCall(node)!.name === 'SparkSession' ? 'conf.set' : 'setConf';
  const lines = [comment, ...calls(`${assignedName(node)!.text}.${setter}`)];
  const range = { start: statementOf(node).start, end: node.end };
  return [insertBelow(cell, range, ...lines)];
}
