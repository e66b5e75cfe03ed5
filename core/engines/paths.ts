import type { Day } from '../case/days';
import { BLOCK, STEP_CROWDED, STEP_GAMMA, STEP_GAUSSIAN, TASK_SIMULATE } from '../kernels/build/kernels';
import type { Address, Heap, RecordOf } from '../kernels/heap';
import type { Discounting } from '../market/discount';
import { semidefiniteCholesky } from '../math/cholesky';
import { crowdedStep } from '../models/crowded-step';
import { drift, gaussianCovariance } from '../models/joint-law';
import { splitStep } from '../models/split-step';
import type { SpotModel } from '../models/spot-model';
import { runInSlices, type EngineContext } from './context';
import { placeIndexDate, type OpenIndex } from './index-paths';

/** What is to be simulated: the spot price on some rising days, given its forward price on each. */
export interface PriceProcess {
  model: SpotModel;
  discounting: Discounting;
  days: Day[];
  forward: ArrayLike<number>;
  seed: number;
  /**
   * Paths step daily from this day up to the first of `days`, not in one stride. Daily processes with one model, seed
   * and `from` then share their paths, whichever days they cover.
   */
  from?: Day;
  /** A swing's index, which daily paths follow beside the factors. */
  index?: OpenIndex[];
}

/** Paths of different purposes are independent. Nothing fitted on `training` paths is ever averaged over them. */
const PURPOSES = { fresh: 0, training: 1 };

export function blocksFor(paths: number): number {
  return Math.ceil(paths / BLOCK);
}

type Simulated = Pick<PriceProcess, 'model' | 'index'>;

/** The factors, and under an index this month's and what has fixed of next month's. */
export function stateRows({ model, index }: Simulated): number {
  return model.factors.length + (index ? 2 : 0);
}

export function snapshotBytes(process: Simulated): number {
  return stateRows(process) * BLOCK * 4;
}

function placeSteps(heap: Heap, model: SpotModel, years: number): Address {
  const { factors } = model;
  const covariance = factors.map((_, row) =>
    factors.map((__, column) => gaussianCovariance(model, row, column, years)),
  );
  const root = semidefiniteCholesky(covariance);
  if (!root) throw new Error('The covariance of a step is not positive semi-definite.');
  const steps = factors.map((law, index) => {
    const { upScale, downScale } = law;
    const common = { decay: Math.exp(-law.k * years), upScale, downScale, table: 0, frequentOrders: 0, orders: 0 };
    if (law.driver === 'brownian') {
      const unsplit = { substeps: 1, reversion: 0, shape: 0, jumpMean: 0 };
      return { ...common, ...unsplit, kind: STEP_GAUSSIAN, table: heap.place('f32', root[index]) };
    }
    const crowded = crowdedStep(law, years);
    if (!crowded) return { ...common, ...splitStep(law, years), kind: STEP_GAMMA };
    const { orderMeans, ...split } = crowded;
    const frequentOrders = orderMeans.filter((mean) => mean > 1).length;
    const table = heap.place('f64', orderMeans);
    return { ...common, ...split, kind: STEP_CROWDED, table, frequentOrders, orders: orderMeans.length };
  });
  const addresses = steps.map((step: RecordOf<'FactorStep'>) => heap.record('FactorStep', step));
  return heap.place('i32', addresses);
}

/** Places the process in the kernels' memory, once for each purpose. */
export function placePaths(heap: Heap, process: PriceProcess): Record<keyof typeof PURPOSES, Address> {
  const { model, discounting, forward, seed } = process;
  const from = Math.min(process.from ?? Infinity, process.index?.[0].openDays[0] ?? Infinity);
  const leadDates = Math.max(0, process.days[0] - from);
  const days = [...Array.from({ length: leadDates }, (_, index) => from + index), ...process.days];
  const stepsByGap = new Map<number, Address>([[0, 0]]);
  const dates = days.map((day, index) => {
    const gap = Math.max(0, day - Math.max(days[index - 1] ?? -Infinity, discounting.certainThrough));
    const steps = stepsByGap.get(gap) ?? placeSteps(heap, model, discounting.yearsTo(discounting.certainThrough + gap));
    stepsByGap.set(gap, steps);
    const loadings = model.loadings(day);
    const logScale =
      index < leadDates ? 0 : Math.log(forward[index - leadDates]) + drift(model, loadings, discounting.yearsTo(day));
    const fixing = placeIndexDate(heap, process, day);
    return heap.record('PathDate', { day, steps, logScale, loadings: heap.place('f64', loadings), ...fixing });
  });
  const shared = {
    seed,
    factors: model.factors.length,
    rows: stateRows(process),
    dates: heap.place('i32', dates) + 4 * leadDates,
    leadDates,
    dateCount: process.days.length,
  };
  return {
    fresh: heap.record('Paths', { ...shared, purpose: PURPOSES.fresh }),
    training: heap.record('Paths', { ...shared, purpose: PURPOSES.training }),
  };
}

export function simulate(context: EngineContext, stage: string, blocks: number, job: RecordOf<'SimulateJob'>): void {
  const { heap } = context.machine;
  heap.scoped(() => runInSlices(context, stage, TASK_SIMULATE, heap.record('SimulateJob', job), blocks));
}

/** Σ loading × factor on each of the process's days, for the first `count` fresh paths: `[date][path]`. */
export function simulateLogSums(context: EngineContext, process: PriceProcess, count: number): Float64Array[] {
  const { heap } = context.machine;
  const { model, days } = process;
  return heap.scoped(() => {
    const blocks = blocksFor(count);
    const bytes = blocks * days.length * snapshotBytes(process);
    const snapshots = heap.reserve(bytes);
    const paths = placePaths(heap, process).fresh;
    const job = { paths, firstDate: 0, dateCount: days.length, start: 0, end: 0, snapshots };
    simulate(context, 'Simulating prices', blocks, job);
    const states = heap.f32(snapshots, bytes / 4);
    return days.map((day, date) => {
      const sums = new Float64Array(count);
      model.loadings(day).forEach((loading, factor) => {
        for (let path = 0; path < count; path++) {
          const snapshot = Math.floor(path / BLOCK) * days.length + date;
          sums[path] += loading * states[(snapshot * model.factors.length + factor) * BLOCK + (path % BLOCK)];
        }
      });
      return sums;
    });
  });
}
