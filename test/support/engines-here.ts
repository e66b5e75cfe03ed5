import { toProblem } from '../../core/case/problem';
import { runJob } from '../../electron/engine/jobs';
import type { SpawnEngine } from '../../electron/engine/messages';
import { context } from './engine';

/** Runs a workspace's jobs here, which spares a test the start of a process. They still travel as JSON. */
export const enginesInThisThread: SpawnEngine = (listener) => {
  setImmediate(() => listener.message({ type: 'ready' }));
  const reply = (kind: string, input: unknown) => {
    try {
      return { ok: true, result: JSON.parse(JSON.stringify(runJob(kind, JSON.parse(JSON.stringify(input)), context))) };
    } catch (error) {
      return { ok: false, problem: toProblem(error) };
    }
  };
  return {
    send: (job) =>
      job.type === 'run' && setImmediate(() => listener.message({ type: 'done', reply: reply(job.kind, job.input) })),
    kill: () => {},
  };
};
