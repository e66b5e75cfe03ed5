import type { EngineContext } from '../core/engines/context';
import { collectGarbage } from '../electron/engine/garbage';
import { hostContext } from '../electron/engine/host-context';
import { startEngine } from '../electron/engine/threads';

/** A job that ends sooner shows no progress. */
const QUIET_MILLISECONDS = 700;
const CLEAR_LINE = '\r\x1b[K';

/** Runs one job on the engine, with its progress on standard error. */
export type RunJob = <Result>(job: (context: EngineContext) => Result) => Result;

/** Starts the threads, which get ready while `work` loads its code and reads its files. */
export async function withEngine(threads: number | undefined, work: (run: RunJob) => Promise<void>): Promise<void> {
  const { machine, close } = startEngine(threads);
  const { stderr } = process;

  const run: RunJob = (job) => {
    collectGarbage();
    const started = performance.now();
    let shownStage: string | undefined;
    const show = (stage: string, fraction: number): void => {
      if (performance.now() - started < QUIET_MILLISECONDS) return;
      const line = `${stage}: ${Math.round(100 * fraction)}%`;
      if (stderr.isTTY) stderr.write(CLEAR_LINE + line);
      else if (stage !== shownStage) stderr.write(`${line}\n`);
      shownStage = stage;
    };
    try {
      return job(hostContext(machine, show));
    } finally {
      if (stderr.isTTY && shownStage !== undefined) stderr.write(CLEAR_LINE);
    }
  };

  try {
    await work(run);
  } finally {
    close();
  }
}
