import type { Finding, Fix, Kernel, Need, Options, Scan } from '../engine';
import { engine } from '../lab/engine';
import { isKernelFinding } from './availability';
import { inSlices, needsInSlices, scanInSlices } from './scanner';

/** What the user has picked in the migration dialog. */
export interface Picks {
  /** The `tickOf` of each review fix to apply with the safe ones; null to apply no fix at all. */
  readonly ticks: readonly string[] | null;
  readonly kernel: Kernel | null;
}

export interface Plan {
  /** The document as it was when the dialog opened, scanned for the present choices. */
  readonly scan: Scan;
  readonly fix: Fix;
}

/** What would be left to do after a plan. */
export interface Outlook {
  /** Numbered from 1, as they are now. */
  readonly failingCells: readonly number[];
  readonly needs: readonly Need[];
}

/** A tick accepts what the message says, so it lapses when another target changes that. */
export function tickOf({ key, message }: Finding): string {
  return `${key} ${message}`;
}

export async function makePlan(
  opened: Scan,
  options: Options,
  { ticks, kernel }: Picks
): Promise<Plan> {
  const { source, language } = opened;
  const kernels = {
    ...options.kernels,
    ...(kernel && language && { [language]: kernel })
  };
  const scan = await engine.scan(
    source,
    { ...options, kernels },
    inSlices(opened)
  );
  if (!ticks) {
    return { scan, fix: kernel ? scan.switchKernel(kernel) : scan.record({}) };
  }
  // Choosing a kernel accepts the switch, even where it needs review.
  const review = scan.findings.filter(
    finding => isKernelFinding(finding) || ticks.includes(tickOf(finding))
  );
  return { scan, fix: scan.fixAll({ review, kernel: kernel !== null }) };
}

export async function outlookOf({ scan, fix }: Plan): Promise<Outlook> {
  const { options } = scan.analysis;
  const after = await scanInSlices(fix.after, options, scan);
  const failing = new Set(
    [...(after?.findings ?? []), ...(after?.ignored ?? [])]
      .filter(finding => finding.breaksCell)
      .map(finding => finding.cellId)
  );
  return {
    failingCells: scan.source.cells.flatMap(({ id }, index) =>
      failing.has(id) ? [index + 1] : []
    ),
    needs: await needsInSlices(fix.after, options, after ?? scan)
  };
}
