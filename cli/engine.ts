import type { EngineContext } from '../core/engines/context';
import { collectGarbage } from '../electron/engine/garbage';
import { hostContext } from '../electron/engine/host-context';
import { startEngine } from '../electron/engine/threads';
import { progressLine } from './progress';

/** Runs one job on the engine, with its progress on standard error. */
export type RunJob = <Result>(job: (context: EngineContext) => Result) => Result;

/** Starts the threads, which get ready while `work` loads its code and reads its files. */
export async function withEngine(threads: number | undefined, work: (run: RunJob) => Promise<void>): Promise<void> {
  const { machine, close } = startEngine(threads);

  const run: RunJob = (job) => {
    collectGarbage();
    const { show, clear } = progressLine();
    try {
      return job(hostContext(machine, show));
    } finally {
      clear();
    }
  };

  try {
    await work(run);
  } finally {
    close();
  }
}
