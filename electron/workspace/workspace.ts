import { z } from 'zod';
import { parseWith } from '../../core/case/parse';
import type { SpawnEngine } from '../engine/messages';
import { createHandlers } from './handlers';
import { JobQueue, type HostListener } from './job-queue';
import { PAYLOAD_SCHEMAS } from './payloads';
import { keepRecentBackup } from './recent-backup';
import type { Reply, RequestName } from './requests';
import { storageProblem } from './storage-problem';
import { WorkspaceFile } from './workspace-file';

/** The first look at the daily backup stays out of the launch's way; the later ones are for an app left open for days. */
const TIDY_MILLISECONDS = { first: 10_000, later: 3_600_000 };

const requestNameSchema = z.enum(Object.keys(PAYLOAD_SCHEMAS) as RequestName[]);

/** Everything behind the window. Electron's IPC and the browser host are two thin transports over it. */
export interface Workspace {
  /** Trusts neither argument, and never rejects. */
  handle(name: unknown, payload: unknown): Promise<Reply<unknown>>;
  readonly file: WorkspaceFile;
  readonly jobs: JobQueue;
  /** For a path that the user chose in a native dialog; no request can name one. */
  restoreFrom(backup: string): Promise<void>;
  close(): void;
}

export async function openWorkspace(
  folder: string,
  spawnEngine: SpawnEngine,
  listener: HostListener,
): Promise<Workspace> {
  const file = await WorkspaceFile.open(folder);
  const jobs = new JobQueue(spawnEngine, listener);
  const recentBackup = keepRecentBackup(file);
  const handlers = createHandlers(file, jobs, recentBackup, restoreFrom);
  /** Requests wait out a restore, so that none is acknowledged by a database about to be replaced. */
  let restored: Promise<unknown> = Promise.resolve();

  let tidyTimer = setTimeout(tidyUp, TIDY_MILLISECONDS.first);

  function tidyUp(): void {
    tidyTimer = setTimeout(tidyUp, TIDY_MILLISECONDS.later);
    file.tidyUp().catch((error) => console.warn(`No daily backup: ${storageProblem(error, file.path).message}`));
  }

  async function restoreFrom(backup: string): Promise<void> {
    jobs.cancelAll();
    const restoring = restored.then(() => file.restoreFrom(backup));
    restored = Promise.allSettled([restoring]);
    await restoring;
    listener.event({ type: 'reload' });
  }

  async function handle(name: unknown, payload: unknown): Promise<Reply<unknown>> {
    try {
      const request = parseWith(requestNameSchema, name, ['request']);
      const checked = parseWith<unknown>(PAYLOAD_SCHEMAS[request], payload);
      const handler = handlers[request] as (payload: unknown) => unknown;
      await restored;
      return { ok: true, result: (await handler(checked)) ?? null };
    } catch (error) {
      return { ok: false, problem: storageProblem(error, file.path) };
    }
  }

  function close(): void {
    clearTimeout(tidyTimer);
    jobs.close();
    recentBackup.finish();
    file.close();
  }

  return { handle, file, jobs, restoreFrom, close };
}
