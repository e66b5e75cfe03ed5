import { toIso, type Day } from '../../case/days';
import { figure, inputError, type ProblemError } from '../../case/problem';
import type { SchedulePeriod } from '../periods';
import { feasibleOpenings, rangesFrom, type BoundedPeriod } from './period-band';
import type { ScheduleDay, StockLimit, StorageSchedule } from './schedule';
import { leadingTo, reachedFrom, within, STOCK_TOLERANCE, type StockRange, type StockSet } from './stock-sets';

/** Index 0 is the opening stock, and index i + 1 the close of day i. */
export interface InventoryBand {
  min: number[];
  max: number[];
  /** The stocks themselves: all from min to max, unless step ratchets leave gaps. */
  sets: StockSet[];
  /** The size of stock that tolerances are shares of. */
  volume: number;
  /** The schedule's periods, less those whose limits cannot bind. */
  periods: SchedulePeriod[];
}

/** The stock from which an edge of the reachable range last set out: the opening stock, or a limit that held it back. */
interface Departure {
  stock: number;
  limit?: { rule: StockLimit['rule']; day: Day };
}

function unreachable(
  day: ScheduleDay,
  side: 'min' | 'max',
  edge: number,
  from: Departure,
  reduced: boolean,
): ProblemError {
  const { stock, rule, field } = day[side];
  const start = from.limit
    ? `the ${from.limit.rule} of ${figure(from.stock)} on ${toIso(from.limit.day)}`
    : figure(from.stock);
  const [verb, gap] = side === 'min' ? ['injected', 'short'] : ['withdrawn', 'too high'];
  return inputError(
    `The ${rule} of ${figure(stock)} on ${toIso(day.day)} cannot be reached: starting from ${start}, ` +
      `at most ${figure(Math.abs(edge - from.stock))} can be ${verb} by then. ` +
      `${reduced ? 'With the reduced availability, that' : 'That'} leaves the stock ${figure(Math.abs(stock - edge))} ${gap}.`,
    field,
  );
}

/** The stocks that can be reached while meeting every limit so far. Throws at the first limit that cannot be met. */
function reachableSets(schedule: StorageSchedule, volume: number): StockSet[] {
  const { openingStock, days, firstDay } = schedule;
  const sets: StockSet[] = [[{ low: openingStock, high: openingStock }]];
  let lowestFrom: Departure = { stock: openingStock };
  let highestFrom: Departure = { stock: openingStock };
  for (const day of days) {
    const reached = reachedFrom(sets[sets.length - 1], day, volume);
    const allowed = within(reached, { low: day.min.stock, high: day.max.stock }, volume);
    const lowest = reached[0].low;
    const highest = reached[reached.length - 1].high;
    if (allowed.length === 0) {
      const tooLow = highest < day.min.stock;
      const from = tooLow ? highestFrom : lowestFrom;
      const since = days.slice(from.limit ? from.limit.day - firstDay + 1 : 0, day.day - firstDay + 1);
      const reduced = since.some((each) => (tooLow ? each.injectionShare : each.withdrawalShare) < 1);
      throw unreachable(day, tooLow ? 'min' : 'max', tooLow ? highest : lowest, from, reduced);
    }
    if (lowest < day.min.stock) lowestFrom = { stock: day.min.stock, limit: { rule: day.min.rule, day: day.day } };
    if (highest > day.max.stock) highestFrom = { stock: day.max.stock, limit: { rule: day.max.rule, day: day.day } };
    sets.push(allowed);
  }
  return sets;
}

/** The capacity, unless the rates could never come near it. */
function largestStock({ days, capacity, openingStock }: StorageSchedule): number {
  const injectable = days.reduce((sum, { rates }) => sum + Math.max(...rates.map((row) => row.injection)), 0);
  return Math.min(capacity, openingStock + injectable) || capacity;
}

const hullOf = (set: StockSet): StockRange => ({ low: set[0].low, high: set[set.length - 1].high });

function canBind(
  { first, last, floor, ceiling, wanted, penalty }: SchedulePeriod,
  { days }: StorageSchedule,
  sets: StockSet[],
  volume: number,
): boolean {
  const most = (side: 'injection' | 'withdrawal'): number =>
    days
      .slice(first, last + 1)
      .reduce((sum, day) => sum + day[`${side}Share`] * Math.max(...day.rates.map((row) => row[side])), 0);
  const [opening, closing] = [hullOf(sets[first]), hullOf(sets[last + 1])];
  const lowest = Math.max(closing.low - opening.high, -most('withdrawal')) + STOCK_TOLERANCE * volume;
  const highest = Math.min(closing.high - opening.low, most('injection')) - STOCK_TOLERANCE * volume;
  const firm = lowest < (floor?.change ?? -Infinity) || highest > (ceiling?.change ?? Infinity);
  return firm || (penalty > 0 && (lowest < wanted.low || highest > wanted.high));
}

/** Narrows the sets to the stocks from which every period can be kept, and then to those that keeping them can reach. */
function keepPeriods({ days }: StorageSchedule, periods: SchedulePeriod[], sets: StockSet[], volume: number): void {
  const limits = sets.map(hullOf);
  const narrow = (index: number, set: StockSet): void => {
    if (set.length === 0) {
      const cause = `leave no stock on ${toIso(days[0].day + index)} that the ratchets and the other limits allow`;
      throw inputError(`contract.periodLimits ${cause}.`, 'contract.periodLimits');
    }
    [sets[index], limits[index]] = [set, hullOf(set)];
  };
  const widest = (set: StockSet): StockRange => set.reduce((a, b) => (b.high - b.low > a.high - a.low ? b : a));
  const bounded = (period: SchedulePeriod): BoundedPeriod => ({ period, days, limits, volume });
  const [starting, ending] = (['first', 'last'] as const).map(
    (end) => new Map(periods.map((each) => [each[end], each])),
  );
  for (let index = days.length - 1; index >= 0; index--) {
    const period = ending.get(index);
    if (period) narrow(index + 1, [widest(sets[index + 1])]);
    if (period) narrow((index = period.first), [feasibleOpenings(bounded(period))]);
    else narrow(index, leadingTo(sets[index + 1], sets[index], days[index], volume));
  }
  for (let index = 0; index < days.length; index++) {
    const period = starting.get(index);
    if (!period) {
      const reached = reachedFrom(sets[index], days[index], volume);
      narrow(
        index + 1,
        sets[index + 1].flatMap((range) => within(reached, range, volume)),
      );
      continue;
    }
    rangesFrom(bounded(period), limits[index].low, limits[index].high).forEach((range, at) =>
      narrow(index + at, [range]),
    );
    index = period.last;
  }
}

/** The stock levels that can be reached and from which every later limit can still be met, day by day. */
export function feasibleBand(schedule: StorageSchedule): InventoryBand {
  const volume = largestStock(schedule);
  const sets = reachableSets(schedule, volume);
  for (let index = schedule.days.length - 1; index > 0; index--) {
    sets[index] = leadingTo(sets[index + 1], sets[index], schedule.days[index], volume);
  }
  const periods = schedule.periods.filter((period) => canBind(period, schedule, sets, volume));
  if (periods.length > 0) keepPeriods(schedule, periods, sets, volume);
  const hulls = sets.map(hullOf);
  return { sets, volume, periods, min: hulls.map(({ low }) => low), max: hulls.map(({ high }) => high) };
}
