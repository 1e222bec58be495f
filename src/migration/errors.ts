import { Notification } from '@jupyterlab/apputils';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs what a user asked for, and tells them if it fails. */
export async function notifyingErrors(
  action: () => Promise<void>
): Promise<void> {
  try {
    await action();
  } catch (error) {
    Notification.error(messageOf(error), { autoClose: false });
  }
}
