import { endOfMonth, type Day } from '../../../../case/days';
import { DEFAULTS } from '../../../../case/schema';
import { mean } from '../../../../math/statistics';
import { drift } from '../../../../models/joint-law';
import { partOf, type EngineContext } from '../../../context';
import { blocksFor, placePaths, simulate, snapshotBytes, type PriceProcess } from '../../../paths';
import type { StorageProblem } from '../../problem/problem';
import { onCurve, solveIntrinsic, type IntrinsicSolution } from '../intrinsic/intrinsic';
import { meanFlows, type Conduct, type PlannedSolution } from '../intrinsic/plan';
import { priceMove } from '../../problem/outlook';
import { Positions, STAGE } from './positions';

/** A period's family has several times the levels to step back through. */
const DEFAULT_PATHS = { usual: 2000, withPeriods: 512 };

/** The first date that can be traded on a day: that day's own, or in months the first of a month that has not begun. */
function firstTradable({ schedule, settings }: StorageProblem, day: Day): number {
  return Math.max(0, (settings.products === 'months' ? endOfMonth(day) + 1 : day) - schedule.firstDay);
}

/** Today's prices, with each month that has not begun at its mean. */
function monthlyPrices(problem: StorageProblem): Float64Array {
  const { forward, monthIndex, months } = problem;
  const means = months.map((_, month) => mean(forward.filter((__, date) => monthIndex[date] === month)));
  const first = firstTradable(problem, problem.process.discounting.certainThrough);
  return forward.map((price, date) => (date < first ? price : means[monthIndex[date]]));
}

/**
 * ln F(t, T) = ln F(0, T) + h(T) + Σ [wᵢ exp(−kᵢ τ) Xᵢ(t) + ϱᵢ(wᵢ, τ)] with τ = T − t. Returns the function that writes
 * it for one day t, as RetradeJob.curve.
 */
function curveWriter(process: PriceProcess): (terms: Float32Array, day: Day, firstDate: number) => void {
  const { model, discounting, days, forward } = process;
  const loadings = days.map((day) => model.loadings(day));
  const logScales = days.map(
    (day, date) => Math.log(forward[date]) + drift(model, loadings[date], discounting.yearsTo(day)),
  );
  const width = 1 + model.factors.length;
  return (terms, day, firstDate) => {
    for (let date = firstDate; date < days.length; date++) {
      const years = discounting.yearsTo(days[date]) - discounting.yearsTo(day);
      terms[date * width] = logScales[date] - drift(model, loadings[date], years);
      model.factors.forEach(({ k }, index) => {
        terms[date * width + 1 + index] = loadings[date][index] * Math.exp(-k * years);
      });
    }
  };
}

function roll(context: EngineContext, problem: StorageProblem, positions: Positions): void {
  const { heap } = context.machine;
  const { process, settings } = problem;
  const dateCount = process.days.length;
  const interval = settings.reoptimiseEveryDays ?? DEFAULTS.reoptimiseEveryDays;
  const days: Day[] = [];
  // The valuation date's own plan is the one that the positions start with.
  for (
    let day = process.discounting.certainThrough + interval;
    firstTradable(problem, day) < dateCount;
    day += interval
  ) {
    days.push(day);
  }
  const paths = placePaths(heap, { ...process, days, forward: days.map(() => 1) }).fresh;
  const blocks = blocksFor(positions.count);
  const snapshots = heap.reserve(blocks * snapshotBytes(process));
  const states = heap.zeroed(2 * blocks * snapshotBytes(process));
  const factors = process.model.factors.length;
  const curve = heap.reserve(4 * dateCount * (1 + factors));
  const writeCurve = curveWriter(process);

  const work = days.map((day) => dateCount - firstTradable(problem, day));
  const total = work.reduce((sum, each) => sum + each, 0);
  let done = 0;
  days.forEach((day, index) => {
    const step = { paths, firstDate: index, dateCount: 1, start: states, end: states, snapshots };
    simulate(partOf(context, done / total, done / total), STAGE, blocks, step);
    const firstDate = firstTradable(problem, day);
    writeCurve(heap.f32(curve, dateCount * (1 + factors)), day, firstDate);
    const curves = { curve, factors, snapshots, monthly: Number(settings.products === 'months') };
    positions.retradeOn(partOf(context, done / total, (done += work[index]) / total), firstDate, curves);
  });
}

/** A day's volume is settled when it last trades, so the price of that trade stands in for the spot price. */
function conductOf(
  { machine }: EngineContext,
  { schedule, band }: StorageProblem,
  positions: Positions,
): Pick<Conduct, 'flows' | 'stockQuantile'> {
  const { days } = positions.placed;
  let openings: Float64Array = new Float64Array(positions.count).fill(schedule.openingStock / band.volume);
  const flows = days.map((day, date) => {
    const [closings, prices] = [positions.on(date, 'closings'), positions.on(date, 'prices')];
    const slopes =
      date < days.length - 1
        ? positions.on(date, 'slopes')
        : closings.map((closing, path) => priceMove(machine, day, openings[path], closing).slope);
    const delta = mean(slopes.map((slope, path) => slope * prices[path])) / mean(prices);
    const moves = meanFlows(openings, closings, prices, schedule.days[date].firmSale / band.volume);
    openings = closings;
    return { ...moves, delta };
  });
  let sorted = { date: -1, stocks: openings };
  const stockQuantile = (date: number, probability: number): number => {
    if (sorted.date !== date) sorted = { date, stocks: positions.on(date, 'closings').sort() };
    return sorted.stocks[Math.ceil(probability * positions.count) - 1];
  };
  return { flows, stockQuantile };
}

/**
 * Each path locks in the intrinsic schedule, then every few days trades into a better one if its curve offers it.
 * A path's sample is what it has locked in by the end: the first plan's value plus gains that are never negative.
 */
export function solveRollingIntrinsic(
  context: EngineContext,
  problem: StorageProblem,
  intrinsic: IntrinsicSolution,
): PlannedSolution {
  const traded = problem.settings.products === 'months' ? onCurve(problem, monthlyPrices(problem)) : problem;
  const same = traded.forward.every((price, date) => Math.abs(price / problem.forward[date] - 1) < 1e-12);
  const first = same ? intrinsic : solveIntrinsic(partOf(context, 0, 0), traded);
  const paths = problem.settings.paths ?? DEFAULT_PATHS[problem.band.periods.length > 0 ? 'withPeriods' : 'usual'];
  const positions = new Positions(context, traded, first.plan, paths);
  roll(context, problem, positions);

  const samples = positions.gains().map((gain) => first.value + gain);
  return {
    value: mean(samples),
    samples,
    inventoryLevels: positions.placed.mostLevels,
    conduct: () => ({ ...conductOf(context, traded, positions), continuation: first.continuation, cash: samples }),
  };
}
