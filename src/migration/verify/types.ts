import type { Session } from '@jupyterlab/services';

import type { Need } from '../../engine';
import type { IMigrationSettings } from '../../lab/settings';
import type { CellVerdict } from '../../outputs';
import type { MigrationModel } from '../model';

export interface Progress {
  /** The index of the cell that runs; absent while the kernel starts. */
  readonly cellIndex?: number;
  readonly done: number;
  readonly total: number;
}

export interface Report {
  readonly verdicts: readonly CellVerdict[];
  /** Empty unless a cell failed. */
  readonly needs: readonly Need[];
  readonly cancelled: boolean;
}

export interface VerificationHost {
  readonly sessions: Session.IManager;
  readonly settings: IMigrationSettings;
}

/** An open notebook, with what it showed before its migration. */
export interface Subject {
  readonly model: MigrationModel;
  readonly host: VerificationHost;
  /** The kernel that it asks for. */
  readonly kernelName: string;
  /** Its cells as it was opened. */
  readonly opened: readonly unknown[];
  /** The cells that have run since, on the old kernel and before any fix. By id. */
  readonly rerun: ReadonlyMap<string, unknown>;
}
