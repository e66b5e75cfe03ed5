import { toIso } from '../../case/days';
import { STOCK_TOLERANCE } from '../../contracts/storage/stock-sets';
import type { Machine } from '../../kernels/machine';
import { clamp } from '../../math/interpolation';
import { cashFlowDistribution, tabulate } from '../distribution';
import { byMonth, monthExposure, sumOf, withHedges } from '../exposure';
import type {
  DayExposure,
  KnownNomination,
  NextMove,
  Rung,
  StorageDay,
  StorageMonth,
  StorageValuation,
} from '../results';
import { ladderOn, triggersOf, volumeAt } from './ladder';
import { planDeltas, type Conduct, type DayFlows, type PlannedContinuation } from './methods/intrinsic/plan';
import { stateOn } from './problem/outlook';
import type { StorageProblem } from './problem/problem';
import type { Behaviour } from './problem/solution';
import { withStrikeDeltas } from './problem/strikes';

const INVENTORY_PROBABILITIES = [0.05, 0.25, 0.5, 0.75, 0.95];
/** Cash smaller than this share of the worth of a full store is the rounding of single-precision prices. */
const CASH_DUST = 1e-6;

/** What a policy did on its fresh paths. */
export function conductOf({ process }: StorageProblem, { pass, continuation }: Behaviour): Conduct {
  const flows = process.days.map((_, date): DayFlows => {
    const means = pass.dayMeans(date);
    // The spot price is proportional to the forward price, and an optimal policy gains nothing from a small change.
    // The paths' own mean price stands for the forward price, which takes their common noise out.
    const flow = { ...means, delta: means.exposure / means.spot };
    if (!process.index) return flow;
    return { ...flow, strikeDelta: (process.discounting.factor(process.days[date]) * means.indexWorth) / means.index };
  });
  return {
    continuation,
    flows,
    stockQuantile: (date, probability) => pass.stockQuantile(date, probability),
    cash: pass.cash(),
    hedgedCash: (dailyVolumes) => pass.hedgedCash(dailyVolumes),
  };
}

/** The gas to buy forward on each day to lock a plan in, given the plan's deltas. */
export function tradesOf({ schedule, strikes, band, process, knownDays }: StorageProblem, deltas: number[]): number[] {
  return withStrikeDeltas(strikes, deltas, deltas, knownDays).map((delta, date) => {
    const volume = (-delta * band.volume) / process.discounting.factor(schedule.days[date].settlementDay);
    return date >= knownDays && Math.abs(volume) > STOCK_TOLERANCE * band.volume ? volume : 0;
  });
}

function exposuresOf(machine: Machine, problem: StorageProblem, { flows, continuation }: Conduct): DayExposure[] {
  const { schedule, band, process } = problem;
  const { plan } = continuation;
  const trades = plan && tradesOf(problem, planDeltas(machine, problem, { ...continuation, plan }));
  const deltas = withStrikeDeltas(
    problem.strikes,
    flows.map(({ delta }) => delta),
    flows.map(({ delta, strikeDelta = delta }) => strikeDelta),
    problem.knownDays,
  );
  const days = schedule.days.map(({ day, settlementDay }, date) => ({
    date: toIso(day),
    forward: problem.forward[date],
    delta: date < problem.knownDays ? 0 : band.volume * deltas[date],
    discount: process.discounting.factor(settlementDay),
  }));
  return withHedges(days).map((day, date) => ({ ...day, hedge: trades?.[date] ?? day.hedge }));
}

function nextMove({ date, forward: spot }: DayExposure, ladder: Rung[]): NextMove {
  const change = volumeAt(ladder, spot);
  const action = change === 0 ? 'hold' : change > 0 ? 'inject' : 'withdraw';
  return { date, spot, action, volume: Math.abs(change), ...triggersOf(ladder), ladder };
}

function knownNominations(machine: Machine, problem: StorageProblem, policy: PlannedContinuation): KnownNomination[] {
  const { schedule, band, forward, knownDays } = problem;
  const closings: number[] = [];
  return schedule.days.slice(0, knownDays).map(({ day }, date) => {
    const state = stateOn(problem, date, (earlier) => closings[earlier]);
    const volume = volumeAt(ladderOn(machine, problem, policy, date, state), forward[date]);
    closings.push(clamp(state.stock * band.volume + volume, band.min[date + 1], band.max[date + 1]) / band.volume);
    return { date: toIso(day), spot: forward[date], volume };
  });
}

function monthReport({ band, priceScale }: StorageProblem, days: (StorageDay & DayFlows)[]): StorageMonth {
  const flow = (side: 'injected' | 'withdrawn'): [number, number | null] => {
    const volume = sumOf(days, side);
    if (volume <= 100 * STOCK_TOLERANCE) return [0, null];
    return [band.volume * volume, (priceScale * sumOf(days, `${side}Worth`)) / volume];
  };
  const [injected, injectionPrice] = flow('injected');
  const [withdrawn, withdrawalPrice] = flow('withdrawn');
  const intrinsicHedge = sumOf(days, 'intrinsicHedge');
  return { ...monthExposure(days), intrinsicHedge, injected, withdrawn, injectionPrice, withdrawalPrice };
}

/** What the report sets beside a method's own conduct. */
export interface Benchmarks {
  /** Each day's closing stock. */
  intrinsicPlan: Float64Array;
  /** Each day's trade that locks in the tradable intrinsic value. */
  intrinsicHedges: number[];
  /** Cash under this is a loss. */
  fee: number;
}

type Report = Pick<
  StorageValuation,
  'today' | 'known' | 'months' | 'days' | 'cashFlowPaths' | 'cashFlow' | 'hedgedCashFlow'
>;

/** What a trader does next, and what may come of it, in the case's own units. */
export function reportConduct(
  machine: Machine,
  problem: StorageProblem,
  conduct: Conduct,
  { intrinsicPlan, intrinsicHedges, fee }: Benchmarks,
): Report {
  const { band, moneyScale } = problem;
  const { continuation, flows, stockQuantile, cash } = conduct;
  const ladderFromMedian = (date: number): Rung[] =>
    ladderOn(
      machine,
      problem,
      continuation,
      date,
      stateOn(problem, date, (earlier) => stockQuantile(earlier, 0.5)),
    );
  const firstLadder = ladderFromMedian(0);

  const days = exposuresOf(machine, problem, conduct).map((exposure, date): StorageDay => {
    const [minInventory, maxInventory] = [band.min[date + 1], band.max[date + 1]];
    const stock = (scaled: number): number => clamp(scaled * band.volume, minInventory, maxInventory);
    const ladder = date > 0 ? ladderFromMedian(date) : firstLadder;
    return {
      ...exposure,
      intrinsicHedge: intrinsicHedges[date],
      minInventory,
      maxInventory,
      intrinsicInventory: stock(intrinsicPlan[date]),
      meanInventory: stock(flows[date].stock),
      inventoryQuantiles: tabulate((probability) => stock(stockQuantile(date, probability)), INVENTORY_PROBABILITIES),
      ...triggersOf(ladder),
    };
  });

  const monthDays = byMonth(days.map((day, date) => ({ ...flows[date], ...day })));
  const months = monthDays.map((each) => monthReport(problem, each));
  const uncertainMonths = problem.monthIndex.slice(problem.knownDays);
  const hedges = months.map(
    ({ delta }, index) => -delta / band.volume / (uncertainMonths.filter((month) => month === index).length || 1),
  );
  const distribution = (amounts: Float64Array): Report['cashFlow'] =>
    cashFlowDistribution(
      amounts.map((amount) => amount * moneyScale),
      CASH_DUST * moneyScale,
      fee,
    );
  return {
    today: nextMove(days[0], firstLadder),
    ...(problem.knownDays > 0 && { known: knownNominations(machine, problem, continuation) }),
    months,
    days,
    cashFlowPaths: cash.length,
    cashFlow: distribution(cash),
    hedgedCashFlow: distribution(conduct.hedgedCash?.(hedges) ?? cash),
  };
}
