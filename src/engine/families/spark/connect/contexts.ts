/** Where a document has a `SparkContext` or an `SQLContext`, whatever it calls them. */
import type { Analysis } from '../../../core/analysis';
import type { Place } from '../../../core/cell';
import { projectOf } from '../../../semantic/project';
import { writesSeenBy } from '../../../semantic/qualified-names';
import { typeOf, typeOfWrite } from '../../../semantic/types';
import { asCall, asMember } from '../../../syntax/calls';
import {
  asAssignment,
  assignedName,
  statementOf,
  withoutParentheses
} from '../../../syntax/statements';
import { contains } from '../../../syntax/text';
import { nextLink, type Link } from './chains';

const CLASSES = ['SparkContext', 'SQLContext', 'HiveContext'];
const MEMBERS = ['sparkContext', '_sc', 'sqlContext', 'sql_ctx'];

export interface ContextUse extends Place {
  readonly type: 'context' | 'sql-context';
  /** False where the name may hold something else too. */
  readonly isCertain: boolean;
  /** Present where the statement only gives it a name: what reads that name. Undefined stands for a magic. */
  readonly readers?: readonly (Place | undefined)[];
}

function sources(analysis: Analysis): Place[] {
  const { variables } = projectOf(analysis).own;
  const predefined = ['sc', 'sqlContext']
    .flatMap(name => variables.global(name).occurrences)
    .flatMap(({ cell, use }) =>
      use.kind === 'read' && use.node ? [{ cell, node: use.node }] : []
    );
  const made = analysis
    .cellsWith(...CLASSES)
    .flatMap(cell =>
      (
        cell.root?.findAll('call', 'call_expression', 'instance_expression') ??
        []
      )
        .filter(
          node =>
            node.type === 'instance_expression' ||
            [...CLASSES, 'getOrCreate'].includes(asCall(node)?.name ?? '') ||
            !asCall(node)?.receiver
        )
        .map(node => ({ cell, node }))
    );
  return [...predefined, ...made, ...analysis.members(...MEMBERS)];
}

function contextType(
  analysis: Analysis,
  place: Place
): ContextUse['type'] | undefined {
  const type = typeOf(analysis, place);
  return type === 'context' || type === 'sql-context' ? type : undefined;
}

function findUses(analysis: Analysis): ContextUse[] {
  const uses: ContextUse[] = [];
  const add = ({ cell, node }: Place, inherited?: ContextUse['type']): void => {
    const known = contextType(analysis, { cell, node });
    // Only a session has this, so it needs no type: a function may be given the session.
    const type =
      known ??
      inherited ??
      (asMember(node)?.name === 'sparkContext' ? 'context' : undefined);
    if (!type || uses.some(use => use.node === node && use.cell === cell)) {
      return;
    }
    const name = assignedName(node);
    const target = name && { cell, node: name };
    const readers =
      target &&
      projectOf(analysis)
        .variableAt(target)
        .readersOf(target)
        .filter(reader => !analysis.hasSides || reader.cell.side === cell.side)
        .map(({ cell, use }) =>
          use.node && use.kind === 'read' ? { cell, node: use.node } : undefined
        );
    uses.push({ cell, node, type, isCertain: known !== undefined, readers });
    readers?.forEach(reader => reader && add(reader, type));
  };
  sources(analysis).forEach(place => add(place));
  return uses;
}

/** Each expression that makes or names a context. */
export function contextUses(analysis: Analysis): readonly ContextUse[] {
  return analysis.memo(findUses);
}

/** Whether it only serves to make another, as `sc` does in `SQLContext(sc)`. */
export function servesAnother(
  analysis: Analysis,
  { cell, node }: Place
): boolean {
  return contextUses(analysis).some(
    other =>
      other.cell === cell && other.node !== node && contains(other.node, node)
  );
}

/** The calls of these methods on what surely is a `SparkContext`. */
export function* contextCalls(
  analysis: Analysis,
  ...names: string[]
): Iterable<ContextUse & { link: Link }> {
  for (const use of contextUses(analysis)) {
    const link = nextLink(use.node);
    if (
      use.type === 'context' &&
      use.isCertain &&
      link &&
      names.includes(link.name)
    ) {
      yield { ...use, link };
    }
  }
}

/** A global that holds a session wherever `place` runs. */
function sessionName(
  analysis: Analysis,
  { cell, node }: Place
): string | undefined {
  const { variables } = projectOf(analysis).own;
  const scope = node.closest('function_definition', 'lambda');
  const built = analysis
    .calls('getOrCreate')
    .flatMap(call => assignedName(call.node)?.text ?? []);
  return ['spark', ...built].find(name => {
    const writes = variables
      .global(name)
      .writes.filter(
        write => !analysis.hasSides || write.cell.side === cell.side
      );
    const isHidden = scope
      ?.findAll('identifier')
      .some(
        other =>
          other.text === name &&
          variables.at({ cell, node: other }) !== variables.global(name)
      );
    // An old notebook is given `spark` by the fix that starts its session.
    const isSet =
      (name === 'spark' && analysis.origin !== null) ||
      writes.some(
        write =>
          write.cell.index < cell.index ||
          (write.cell === cell && write.use.start < node.start)
      );
    return (
      isSet &&
      !isHidden &&
      writes.every(write => typeOfWrite(analysis, write) === 'session')
    );
  });
}

/** The code for the session that a context belongs to, if the document has one at hand. */
export function sessionOf(
  analysis: Analysis,
  place: Place
): string | undefined {
  const { cell } = place;
  const node = withoutParentheses(place.node);
  const { receiver } = asMember(node) ?? {};
  const owner = receiver && typeOf(analysis, { cell, node: receiver });
  if (receiver && (owner === 'session' || owner === 'frame')) {
    return owner === 'frame' ? `${receiver.text}.sparkSession` : receiver.text;
  }
  // A name that comes from `newSession()` has views of its own.
  const values =
    node.type === 'identifier' ? writesSeenBy(analysis, { cell, node }) : [];
  return values.some(({ use }) =>
    asAssignment(use.node?.parent)?.value.text.includes('newSession')
  )
    ? undefined
    : sessionName(analysis, place);
}

/** Whether the statement is one that the rules for Adobe's old API report. */
export function isAdobes({ node }: Place): boolean {
  return /DataSetOptions|appMasterEnv\.(USER_TOKEN|SERVICE_TOKEN|SERVICE_API_KEY)\b/.test(
    statementOf(node).text
  );
}
