import { replace } from '../../../../core/edits';
import type { Rule } from '../../../../core/rule';
import { importPath } from '../../../../syntax/imports';
import { crosses, MOVING } from '../move';
import { review } from '../reports';

const MODULE = /^(?:pyspark|org\.apache\.spark)\.(ml|mllib)\b(\.linalg$)?/;

export const mixedVectors: Rule = {
  id: 'mixed-vectors',
  summary:
    'The vectors are of `mllib` and the algorithms of `ml`, or the reverse.',
  why: "Since Spark 2 each package takes only its own vectors. Where the notebook imports nothing else from the vectors' package, the fix imports them from the other one.",
  example: {
    before: [
      'from pyspark.ml.feature import PCA\nfrom pyspark.mllib.linalg import Vectors'
    ],
    after: [
      'from pyspark.ml.feature import PCA\nfrom pyspark.ml.linalg import Vectors'
    ]
  },
  triggers: { ...MOVING, words: ['linalg'] },
  *check(analysis) {
    const imports = analysis.cellsWith('ml', 'mllib').flatMap(cell =>
      cell.imports.flatMap(node => {
        const path = importPath(node).replace(/(?<=\.linalg)\.[A-Z]\w*$/, '');
        const [, from, linalg] = MODULE.exec(path || node.parts[0]?.text) ?? [];
        return from
          ? { cell, node, from, isVectors: Boolean(linalg && path), path }
          : [];
      })
    );
    const algorithms = new Set(
      imports.filter(each => !each.isVectors).map(({ from }) => from)
    );
    const [to] = algorithms;
    const converts =
      analysis.cellsWith(
        'asML',
        'fromML',
        'convertVectorColumnsFromML',
        'convertVectorColumnsToML'
      ).length > 0;
    // Beside the right vectors, those under another name are there on purpose.
    const hasRight = imports.some(each => each.isVectors && each.from === to);
    if (algorithms.size !== 1 || converts || crosses(analysis, 2) === 'no') {
      return;
    }
    for (const { cell, node, from, isVectors, path } of imports) {
      if (
        isVectors &&
        from !== to &&
        !(hasRight && /\bas\b|=>/.test(node.text))
      ) {
        const start = node.start + node.text.indexOf(`.${from}.`) + 1;
        yield review(
          { cell, range: node },
          `Since Spark 2, \`${to}\` takes only the vectors of \`${path.replace(from, to)}\`. The fix imports those, which have a few other methods.`,
          replace(cell, { start, end: start + from.length }, to)
        );
      }
    }
  }
};
