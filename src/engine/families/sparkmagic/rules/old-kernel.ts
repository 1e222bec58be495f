import type { Analysis } from '../../../core/analysis';
import type { Kernel } from '../../../core/document';
import { safeUnless, type Rule, type Step } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { python2 } from '../../python2';
import { kernelDifferences } from '../kernel-differences';
import { merge } from '../namespaces/merge';

export const KERNEL_RULE = 'old-kernel';

export function switchKernel(analysis: Analysis, kernel: Kernel): Step {
  // Code written after the switch has no sides, so they are forgotten as soon as nothing depends on them.
  const record =
    analysis.origin && merge(analysis).trivial ? { merged: true } : undefined;
  return { patch: () => ({ kernel, record }) };
}

/** What the move itself changes, in code that has no finding of its own. */
function differences(analysis: Analysis): readonly string[] {
  if (analysis.origin?.python2) {
    return python2(analysis).differences;
  }
  return [
    ...merge(analysis).doubts,
    ...analysis
      .cellsWith('__main__', 'savefig')
      .flatMap(cell => kernelDifferences(analysis, cell))
  ];
}

export const oldKernel: Rule = {
  id: KERNEL_RULE,
  summary: 'The notebook names a sparkmagic or Python 2 kernel.',
  why: 'The fix names the plain kernel of the same language in the metadata. It is review where the move itself may change what some code does; the message then says which.',
  example: {
    before: ['spark.table("trips").count()'],
    after: ['spark.table("trips").count()']
  },
  triggers: OLD_NOTEBOOK,
  essential: true,
  *check(analysis) {
    const { kernel, origin, options } = analysis;
    if (
      origin &&
      (kernel.family === 'sparkmagic' ||
        kernel.python2 ||
        kernel.language !== origin.language)
    ) {
      const target = options.kernels[origin.language];
      yield {
        cell: null,
        ...safeUnless(
          `This notebook is on the ${kernel.displayName} kernel${kernel.family === 'sparkmagic' ? ', which sent its cells to a cluster' : ''}. The migrated code runs on ${target.displayName}.`,
          differences(analysis)
        ),
        step: switchKernel(analysis, target)
      };
    }
  }
};
