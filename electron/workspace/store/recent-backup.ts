import { storageProblem } from './storage-problem';
import type { WorkspaceFile } from './workspace-file';

/** Long enough for a morning's entries to share one backup. */
const WAIT_MILLISECONDS = 60_000;

export interface RecentBackup {
  /** A ledger or a hub's prices have been written. */
  changed(): void;
  /** Call it before the file is closed. */
  finish(): void;
}

/** Deals and prices cannot be worked out again, so they do not wait for tomorrow's daily backup. */
export function keepRecentBackup(file: WorkspaceFile): RecentBackup {
  let [written, backedUp] = [0, 0];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function warn(error: unknown): void {
    console.warn(`No backup of the latest entries: ${storageProblem(error, file.path).message}`);
  }

  async function backUp(): Promise<void> {
    const covered = written;
    timer = undefined;
    await file.backUpTo(file.recentBackupPath());
    backedUp = covered;
  }

  return {
    changed(): void {
      written++;
      timer ??= setTimeout(() => backUp().catch(warn), WAIT_MILLISECONDS);
    },
    finish(): void {
      clearTimeout(timer);
      try {
        if (backedUp < written) file.closeAndCopyTo(file.recentBackupPath());
      } catch (error) {
        warn(error);
      }
      backedUp = written;
    },
  };
}
