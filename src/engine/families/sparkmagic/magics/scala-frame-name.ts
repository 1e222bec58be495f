import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { freeName, hasWord, namesIn } from '../../../semantic/names';
import type { MagicUse } from './magic-uses';

const SCALA_KEYWORDS =
  'case catch class def do extends final match new null object package private sealed super this throw trait type val var'.split(
    ' '
  );

function isQueryInto(name: string, { source }: Cell): boolean {
  return source.startsWith(`val ${name} = spark.sql("""`);
}

/** In Scala the frame was local, so it must not take the place of a variable that is read later. */
export function scalaFrameName(
  analysis: Analysis,
  { cell }: MagicUse,
  name: string
): string {
  const uses = (after: boolean): string[] =>
    analysis.cells
      .filter(
        other =>
          other.index > cell.index === after &&
          other.language === 'scala' &&
          hasWord(other.source, name)
      )
      // What a `%%sql` became is none of Scala's own variables, whichever was fixed first.
      .filter(
        other =>
          !isQueryInto(name, other) || other.source.includes(`${name}.create`)
      )
      .flatMap(other =>
        namesIn(other.code)
          .filter(use => use.name === name)
          .map(use => (use.node?.field === 'left' ? 'read' : use.kind))
      );
  const live =
    uses(true)[0] === 'read' &&
    (uses(false).includes('write') || name === 'spark' || name === 'sc');
  // Such frames share one name, as they did.
  const local = `${name}_local`;
  const cells = analysis.cells.filter(other => !isQueryInto(local, other));
  return live
    ? freeName({ cells }, local)
    : SCALA_KEYWORDS.includes(name)
      ? `\`${name}\``
      : name;
}
