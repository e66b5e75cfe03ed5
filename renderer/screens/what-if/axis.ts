import { evenSteps, ladderSpan } from '../../../core/scenarios/dials';
import type { Dial } from '../../ui/inputs/dials';
import type { Axis, DialName } from '../../../core/scenarios/schema';

/** An end that is left out follows the shock's usual span. */
export interface AxisChoice {
  shock: DialName;
  from?: number;
  to?: number;
  steps: number;
}

/** Undefined while an end is unreadable. */
export function axisOf(choice: AxisChoice, dials: Record<DialName, Dial>): Axis | undefined {
  const span = ladderSpan(dials[choice.shock]);
  const { shock, from = span.from, to = span.to, steps } = choice;
  if (Number.isNaN(from) || Number.isNaN(to)) return undefined;
  return { shock, values: [...new Set(evenSteps(Math.min(from, to), Math.max(from, to), steps))] };
}
