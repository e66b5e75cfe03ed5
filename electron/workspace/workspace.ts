import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { parseWith } from '../../core/case/parse';
import type { SpawnEngine } from '../engine/messages';
import { beside, JobQueue, type HostListener } from './job-queue';
import { keepRecentBackup } from './store/recent-backup';
import type { JobTicket, Reply } from './protocol';
import { REQUESTS, type RequestName } from './requests';
import type { Request, Session } from './requests/define';
import { storageProblem } from './store/storage-problem';
import { WorkspaceFile } from './store/workspace-file';

/** The first look at the daily backup stays out of the launch's way; the later ones are for an app left open for days. */
const TIDY_MILLISECONDS = { first: 10_000, later: 3_600_000 };

const requestNameSchema = z.enum(Object.keys(REQUESTS) as RequestName[]);

/** Everything behind the window. Electron's IPC, the browser host and the commands are thin callers. */
export interface Workspace {
  /** Trusts neither argument, and never rejects. */
  handle(name: unknown, payload: unknown): Promise<Reply<unknown>>;
  readonly file: WorkspaceFile;
  readonly jobs: JobQueue;
  /** For a path that the user chose in a native dialog; no request can name one. */
  restoreFrom(backup: string): Promise<void>;
  /** Makes the daily backup if it is due. */
  tidyUp(): Promise<void>;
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
  /** Requests wait out a restore, so that none is acknowledged by a database about to be replaced. */
  let restored: Promise<unknown> = Promise.resolve();

  let tidyTimer = setTimeout(tidyUp, TIDY_MILLISECONDS.first);

  async function tidyUp(): Promise<void> {
    clearTimeout(tidyTimer);
    tidyTimer = setTimeout(tidyUp, TIDY_MILLISECONDS.later);
    await file.tidyUp().catch((error) => console.warn(`No daily backup: ${storageProblem(error, file.path).message}`));
  }

  async function restoreFrom(backup: string): Promise<void> {
    jobs.cancelAll();
    const restoring = restored.then(() => file.restoreFrom(backup));
    restored = Promise.allSettled([restoring]);
    await restoring;
    listener.event({ type: 'reload' });
  }

  function sessionFor({ jobId = randomUUID(), lane }: Partial<JobTicket>): Session {
    return {
      ...{ file, jobs, restoreFrom },
      get connection() {
        return file.connection;
      },
      run: ((kind, input, share) => jobs.run({ jobId, lane }, kind, input, share)) as Session['run'],
      runBeside: ((kind, input) =>
        jobs.run({ jobId: beside(jobId), lane: beside(lane ?? jobId) }, kind, input)) as Session['runBeside'],
      report: (result) => listener.event({ type: 'partial', jobId, result }),
      write(work) {
        const result = file.connection.transaction(work)();
        recentBackup.changed();
        return result;
      },
    };
  }

  async function handle(name: unknown, payload: unknown): Promise<Reply<unknown>> {
    try {
      const request = REQUESTS[parseWith(requestNameSchema, name, ['request'])] as Request<object, unknown>;
      const checked = parseWith(request.schema, payload);
      await restored;
      return { ok: true, result: (await request.handle(checked, sessionFor(checked))) ?? null };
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

  return { handle, file, jobs, restoreFrom, tidyUp, close };
}
