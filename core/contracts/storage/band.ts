import { toIso, type Day } from '../../case/days';
import { figure, inputError, type ProblemError } from '../../case/problem';
import type { ScheduleDay, StockLimit, StorageSchedule } from './schedule';
import { leadingTo, reachedFrom, within, type StockSet } from './stock-sets';

/** Index 0 is the opening stock, and index i + 1 the close of day i. */
export interface InventoryBand {
  min: number[];
  max: number[];
  /** The stocks themselves: all from min to max, unless step ratchets leave gaps. */
  sets: StockSet[];
  /** The size of stock that tolerances are shares of. */
  volume: number;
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

/** The stock levels that can be reached and from which every later limit can still be met, day by day. */
export function feasibleBand(schedule: StorageSchedule): InventoryBand {
  const volume = largestStock(schedule);
  const sets = reachableSets(schedule, volume);
  for (let index = schedule.days.length - 1; index > 0; index--) {
    sets[index] = leadingTo(sets[index + 1], sets[index], schedule.days[index], volume);
  }
  return { sets, volume, min: sets.map((set) => set[0].low), max: sets.map((set) => set[set.length - 1].high) };
}
