import type { Machine } from '../kernels/machine';

/** What the host lends to an engine, so that core needs no threads or clock of its own. */
export interface EngineContext {
  machine: Machine;
  /** A steady clock. */
  seconds(): number;
  /** Called often, with `fraction` rising from 0 to 1 over the job. The host cancels a job by throwing from it. */
  progress(stage: string, fraction: number): void;
}

/** A context whose progress from 0 to 1 fills the share from `from` to `to` of the given one's. */
export function partOf(context: EngineContext, from: number, to: number): EngineContext {
  return { ...context, progress: (stage, fraction) => context.progress(stage, from + (to - from) * fraction) };
}
