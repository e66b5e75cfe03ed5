import { BLOCK, TASK_AVERAGE } from '../../kernels/build/kernels';
import type { Address, RecordOf } from '../../kernels/heap';
import { jointLaw } from '../../models/joint-law';
import { runInSlices, type EngineContext } from '../context';
import { blocksFor, placePaths, type PriceProcess } from '../paths';

/** Σ weight × spot price over the open fixings, for each path. */
export function simulateAverages(
  context: EngineContext,
  paths: Address,
  weights: number[],
  count: number,
  greeks: Address = 0,
): Float64Array {
  const { heap } = context.machine;
  const averages = heap.reserve(8 * blocksFor(count) * BLOCK);
  const job = heap.record('AverageJob', { paths, weights: heap.place('f64', weights), averages, greeks });
  runInSlices(context, 'Simulating prices', TASK_AVERAGE, job, blocksFor(count));
  return heap.f64(averages, count);
}

export interface AveragesWithGreeks {
  averages: Float64Array;
  /** The same paths' averages with this much more volatility: 1, or −1 where 1 would leave the price no mean. */
  bumpedAverages: Float64Array;
  bumpPercent: number;
  /** For each fixing, the mean of spot ÷ forward over all paths, counting 0 for a path that does not pay. */
  payingShares: number[];
}

/** Scaling every loading is the same as scaling every factor's σ and θ, so one set of draws serves both volatilities. */
export function simulateWithGreeks(
  context: EngineContext,
  paths: Address,
  weights: number[],
  count: number,
  process: PriceProcess,
  option: Pick<RecordOf<'GreeksJob'>, 'strike' | 'sign' | 'control'>,
): AveragesWithGreeks {
  const { heap, threads } = context.machine;
  const { model, days } = process;
  const bumpPercent = days.every((day) => jointLaw(model, model.loadings(day), 0).highestArgument > 1.01) ? 1 : -1;
  const loadings = (day: number): number[] => model.loadings(day).map((weight) => weight * (1 + bumpPercent / 100));
  const blocks = blocksFor(count);
  const bumpedAverages = heap.reserve(8 * blocks * BLOCK);
  const exposures = heap.reserve(8 * blocks * days.length);
  const greeks = heap.record('GreeksJob', {
    ...option,
    bumped: placePaths(heap, { ...process, model: { ...model, loadings } }).fresh,
    bumpedAverages,
    pathCount: count,
    exposures,
    work: heap.reserve(4 * threads * days.length * BLOCK),
  });
  const averages = simulateAverages(context, paths, weights, count, greeks);
  const payingShares = days.map(() => option.control);
  heap.f64(exposures, blocks * days.length).forEach((sum, index) => (payingShares[index % days.length] += sum / count));
  return { averages, bumpedAverages: heap.f64(bumpedAverages, count), bumpPercent, payingShares };
}
