import type { Analysis } from '../../../../core/analysis';
import type { Place } from '../../../../core/cell';
import { isPackageCall } from '../../../sparkmagic';
import { CLASSIC, contextAdvice } from '../advice';
import { nextLink } from '../chains';
import {
  contextUses,
  isAdobes,
  servesAnother,
  type ContextUse
} from '../contexts';
import {
  missingCalls,
  missingLibraries,
  missingMembers,
  type Gap
} from '../gaps';
import { REWRITING_RULES } from '../rewrites';
import { connectRule } from '../target';

function claims(analysis: Analysis): Set<Place['node']> {
  return new Set(
    REWRITING_RULES.flatMap(rule =>
      rule.rewrites(analysis).map(({ claims }) => claims)
    )
  );
}

function* missingContexts(analysis: Analysis): Iterable<Gap> {
  const uses = contextUses(analysis);
  const claimed = analysis.memo(claims);
  // A line that names a context goes with its last reader, if every reader can go.
  const stays = (
    use: ContextUse | undefined,
    seen: readonly ContextUse[] = []
  ): boolean => {
    if (!use) {
      return true;
    }
    if (
      seen.includes(use) ||
      claimed.has(use.node) ||
      isPackageCall(use.node) ||
      isAdobes(use) ||
      servesAnother(analysis, use)
    ) {
      return false;
    }
    return (
      !use.readers?.length ||
      use.readers.some(reader =>
        stays(
          uses.find(({ node }) => node === reader?.node),
          [...seen, use]
        )
      )
    );
  };
  for (const use of uses.filter(use => stays(use))) {
    const className = use.type === 'context' ? 'SparkContext' : 'SQLContext';
    const link = nextLink(use.node);
    yield {
      ...use,
      shown: link?.node,
      message: use.readers?.length
        ? `Spark Connect has no \`${className}\`, so this line fails. Remove it once the code that reads it uses a \`SparkSession\`, or ${CLASSIC}.`
        : contextAdvice(className, link?.name)
    };
  }
}

export const connectUnsupported = connectRule(
  {
    id: 'connect-unsupported',
    summary:
      'The code uses something that Spark Connect lacks, and that has no mechanical form.',
    why:
      "Spark Connect has no `SparkContext`, RDDs or `mllib`, and no way into Spark's Java process. Nor can its server load the functions of a Scala cell. " +
      'Each message says what to use. A classic cluster runs all of these as they are.',
    example: { before: ['sc.textFile("words.txt").flatMap(str.split).count()'] }
  },
  function* (analysis) {
    const claimed = analysis.memo(claims);
    const said = new Set<string>();
    for (const find of [
      missingContexts,
      missingMembers,
      missingLibraries,
      missingCalls
    ]) {
      for (const gap of find(analysis)) {
        const { cell, node, shown = node, message } = gap;
        // Once a cell is enough: such code is rewritten as a whole.
        const key = `${cell.id}:${message}`;
        if (!claimed.has(node) && !isAdobes(gap) && !said.has(key)) {
          said.add(key);
          yield { cell, range: shown, level: 'manual', message };
        }
      }
    }
  }
);
