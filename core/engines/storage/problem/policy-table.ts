import { roundUp, type Heap, type RecordOf } from '../../../kernels/heap';
import type { RateTable } from '../../../contracts/storage/ratchets';
import type { StorageSchedule } from '../../../contracts/storage/schedule';
import type { PlacedStorage } from './placed';

/** A rate may bend upward by this much, in rate per unit of stock, before the dent in the value is worth a search. */
const SLIGHT_BEND = 0.05;

function nearlyConcave(rates: RateTable): boolean {
  return rates.every((row, index) => {
    const before = rates[Math.max(0, index - 1)];
    const bend = Math.max(row.injectionSlope - before.injectionSlope, row.withdrawalSlope - before.withdrawalSlope);
    // A fuller store must not close the day emptier than a lower one could.
    return !row.jumps && bend <= SLIGHT_BEND && row.injectionSlope >= -1 && row.withdrawalSlope <= 1;
  });
}

/**
 * Whether each further unit in store is worth no more than the last, so that a policy is two target levels. Ratchet
 * steps, an idle cost, and a surplus that pays more than a shortfall costs can each break that.
 */
export function hasConcaveValue({ days, terminal }: StorageSchedule): boolean {
  const { target, surplus, shortfall } = terminal;
  const { min, max } = days[days.length - 1];
  const oneSided = min.stock >= target || max.stock <= target;
  const fairEnd = oneSided || (surplus.spotFactor <= shortfall.spotFactor && surplus.penalty + shortfall.penalty >= 0);
  return (
    days.every(({ costs }) => costs.idleCost === 0) &&
    fairEnd &&
    [...new Set(days.map(({ rates }) => rates))].every(nearlyConcave)
  );
}

type PolicyTable = Pick<RecordOf<'Basis'>, 'coefficients' | 'stride' | 'marginals' | 'samples' | 'span'>;

/** Room for one date's coefficients, and for its marginal values if the policy is to follow targets. */
export function placePolicyTable(
  heap: Heap,
  placed: PlacedStorage,
  date: number,
  rows: number,
  concave: boolean,
): PolicyTable {
  const levels = placed.levels[date + 1].stocks.length;
  const stride = roundUp(levels, 4);
  // One search through the samples and two through a span are shortest together at about this span.
  const span = 4 * Math.ceil(Math.sqrt(levels / 32));
  const samples = roundUp(Math.max(1, (levels - 1) / span), 4);
  const followsTargets = concave && date < placed.days.length - 1 && !placed.inPeriod[date];
  const marginals = followsTargets ? heap.reserve(4 * rows * samples * (1 + span)) : 0;
  return { coefficients: heap.zeroed(4 * (rows * stride + 4)), stride, marginals, samples, span };
}
