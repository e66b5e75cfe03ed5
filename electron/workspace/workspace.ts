import { z } from 'zod';
import { parseWith } from '../../core/case/parse';
import type { SpawnEngine } from '../engine/messages';
import { createHandlers } from './handlers';
import { JobQueue, type HostListener } from './job-queue';
import { PAYLOAD_SCHEMAS } from './payloads';
import type { Reply, RequestName } from './requests';
import { storageProblem } from './storage-problem';
import { WorkspaceFile } from './workspace-file';

/** Late enough to stay out of the launch's way. */
const DAILY_BACKUP_DELAY_MILLISECONDS = 10_000;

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
  const handlers = createHandlers(file, jobs, restoreFrom);
  /** Requests wait out a restore, so that none is acknowledged by a database about to be replaced. */
  let restored: Promise<unknown> = Promise.resolve();

  const dailyBackup = setTimeout(() => {
    file.tidyUp().catch((error) => console.warn(`No daily backup: ${storageProblem(error, file.path).message}`));
  }, DAILY_BACKUP_DELAY_MILLISECONDS);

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
    clearTimeout(dailyBackup);
    jobs.close();
    file.close();
  }

  return { handle, file, jobs, restoreFrom, close };
}
