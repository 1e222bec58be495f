/** What a name stands for in full, through imports, aliases and star imports. */
import type { Analysis } from '../core/analysis';
import type { Cell, Place } from '../core/cell';
import { asMember } from '../syntax/calls';
import type { Code } from '../syntax/code';
import { asAssignment, withoutParentheses } from '../syntax/statements';
import { importedPath, type NameUse } from './name-use';
import { namesIn } from './names';
import { projectOf } from './project';
import { isKnownExport } from './spark-api';
import type { Occurrence } from './variables';

/** Aliases of aliases go no deeper in real code. */
const MAX_DEPTH = 8;

function findStars(analysis: Analysis): Occurrence[] {
  return analysis
    .cellsWith('import')
    .filter(cell => cell.mentions('*', '_'))
    .flatMap(cell => cell.code.memo(starsIn).map(use => ({ cell, use })));
}

function starsIn(code: Code): NameUse[] {
  return /import\s*\*|[.{,]\s*[_*](?!\w)/.test(code.source)
    ? namesIn(code).filter(use => use.kind === 'star')
    : [];
}

/** The document's star and wildcard imports, in order. Each use is named after its module. */
export function starImports(analysis: Analysis): readonly Occurrence[] {
  return analysis.memo(findStars);
}

function isBefore(a: Occurrence, cell: Cell, offset: number): boolean {
  return a.cell.index < cell.index || (a.cell === cell && a.use.start < offset);
}

/** The writes whose value a name may have. While a notebook has two sides, the other side's code is left out. */
export function writesSeenBy(
  analysis: Analysis,
  name: Place
): readonly Occurrence[] {
  return projectOf(analysis)
    .variableAt(name)
    .writesSeenBy(name)
    .filter(
      ({ cell, use }) =>
        !analysis.hasSides || !use.node || cell.side === name.cell.side
    );
}

function fromStar(
  analysis: Analysis,
  { cell, node }: Place,
  writes: readonly Occurrence[],
  hint?: string
): string | undefined {
  const name = node.text;
  const star = starImports(analysis).findLast(
    other =>
      isBefore(other, cell, node.start) &&
      (!analysis.hasSides || other.cell.side === cell.side) &&
      (hint === `${other.use.name}.${name}` ||
        isKnownExport(other.use.name, name))
  );
  // In Python the later binding wins; in Scala a definition beats a wildcard.
  const wins =
    star &&
    (writes.length === 0 ||
      (cell.language === 'python' &&
        namesIn(cell.code).some(use => use.node === node) &&
        writes.every(write => isBefore(write, star.cell, star.use.start))));
  return wins ? `${star.use.name}.${name}` : undefined;
}

function resolve(
  analysis: Analysis,
  { cell, node }: Place,
  depth: number,
  hint?: string
): string | undefined {
  let base = withoutParentheses(node);
  let members = '';
  for (let member = asMember(base); member; member = asMember(base)) {
    members = `.${member.name}${members}`;
    base = withoutParentheses(member.receiver);
  }
  if (base.type !== 'identifier' || depth > MAX_DEPTH) {
    return undefined;
  }
  const place = { cell, node: base };
  const writes = writesSeenBy(analysis, place);
  const starred = fromStar(
    analysis,
    place,
    writes,
    hint?.slice(0, hint.length - members.length)
  );
  if (starred) {
    return starred + members;
  }
  if (writes.length === 0) {
    // Scala needs no import for a full path.
    const isPath =
      cell.language === 'scala' &&
      ['org', 'com', 'io', 'java', 'scala'].includes(base.text);
    return isPath ? base.text + members : undefined;
  }
  const [first, ...others] = writes.map(({ cell, use }) => {
    const assignment = asAssignment(use.node?.parent);
    return assignment && assignment.target === use.node
      ? resolve(analysis, { cell, node: assignment.value }, depth + 1)
      : importedPath(use);
  });
  return first && others.every(other => other === first)
    ? first + members
    : undefined;
}

/**
 * The dotted path of a name or a chain of attributes: `F.col` is `pyspark.sql.functions.col`.
 * Undefined where it is no import, where two paths are possible, and after a star import
 * of a module whose names we do not know.
 */
export function qualifiedName(
  analysis: Analysis,
  place: Place
): string | undefined {
  return resolve(analysis, place, 0);
}

/** Whether an expression is one of these. By asking, the caller vouches that a star import of its module brings it. */
export function refersTo(
  analysis: Analysis,
  place: Place,
  ...paths: readonly string[]
): boolean {
  return paths.some(path => resolve(analysis, place, 0, path) === path);
}
