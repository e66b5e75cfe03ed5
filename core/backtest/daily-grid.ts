import type { Day } from '../case/days';
import { periodPenalty } from '../contracts/periods';
import { moveSpacing } from '../engines/storage/methods/grid/stepper';
import { placeTransition } from '../engines/storage/methods/grid/transition';
import { chooseLattice, type Resolution } from '../engines/storage/problem/lattice';
import { closingValue, stateOn, type StockState, priceMove } from '../engines/storage/problem/outlook';
import { moveLister, placeStorage, type PlacedStorage } from '../engines/storage/problem/placed';
import type { StorageProblem } from '../engines/storage/problem/problem';
import { PANEL } from '../kernels/build/kernels';
import type { Address } from '../kernels/heap';
import type { Machine } from '../kernels/machine';
import { clamp } from '../math/interpolation';
import { NODES, PATHS, type FastFactor } from './fast-factor';

const RESOLUTION: Resolution = { mostExact: 201, wanted: 100, mostMoves: 3000, mostStates: 400 };
const LEVEL_BYTES = 8 * NODES;

/**
 * The grid on the fast factor, solved anew around each trade date's curve. Stocks are shares of the band's volume, and
 * prices and cash are in the case's own units. It lives in the heap scope that it was made in.
 */
export class DailyGrid {
  private readonly placed: PlacedStorage;
  /** Each date's GridJob. */
  private readonly jobs: Address[];
  /** f64[date][node], and f64[date][level][node] at each date's close. */
  private readonly spots: Address;
  private readonly tables: Address;
  /** f64[level] at one spot price. */
  private readonly values: Address;
  /** The factor's sample paths, and f64[2][path] for their stocks and those at which their period opened. */
  private readonly paths: Address[];
  private readonly stocks: Address;
  /** Takes `values` from a date's close to the close before, at a known price. */
  private readonly stepBackAt: (date: number, spot: number) => void;
  private knownThrough: Day = 0;

  constructor(
    private readonly machine: Machine,
    private readonly problem: StorageProblem,
    private readonly factor: FastFactor,
  ) {
    const { heap, kernels } = machine;
    const lattice = chooseLattice(problem, RESOLUTION);
    const placed = placeStorage(heap, problem, lattice);
    const spacing = moveSpacing(lattice, problem.flows);
    const work = heap.zeroed(LEVEL_BYTES * PANEL);
    const daily = placeTransition(heap, factor.daily);
    this.placed = placed;
    this.spots = heap.reserve(LEVEL_BYTES * placed.days.length);
    this.tables = heap.reserve(LEVEL_BYTES * placed.days.length * placed.widest);
    this.values = heap.reserve(8 * placed.widest);
    this.paths = factor.paths.map((nodes) => heap.place('i32', nodes));
    this.stocks = heap.reserve(16 * PATHS);
    const steps = placed.days.map((day, date) => ({
      ...{ ...daily, day, nodes: NODES, work },
      moves: moveLister(machine, placed, spacing)(date),
      spots: this.spots + LEVEL_BYTES * date,
      continuation: this.table(date),
      earlier: this.table(date - 1),
    }));
    this.jobs = steps.map((step) => heap.record('GridJob', step));

    const [spots, continuation, earlier] = [1, placed.widest, placed.widest].map((rows) =>
      heap.zeroed(LEVEL_BYTES * rows),
    );
    const staying = factor.daily.map((row, node) => row.map((_, next) => Number(next === node)));
    const known = { ...placeTransition(heap, staying), spots, continuation, earlier };
    const knownJobs = steps.map((step) => heap.record('GridJob', { ...step, ...known }));
    this.stepBackAt = (date, spot) => {
      const values = heap.f64(this.values, placed.widest);
      const [closing, opening] = [continuation, earlier].map((table) => heap.f64(table, NODES * placed.widest));
      heap.f64(spots, NODES).fill(spot / problem.priceScale);
      for (let level = 0; level < placed.levels[date + 1].stocks.length; level++)
        closing[level * NODES] = values[level];
      kernels.stepGrid(knownJobs[date]);
      for (let level = 0; level < placed.levels[date].stocks.length; level++) values[level] = opening[level * NODES];
    };
  }

  private table(date: number): Address {
    return this.tables + LEVEL_BYTES * this.placed.widest * date;
  }

  private spotsOn(date: number): Float64Array {
    return this.machine.heap.f64(this.spots + LEVEL_BYTES * date, NODES);
  }

  /** Finds the closing values of every date from the last one whose price is known. */
  solve(knownThrough: Day, curve: Float64Array, strikeRises?: Float64Array): void {
    const { days } = this.placed;
    const first = Math.max(0, knownThrough - this.problem.schedule.firstDay);
    this.knownThrough = knownThrough;
    for (let date = days.length - 1; date >= first; date--) {
      const spots = this.spotsOn(date);
      this.factor.fillSpots(date, knownThrough, curve[date] / this.problem.priceScale, spots);
      for (let node = 0; strikeRises && node < NODES; node++)
        spots[node] -= strikeRises[date] / this.problem.priceScale;
      if (date > first) this.machine.kernels.stepGrid(this.jobs[date]);
    }
  }

  /** Writes the closing values at a spot price: linear between the nodes, and those of the outermost beyond them. */
  private fillValues(date: number, spot: number): void {
    const { heap, kernels } = this.machine;
    const { days, levels } = this.placed;
    const values = heap.f64(this.values, levels[date + 1].stocks.length);
    const price = spot / this.problem.priceScale;
    if (date === days.length - 1) {
      heap.scoped(() => kernels.fillTerminalValues(days[date], heap.place('f64', [price]), 1, this.values));
      return;
    }
    const spots = this.spotsOn(date);
    const rising = Math.sign(spots[NODES - 1] - spots[0]);
    // Under a loading of 0 the spot price says nothing of the factor.
    let node = rising === 0 ? this.factor.start : 0;
    while (node < NODES - 2 && rising * (price - spots[node + 1]) > 0) node++;
    const width = spots[node + 1] - spots[node];
    const share = width === 0 ? 0 : clamp((price - spots[node]) / width, 0, 1);
    const table = heap.f64(this.table(date), values.length * NODES);
    for (let level = 0, at = node; level < values.length; level++, at += NODES) {
      values[level] = table[at] + share * (table[at + 1] - table[at]);
    }
  }

  /** Adds to `closings` the best of the next days, whose prices are all known. The last tells where the factor is. */
  decide(closings: number[], spots: Float64Array): void {
    const firstDate = closings.length;
    const { heap, kernels } = this.machine;
    const values = heap.f64(this.values, this.placed.widest);
    this.fillValues(firstDate + spots.length - 1, spots[spots.length - 1]);
    const closingValues = [values.slice()];
    for (let at = spots.length - 1; at > 0; at--) {
      this.stepBackAt(firstDate + at, spots[at]);
      closingValues.unshift(values.slice());
    }
    closingValues.forEach((each, at) => {
      values.set(each);
      const price = spots[at] / this.problem.priceScale;
      const { stock, opened } = stateOn(this.problem, firstDate + at, (date) => closings[date]);
      closings.push(kernels.bestClosing(this.placed.days[firstDate + at], stock, opened, price, this.values));
    });
  }

  /** What the days after the date are worth from its closing stock, on the curve. */
  worthAfter(date: number, state: StockState, closing: number): number {
    const { days, levels } = this.placed;
    if (date === days.length - 1) return 0;
    const { stocks } = levels[date + 1];
    const table = this.machine.heap.f64(this.table(date), stocks.length * NODES);
    const chances = this.factor.chances[this.problem.process.days[date] - this.knownThrough];
    const values = stocks.map((_, level) =>
      chances.reduce((sum, chance, node) => sum + chance * table[level * NODES + node], 0),
    );
    this.machine.heap.f64(this.values, values.length).set(values);
    const worth = closingValue(this.machine, this.placed, date, state, this.values)(closing);
    return this.problem.moneyScale * worth + this.penalty(date, state, closing);
  }

  /** Of a period that ends on the date. */
  private penalty(date: number, { opened }: StockState, closing: number): number {
    const { band, process } = this.problem;
    const period = band.periods.find(({ last }) => last === date);
    return period
      ? process.discounting.factor(process.days[date]) * periodPenalty(period, (closing - opened) * band.volume)
      : 0;
  }

  /** Discounted to the valuation date. */
  cash(date: number, state: StockState, closing: number, spot: number): number {
    const { slope, fixed } = priceMove(this.machine, this.placed.days[date], state.stock, closing);
    return (
      this.problem.moneyScale * ((slope * spot) / this.problem.priceScale + fixed) - this.penalty(date, state, closing)
    );
  }

  /** Each month's delta, from the morning of `firstDate`: the policy's flows on the factor's sample paths. */
  deltas(firstDate: number, { stock, opened }: StockState): number[] {
    const { heap, kernels } = this.machine;
    const { months, monthIndex, band, process } = this.problem;
    const { days } = this.placed;
    const deltas = months.map(() => 0);
    heap
      .f64(this.stocks, 2 * PATHS)
      .fill(stock, 0, PATHS)
      .fill(opened, PATHS);
    for (let date = firstDate; date < days.length; date++) {
      const nodes = this.paths[process.days[date] - this.knownThrough];
      const spots = this.spots + LEVEL_BYTES * date;
      const delta = kernels.followNodes(days[date], PATHS, this.stocks, nodes, NODES, spots, this.table(date));
      deltas[monthIndex[date]] += band.volume * delta;
    }
    return deltas;
  }
}
