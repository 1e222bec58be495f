import type { Finding, Fix, Kernel, Scan } from '../engine';
import { isKernelFinding } from './availability';
import { scanInSlices } from './scanner';

/** What the user has picked in the migration dialog. */
export interface Choices {
  /** The review fixes to apply with the safe ones; null to apply no fix at all. */
  readonly review: readonly Finding[] | null;
  readonly kernel: Kernel | null;
}

export interface Plan {
  readonly fix: Fix;
  /** The cells that would fail afterwards, numbered from 1 as they are now. */
  readonly failingCells: readonly number[];
}

async function fixFor(scan: Scan, { review, kernel }: Choices): Promise<Fix> {
  if (!review) {
    return kernel ? scan.switchKernel(kernel) : scan.record({});
  }
  if (!kernel || !scan.language) {
    return scan.fixAll({ review });
  }
  const { options } = scan.analysis;
  const kernels = { ...options.kernels, [scan.language]: kernel };
  const aimed =
    (await scanInSlices(scan.source, { ...options, kernels }, scan)) ?? scan;
  // Choosing a kernel accepts the switch, even where it needs review.
  return aimed.fixAll({
    review: [...review, ...aimed.findings.filter(isKernelFinding)],
    kernel: true
  });
}

export async function makePlan(scan: Scan, choices: Choices): Promise<Plan> {
  const fix = await fixFor(scan, choices);
  const after = await scanInSlices(fix.after, scan.analysis.options, scan);
  const failing = new Set(
    [...(after?.findings ?? []), ...(after?.ignored ?? [])]
      .filter(finding => finding.breaksCell)
      .map(finding => finding.cellId)
  );
  return {
    fix,
    failingCells: scan.source.cells.flatMap(({ id }, index) =>
      failing.has(id) ? [index + 1] : []
    )
  };
}
