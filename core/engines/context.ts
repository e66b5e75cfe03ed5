import type { Address } from '../kernels/heap';
import type { Machine } from '../kernels/machine';

/** What the host lends to an engine, so that core needs no threads or clock of its own. */
export interface EngineContext {
  machine: Machine;
  /** A steady clock. */
  seconds(): number;
  /** Called often, with `fraction` rising from 0 to 1 over the job. The host cancels a job by throwing from it. */
  progress(stage: string, fraction: number): void;
  /** Training paths that need more than this are regenerated from checkpoints instead of stored. */
  pathBudgetBytes?: number;
}

/** A context whose progress from 0 to 1 fills the share from `from` to `to` of the given one's. */
export function partOf(context: EngineContext, from: number, to: number): EngineContext {
  return { ...context, progress: (stage, fraction) => context.progress(stage, from + (to - from) * fraction) };
}

/** Short enough for a prompt cancel, long enough that threads seldom wait for each other. */
const SLICE_SECONDS = 0.04;

/** Calls `run` on consecutive ranges that cover 0 to `count`, sized by the clock, and reports progress between them. */
export function inSlices(
  context: EngineContext,
  stage: string,
  count: number,
  run: (first: number, end: number) => void,
  most = Infinity,
): void {
  const { threads } = context.machine;
  for (let first = 0, size = threads; first < count;) {
    context.progress(stage, first / count);
    const end = Math.min(first + Math.min(size, most), count);
    const started = context.seconds();
    run(first, end);
    const pace = Math.min(8, SLICE_SECONDS / Math.max(context.seconds() - started, 1e-6));
    size = threads * Math.max(1, Math.floor(((end - first) * pace) / threads));
    first = end;
  }
}

export function runInSlices(context: EngineContext, stage: string, task: number, job: Address, count: number): void {
  inSlices(context, stage, count, (first, end) => context.machine.run(task, job, first, end));
}
