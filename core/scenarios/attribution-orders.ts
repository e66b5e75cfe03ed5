import type { ValueEstimate } from '../engines/results';
import type { Cause } from './attribution-steps';
import { combine } from './estimates';

export interface AttributionPart {
  /** Several where one cannot be changed without the others. */
  causes: Cause[];
  amount: number;
  standardError: number;
}

/** A case between the two runs. Bit i of `taken` says that the ith changed cause is the later run's. */
export interface Hybrid {
  taken: number;
  estimate: ValueEstimate;
}

/** Every way from `from` to the last hybrid in which each step takes more of the later run. */
function routes(from: Hybrid, hybrids: Hybrid[]): Hybrid[][] {
  const onward = hybrids.filter(({ taken }) => taken !== from.taken && (taken & from.taken) === from.taken);
  if (onward.length === 0) return [[from]];
  return onward.flatMap((next) => routes(next, hybrids).map((rest) => [from, ...rest]));
}

function stepsOf(route: Hybrid[]): { moved: number; from: ValueEstimate; to: ValueEstimate }[] {
  return route
    .slice(1)
    .map((to, at) => ({ moved: to.taken - route[at].taken, from: route[at].estimate, to: to.estimate }));
}

/**
 * Each cause's effect, averaged over the orders in which the causes can be changed: the Shapley value, if all can.
 * Where no order changes them one by one, as few as possible move together.
 */
export function partsOf(hybrids: Hybrid[], changed: Cause[]): AttributionPart[] {
  const all = routes(hybrids[0], hybrids).map(stepsOf);
  const finest = all.reduce((best, steps) => (steps.length > best.length ? steps : best));
  const groups = finest.map(({ moved }) => moved).sort((a, b) => a - b);
  const usable = all.filter((steps) => steps.every(({ moved }) => groups.includes(moved)));
  return groups.map((group) => ({
    causes: changed.filter((_, bit) => group & (1 << bit)),
    ...combine(
      usable
        .flat()
        .filter(({ moved }) => moved === group)
        .flatMap(({ from, to }) => [
          [1 / usable.length, to],
          [-1 / usable.length, from],
        ]),
    ),
  }));
}
