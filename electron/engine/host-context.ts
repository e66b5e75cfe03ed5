import { ProblemError } from '../../core/case/problem';
import type { EngineContext } from '../../core/engines/context';
import type { Machine } from '../../core/kernels/machine';

const SECONDS_BETWEEN_REPORTS = 0.05;

/** The context for one job. Engines tell their progress every few milliseconds; `report` hears it at a readable pace. */
export function hostContext(machine: Machine, report: EngineContext['progress']): EngineContext {
  const seconds = (): number => performance.now() / 1000;
  let lastReport = -Infinity;
  return {
    machine,
    seconds,
    progress(stage, fraction) {
      if (seconds() - lastReport < SECONDS_BETWEEN_REPORTS) return;
      lastReport = seconds();
      report(stage, fraction);
    },
  };
}

export function cancelledError(): ProblemError {
  return new ProblemError({ kind: 'cancelled', message: 'The calculation was cancelled.' });
}
