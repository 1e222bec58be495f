import type { Analysis } from '../../../core/analysis';
import type { Place } from '../../../core/cell';
import { projectOf, type Project } from '../../../semantic/project';
import { asMember } from '../../../syntax/calls';
import type { Code } from '../../../syntax/code';
import { assignedName, withParentheses } from '../../../syntax/statements';
import type { SyntaxNode } from '../../../syntax/tree';
import { findAccesses, type DatasetAccess } from './accesses';
import { hasNoEquivalent } from './differences';
import { ADOBE_PACKAGE, isNewMember, OLD_CLASS, OLD_MEMBERS } from './names';
import { asAlias, lastName, type Alias } from './options-class';

/** A member of `DataSetOptions` that is used outside an old read or write: in a map of options, say. */
export interface StrayMember extends Place {
  readonly name: string;
  readonly nameNode: SyntaxNode;
  readonly alias: Alias;
}

/** All uses of Adobe's connectors in a document and its neighbours. */
export interface Survey {
  readonly project: Project;
  readonly accesses: readonly DatasetAccess[];
  readonly strays: readonly StrayMember[];
  /** Whether code that has no safe fix relies on this definition of the old class or format. */
  isHeldBack(origin: Place): boolean;
}

const TELLING_NAMES = [OLD_CLASS, ...OLD_MEMBERS.keys()];

/** Members that Spark's own chains start with, and so are no keys. */
const SPARK_MEMBERS = ['read', 'write', '_jvm', 'sparkContext', 'getConf'];

function memberCandidates(
  code: Code
): { node: SyntaxNode; receiver: SyntaxNode; nameNode: SyntaxNode }[] {
  const root = TELLING_NAMES.some(name => code.source.includes(name))
    ? code.tree?.root
    : undefined;
  return (root?.findAll('attribute', 'field_expression') ?? []).flatMap(
    node => {
      const member = asMember(node);
      const name = member?.nameNode.text ?? '';
      const mayBeKey =
        member &&
        (OLD_MEMBERS.has(name) ||
          lastName(member.receiver) === OLD_CLASS ||
          (member.receiver.type === 'identifier' &&
            !SPARK_MEMBERS.includes(name)));
      return mayBeKey ? [member] : [];
    }
  );
}

function findStrays(
  project: Project,
  accesses: readonly DatasetAccess[]
): StrayMember[] {
  const oldKeys = new Set(
    accesses.flatMap(({ isOld, allSettings }) =>
      isOld ? allSettings.map(({ key }) => key) : []
    )
  );
  return project.cells.flatMap(cell =>
    cell.code.memo(memberCandidates).flatMap(({ node, receiver, nameNode }) => {
      const use = node.field === 'function' && node.parent ? node.parent : node;
      const alias =
        !oldKeys.has(withParentheses(use)) &&
        asAlias(project, { cell, node: receiver });
      if (!alias) {
        return [];
      }
      const name = nameNode.text;
      const isOldClass = alias.oldOrigins.length > 0;
      // Such a use in Python is right as soon as its alias is.
      const staysAsItIs =
        isNewMember(name) &&
        cell.language === 'python' &&
        lastName(alias.node) !== OLD_CLASS;
      const isStray = isOldClass
        ? !staysAsItIs
        : OLD_MEMBERS.has(name) && !isNewMember(name);
      return isStray ? [{ cell, node: use, name, nameNode, alias }] : [];
    })
  );
}

/** The definitions that an access takes the old format and the old class from. */
export function originsOf({ oldFormats, allSettings }: DatasetAccess): Place[] {
  return [
    ...oldFormats,
    ...allSettings.flatMap(({ alias }) => alias?.oldOrigins ?? [])
  ];
}

/** The constants for the old format that something besides a read or write takes. */
function formatsWithOtherUses(
  project: Project,
  accesses: readonly DatasetAccess[]
): Place[] {
  const values = new Set(
    accesses.flatMap(({ allSettings }) => allSettings.map(({ value }) => value))
  );
  const literals = new Map(
    accesses.flatMap(({ oldFormats }) =>
      oldFormats
        .filter(({ node }) => assignedName(node))
        .map(place => [place.node, place])
    )
  );
  return [...literals.values()].filter(literal =>
    project.usesOf(literal).some(use => !values.has(use))
  );
}

/** An access that waits on one definition also needs its others as they are. */
function holdTogether(
  held: Set<SyntaxNode>,
  accesses: readonly DatasetAccess[]
): void {
  const groups = accesses
    .filter(({ isOld }) => isOld)
    .map(access => originsOf(access).map(({ node }) => node));
  for (let known = 0; known < held.size;) {
    known = held.size;
    for (const origins of groups.filter(nodes =>
      nodes.some(node => held.has(node))
    )) {
      origins.forEach(node => held.add(node));
    }
  }
}

function survey(analysis: Analysis): Survey {
  const project = projectOf(analysis);
  const isRelevant = project.cells.some(cell => cell.mentions(ADOBE_PACKAGE));
  const accesses = isRelevant ? findAccesses(project) : [];
  const strays = isRelevant ? findStrays(project, accesses) : [];

  const unsafe = accesses.filter(
    ({ isOld, obstacle, allSettings }) =>
      isOld && (obstacle || allSettings.some(hasNoEquivalent))
  );
  const held = new Set(
    [
      ...unsafe.flatMap(originsOf),
      ...strays.flatMap(({ alias }) => alias.oldOrigins),
      ...formatsWithOtherUses(project, accesses)
    ].map(({ node }) => node)
  );
  holdTogether(held, accesses);
  const holdsEvery = unsafe.some(access =>
    access.allSettings.some(({ alias }) => alias === null)
  );
  return {
    project,
    accesses,
    strays,
    isHeldBack: ({ node }) => holdsEvery || held.has(node)
  };
}

export function surveyOf(analysis: Analysis): Survey {
  return analysis.memo(survey);
}
