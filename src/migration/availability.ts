// When each action is on offer, for commands and buttons alike.
import type { Finding, KERNEL_RULE, Scan } from '../engine';
import type { MigrationModel } from './model';

export function isKernelFinding({ rule }: Finding): boolean {
  // Importing the value would bring the rules into JupyterLab's start-up.
  return rule === ('old-kernel' satisfies typeof KERNEL_RULE);
}

export function needsSwitch(scan: Scan | null): boolean {
  return scan?.findings.some(isKernelFinding) ?? false;
}

export function canFixAllSafe({ document, findings }: MigrationModel): boolean {
  return (
    !document.readOnly &&
    findings.some(
      finding => finding.level === 'safe' && !isKernelFinding(finding)
    )
  );
}

export function canMigrate({ document, findings }: MigrationModel): boolean {
  return !document.readOnly && findings.some(({ level }) => level !== 'manual');
}

export function canSwitchKernel({ document, scan }: MigrationModel): boolean {
  return !document.readOnly && needsSwitch(scan);
}

export function canUndo({ document, lastFix }: MigrationModel): boolean {
  return !document.readOnly && lastFix !== undefined;
}
