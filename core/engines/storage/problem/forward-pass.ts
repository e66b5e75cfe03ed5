import { BLOCK, LAYOUTS, TASK_FORWARD, VISITING_PATHS } from '../../../kernels/build/kernels';
import { sizeOf, type Address, type RecordOf } from '../../../kernels/heap';
import { inSlices, type EngineContext } from '../../context';
import { blocksFor } from '../../paths';
import type { PlacedStorage } from './placed';
import type { StorageProblem } from './problem';

export type DayMeans = RecordOf<'DaySums'>;

const SUM_NAMES = Object.keys(LAYOUTS.DaySums.fields) as (keyof DayMeans)[];
/** Bounds the memory for daily sums, which are kept by block until they are added up in order. */
const MOST_BLOCKS_AT_ONCE = 128;

/** Fresh paths run from the first day to the last, a few blocks at a time. Everything is in the problem's scales. */
export class ForwardPass {
  count = 0;
  private readonly job: Address;
  private readonly cashAddress: Address;
  private readonly controlsAddress: Address;
  private readonly surprisesAddress: Address;
  private readonly sumsAddress: Address;
  private readonly visitsAddress: Address;
  private readonly totals: Float64Array;
  private readonly dateCount: number;
  private readonly months: number;

  constructor(
    private readonly context: EngineContext,
    problem: StorageProblem,
    readonly placed: PlacedStorage,
    paths: Address,
    bases: Address,
    mostPaths: number,
  ) {
    const { heap } = context.machine;
    const room = blocksFor(mostPaths) * BLOCK;
    this.dateCount = placed.days.length;
    this.months = problem.months.length;
    this.totals = new Float64Array(this.dateCount * SUM_NAMES.length);
    this.cashAddress = heap.reserve(8 * room);
    this.controlsAddress = heap.reserve(8 * room);
    this.surprisesAddress = heap.reserve(4 * room * this.months);
    this.sumsAddress = heap.reserve(Math.min(room / BLOCK, MOST_BLOCKS_AT_ONCE) * this.dateCount * sizeOf('DaySums'));
    this.visitsAddress = heap.zeroed(4 * this.dateCount * placed.widest);
    this.job = heap.record('ForwardJob', {
      ...this.resultsFrom(0),
      paths,
      days: placed.dayArray,
      bases,
      pathCount: 0,
      sums: this.sumsAddress,
      months: this.months,
      visits: this.visitsAddress,
      widest: placed.widest,
    });
  }

  private resultsFrom(firstBlock: number): Record<'firstBlock' | 'cash' | 'controls' | 'surprises', number> {
    const path = firstBlock * BLOCK;
    return {
      firstBlock,
      cash: this.cashAddress + 8 * path,
      controls: this.controlsAddress + 8 * path,
      surprises: this.surprisesAddress + 4 * path * this.months,
    };
  }

  /** Runs more paths until there are `pathCount`. Those run before must fill whole blocks. */
  extendTo(pathCount: number, context = this.context): this {
    const { machine } = context;
    const { totals } = this;
    const done = blocksFor(this.count);
    const runBlocks = (first: number, end: number): void => {
      machine.heap.update('ForwardJob', this.job, { ...this.resultsFrom(done + first), pathCount });
      machine.run(TASK_FORWARD, this.job, 0, end - first);
      const sums = machine.heap.f64(this.sumsAddress, (end - first) * totals.length);
      for (let start = 0; start < sums.length; start += totals.length) {
        for (let index = 0; index < totals.length; index++) totals[index] += sums[start + index];
      }
    };
    inSlices(context, 'Valuing on fresh paths', blocksFor(pathCount) - done, runBlocks, MOST_BLOCKS_AT_ONCE);
    this.count = pathCount;
    return this;
  }

  /** What each path really earned. */
  cash(): Float64Array {
    return this.context.machine.heap.f64(this.cashAddress, this.count).slice();
  }

  /** The same less the controls: the same mean, with far less noise. */
  controlledCash(): Float64Array {
    const controls = this.context.machine.heap.f64(this.controlsAddress, this.count);
    const cash = this.cash();
    for (let path = 0; path < cash.length; path++) cash[path] -= controls[path];
    return cash;
  }

  /** Each path's cash plus `dailyVolumes[month]` bought forward on each of the month's days. */
  hedgedCash(dailyVolumes: number[]): Float64Array {
    const surprises = this.context.machine.heap.f32(this.surprisesAddress, blocksFor(this.count) * BLOCK * this.months);
    const cash = this.cash();
    for (let first = 0; first < cash.length; first += BLOCK) {
      const lanes = Math.min(BLOCK, cash.length - first);
      for (let month = 0; month < this.months; month++) {
        const row = first * this.months + month * BLOCK;
        for (let lane = 0; lane < lanes; lane++) cash[first + lane] += dailyVolumes[month] * surprises[row + lane];
      }
    }
    return cash;
  }

  dayMeans(date: number): DayMeans {
    const entries = SUM_NAMES.map((name, index) => [name, this.totals[date * SUM_NAMES.length + index] / this.count]);
    return Object.fromEntries(entries) as DayMeans;
  }

  /** A quantile of the day's closing stock, to the nearest level; the mean stock if all paths are at one. */
  stockQuantile(date: number, probability: number): number {
    const { stocks } = this.placed.shown[date + 1];
    const visits = this.context.machine.heap.i32(this.visitsAddress + 4 * date * this.placed.widest, stocks.length);
    const counted = Math.min(this.count, VISITING_PATHS);
    let level = 0;
    for (let below = visits[0]; below < probability * counted; below += visits[level]) level++;
    return visits[level] === counted
      ? this.totals[date * SUM_NAMES.length + SUM_NAMES.indexOf('stock')] / this.count
      : stocks[level];
  }
}
