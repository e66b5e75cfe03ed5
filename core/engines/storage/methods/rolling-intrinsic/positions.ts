import { TASK_REOPTIMISE, TILE } from '../../../../kernels/build/kernels';
import { roundUp, type Address, type RecordOf } from '../../../../kernels/heap';
import { runInSlices, type EngineContext } from '../../../context';
import { chooseLattice, type Resolution } from '../../problem/lattice';
import { moveLister, placeStorage, type PlacedStorage } from '../../problem/placed';
import type { StorageProblem } from '../../problem/problem';

const RESOLUTION: Resolution = { mostExact: 201, wanted: 120, mostMoves: 4000, mostStates: 600 };
/** Off an exact lattice, part moves end on about this many of the levels. */
const PART_MOVE_LEVELS = 32;
export const STAGE = 'Re-optimising on simulated curves';

export type SimulatedCurves = Pick<RecordOf<'RetradeJob'>, 'curve' | 'factors' | 'snapshots' | 'monthly'>;

const GIVEN_PRICES: SimulatedCurves = { curve: 0, factors: 0, snapshots: 0, monthly: 0 };

/**
 * Paths that each hold a plan in forwards. A re-trade pays half the spread on every change of position, and is made
 * only where the gain covers that. It lives in the heap scope that it was made in.
 */
export class Positions {
  readonly placed: PlacedStorage;
  private readonly job: Address;
  private readonly arrays: Record<'prices' | 'closings' | 'slopes' | 'fixeds' | 'gains', Address>;
  private readonly tiles: number;
  private readonly dateCount: number;

  /** Every path starts with `plan`, each day's closing stock, locked in at the problem's forward prices. */
  constructor(
    private readonly context: EngineContext,
    private readonly problem: StorageProblem,
    plan: Float64Array,
    readonly count = 1,
    resolution = RESOLUTION,
  ) {
    const { machine } = context;
    const { heap } = machine;
    const lattice = chooseLattice(problem, resolution, problem.settings.inventoryLevels);
    const placed = (this.placed = placeStorage(heap, { ...problem, halfSpread: 0 }, lattice));
    const { widest } = placed;
    const dateCount = (this.dateCount = placed.days.length);
    this.tiles = Math.ceil(count / TILE);
    const array = (bytes: number): Address => heap.reserve(bytes * this.tiles * dateCount * TILE);
    const gains = heap.zeroed(8 * this.tiles * TILE);
    this.arrays = { prices: array(4), closings: array(8), slopes: array(4), fixeds: array(4), gains };
    const spacing = lattice.exact ? 1 : Math.ceil(widest / PART_MOVE_LEVELS);
    const moves = placed.days.map((_, date) => moveLister(machine, placed, spacing)(date));
    const workBytes = roundUp(dateCount * (4 * widest * TILE + 8), 64);
    this.job = heap.record('RetradeJob', {
      ...this.arrays,
      ...GIVEN_PRICES,
      days: placed.dayArray,
      moves: heap.place('i32', moves),
      dateCount,
      widest,
      halfSpread: problem.halfSpread / problem.priceScale,
      exact: Number(lattice.exact && problem.band.periods.length === 0),
      date: 0,
      firstPlan: heap.place('f64', plan),
      work: heap.reserve(machine.threads * workBytes),
      workBytes,
    });
    this.setPrices(0, problem.forward);
    machine.run(TASK_REOPTIMISE, this.job, 0, this.tiles);
    heap.update('RetradeJob', this.job, { firstPlan: 0 });
  }

  private setPrices(firstDate: number, prices: ArrayLike<number>): void {
    const length = this.dateCount * TILE;
    const all = this.context.machine.heap.f32(this.arrays.prices, this.tiles * length);
    for (let date = firstDate; date < this.dateCount; date++) {
      all.fill(prices[date] / this.problem.priceScale, date * TILE, (date + 1) * TILE);
    }
    const from = firstDate * TILE;
    for (let tile = 1; tile < this.tiles; tile++) all.copyWithin(tile * length + from, from, length);
  }

  /** Re-trades the days from `firstDate` on, each path on its own curve. */
  retradeOn(context: EngineContext, firstDate: number, curves: SimulatedCurves): void {
    context.machine.heap.update('RetradeJob', this.job, { date: firstDate, ...curves });
    runInSlices(context, STAGE, TASK_REOPTIMISE, this.job, this.tiles);
  }

  /** The same at given mid prices, one for each date in the case's units. Returns the first path's gain, in money. */
  retradeAt(firstDate: number, prices: ArrayLike<number>): number {
    if (firstDate >= this.dateCount) return 0;
    const [before] = this.gains();
    this.setPrices(firstDate, prices);
    this.retradeOn({ ...this.context, progress: () => {} }, firstDate, GIVEN_PRICES);
    return (this.gains()[0] - before) * this.problem.moneyScale;
  }

  /** What each path's re-trades have gained so far, in the problem's scales. */
  gains(): Float64Array {
    return this.context.machine.heap.f64(this.arrays.gains, this.count);
  }

  /** For each path: the date's closing stock, the slope of its cash, or the price at which it last traded. */
  on(date: number, name: 'closings' | 'slopes' | 'prices'): Float64Array {
    const length = this.dateCount * TILE;
    const all = this.context.machine.heap[name === 'closings' ? 'f64' : 'f32'](this.arrays[name], this.tiles * length);
    const found = new Float64Array(this.count);
    for (let path = 0; path < this.count; path++) {
      found[path] = all[Math.floor(path / TILE) * length + date * TILE + (path % TILE)];
    }
    return found;
  }

  /** The first path's closing stocks. */
  plan(): Float64Array {
    return new Float64Array(this.dateCount).map((_, date) => this.on(date, 'closings')[0]);
  }
}
