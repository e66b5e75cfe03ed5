import { rename } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from './storage-problem';

const WAITS_MILLISECONDS = [20, 50, 100, 200, 400, 800, 1600];

/** Windows refuses to rename a file while a virus scanner or the indexer has it open, as they do with a new one. */
export async function renamePatiently(from: string, to: string): Promise<void> {
  for (const wait of process.platform === 'win32' ? WAITS_MILLISECONDS : []) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!/^(EPERM|EACCES|EBUSY)$/.test(codeOf(error))) throw error;
      await sleep(wait);
    }
  }
  await rename(from, to);
}
