import { toIso } from '../../case/days';
import { STOCK_TOLERANCE } from '../../contracts/storage/stock-sets';
import type { Machine } from '../../kernels/machine';
import { mean } from '../../math/statistics';
import { cashFlowDistribution, tabulate } from '../distribution';
import type { NextMove, StorageDay, StorageMonth, StorageValuation, Triggers } from '../results';
import type { DayMeans } from './problem/forward-pass';
import type { StorageProblem } from './problem/problem';
import type { Behaviour, Continuation } from './problem/solution';

const INVENTORY_PROBABILITIES = [0.05, 0.25, 0.5, 0.75, 0.95];
/** A trigger this many times the forward price comes from a penalty, not from any price that could be met. */
const PLAUSIBLE_MULTIPLE = 10;
/** Cash smaller than this share of the worth of a full store is the rounding of single-precision prices. */
const CASH_DUST = 1e-6;

interface Decision extends Triggers {
  closing: number;
}

/** The triggers are the spot prices at which moving breaks even with holding, the rest of the curve being unchanged. */
function decide(
  machine: Machine,
  problem: StorageProblem,
  continuation: Continuation,
  date: number,
  stock: number,
): Decision {
  const { heap, kernels } = machine;
  return heap.scoped(() => {
    const results = heap.reserve(24);
    kernels.findTriggers(continuation.placed.days[date], stock, continuation.valuesOn(date), results);
    const [closing, injectBelow, withdrawAbove] = heap.f64(results, 3);
    // The terminal amount moves with the last spot price, which these triggers would leave out.
    const known = date < problem.schedule.days.length - 1;
    const price = (scaled: number): number | null =>
      known && scaled > 0 && scaled < PLAUSIBLE_MULTIPLE * problem.process.forward[date]
        ? scaled * problem.priceScale
        : null;
    // Where injecting and withdrawing both beat holding, the switch is straight from one to the other.
    const crossed = injectBelow > withdrawAbove ? (injectBelow + withdrawAbove) / 2 : undefined;
    return { closing, injectBelow: price(crossed ?? injectBelow), withdrawAbove: price(crossed ?? withdrawAbove) };
  });
}

function nextMove(machine: Machine, problem: StorageProblem, continuation: Continuation): NextMove {
  const { schedule, band, forward } = problem;
  const opening = schedule.openingStock / band.volume;
  const { closing, ...triggers } = decide(machine, problem, continuation, 0, opening);
  const change = Math.abs(closing - opening) > 4 * STOCK_TOLERANCE ? closing - opening : 0;
  const action = change === 0 ? 'hold' : change > 0 ? 'inject' : 'withdraw';
  const volume = Number((Math.abs(change) * band.volume).toPrecision(10));
  return { date: toIso(schedule.firstDay), spot: forward[0], action, volume, ...triggers };
}

function monthReport(problem: StorageProblem, month: string, dates: number[], means: DayMeans[]): StorageMonth {
  const { band, process, priceScale, schedule } = problem;
  const total = (amount: (day: DayMeans, date: number) => number): number =>
    band.volume * dates.reduce((sum, date) => sum + amount(means[date], date), 0);
  const flow = (side: 'injected' | 'withdrawn'): [number, number | null] => {
    const volume = total((day) => day[side]);
    if (volume <= 100 * STOCK_TOLERANCE * band.volume) return [0, null];
    return [volume, (priceScale * total((day) => day[`${side}Worth`])) / volume];
  };
  const [injected, injectionPrice] = flow('injected');
  const [withdrawn, withdrawalPrice] = flow('withdrawn');
  // The spot price is proportional to the forward price, and an optimal policy gains nothing from a small change.
  const delta = total((day, date) => day.exposure / process.forward[date]);
  const discount = mean(dates.map((date) => process.discounting.factor(schedule.days[date].settlementDay)));
  const forward = mean(dates.map((date) => problem.forward[date]));
  return { month, forward, delta, hedge: 0 - delta / discount, injected, withdrawn, injectionPrice, withdrawalPrice };
}

type PolicyReport = Pick<StorageValuation, 'today' | 'months' | 'days' | 'cashFlow' | 'hedgedCashFlow'>;

/** What a trader does next, and what may come of it, in the case's own units. */
export function reportPolicy(
  machine: Machine,
  problem: StorageProblem,
  behaviour: Behaviour,
  intrinsicPlan: Float64Array,
): PolicyReport {
  const { schedule, band, moneyScale } = problem;
  const { pass, continuation } = behaviour;
  const means = schedule.days.map((_, date) => pass.dayMeans(date));
  const monthDates = problem.months.map((): number[] => []);
  problem.monthIndex.forEach((month, date) => monthDates[month].push(date));
  const months = problem.months.map((month, index) => monthReport(problem, month, monthDates[index], means));

  const days = schedule.days.map(({ day }, date): StorageDay => {
    const [minInventory, maxInventory] = [band.min[date + 1], band.max[date + 1]];
    const stock = (scaled: number): number => Math.min(Math.max(scaled * band.volume, minInventory), maxInventory);
    const opening = date > 0 ? pass.stockQuantile(date - 1, 0.5) : schedule.openingStock / band.volume;
    const { injectBelow, withdrawAbove } = decide(machine, problem, continuation, date, opening);
    return {
      date: toIso(day),
      forward: problem.forward[date],
      minInventory,
      maxInventory,
      intrinsicInventory: stock(intrinsicPlan[date]),
      meanInventory: stock(means[date].stock),
      inventoryQuantiles: tabulate(
        (probability) => stock(pass.stockQuantile(date, probability)),
        INVENTORY_PROBABILITIES,
      ),
      injectBelow,
      withdrawAbove,
    };
  });

  const hedges = months.map(({ delta }, index) => -delta / band.volume / monthDates[index].length);
  const distribution = (cash: Float64Array): PolicyReport['cashFlow'] =>
    cashFlowDistribution(
      cash.map((amount) => amount * moneyScale),
      CASH_DUST * moneyScale,
    );
  return {
    today: nextMove(machine, problem, continuation),
    months,
    days,
    cashFlow: distribution(pass.cash()),
    hedgedCashFlow: distribution(pass.hedgedCash(hedges)),
  };
}
