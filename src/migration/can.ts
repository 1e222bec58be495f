// When each action is on offer, for commands and buttons alike.
import type { Finding, Scan } from '../engine';
import { KERNEL_RULE } from '../engine/rules/old-kernel';
import type { MigrationModel } from './model';

export function isKernelFinding({ rule }: Finding): boolean {
  return rule === KERNEL_RULE;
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
