import { toDay, toIso, type IsoDay } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import type { SwingTerms } from '../../case/schema';
import { resolvePeriods } from '../periods';
import { resolveStorage, type StorageSchedule } from '../storage/schedule';
import { STOCK_TOLERANCE } from '../storage/stock-sets';
import { resolveSpan, resolveTerm } from '../term';
import { movedSpan } from '../years';
import { leastOver, maximumTake, mostOver, swingDays, totalOver, type SwingDay } from './days';

export { maximumTake };

function refuse(key: string, value: number, cause: string): never {
  throw inputError(`contract.${key} is ${figure(value)}, ${cause}.`, `contract.${key}`);
}

const above = (value: number, rule: string, limit: number): string =>
  `which is ${figure(value - limit)} above the ${rule} of ${figure(limit)}`;

function checkDailyLimits({ schedule = [] }: SwingTerms, days: SwingDay[]): void {
  schedule.forEach((row, index) => resolveSpan(row, `contract.schedule[${index}]`));
  const clash = days.find(({ dailyMin, dailyMax }) => dailyMin > dailyMax);
  if (!clash) return;
  const { dailyMin, dailyMax } = clash;
  const date = toIso(clash.day);
  const at = schedule.findLastIndex(
    (row) => row.firstDay <= date && row.lastDay >= date && (row.dailyMin ?? row.dailyMax) !== undefined,
  );
  const cause = above(dailyMin, 'daily maximum', dailyMax);
  if (at < 0) refuse('dailyMin', dailyMin, cause);
  if (schedule[at].dailyMin !== undefined) refuse(`schedule[${at}].dailyMin`, dailyMin, `${cause} on ${date}`);
  refuse(`schedule[${at}].dailyMax`, dailyMax, `which is under the daily minimum of ${figure(dailyMin)} on ${date}`);
}

function checkTotals(terms: SwingTerms, days: SwingDay[], slack: number): void {
  const { totalMin = 0, totalMax = Infinity, taken = 0, shortfallPenalty } = terms;
  if (totalMin > totalMax) refuse('totalMin', totalMin, above(totalMin, 'total maximum', totalMax));
  if (taken > totalMax + slack) refuse('taken', taken, above(taken, 'total maximum', totalMax));

  const [least, most] = [taken + leastOver(days), taken + mostOver(days)];
  const sum = (rule: string, key: 'dailyMin' | 'dailyMax', total: number): string =>
    `but ${taken > 0 ? `${figure(taken)} taken so far and ` : ''}the ${rule} ` +
    `${days.every((day) => day[key] === days[0][key]) ? `of ${figure(days[0][key])} ` : ''}on ` +
    `${days.length === 1 ? '1 open day' : `${figure(days.length)} open days`} ` +
    `${taken > 0 ? 'come' : 'comes'} to ${figure(total)}`;
  if (least > totalMax + slack) {
    const excess = `which is ${figure(least - totalMax)} too much`;
    refuse('totalMax', totalMax, `${sum('daily minimum', 'dailyMin', least)}, ${excess}`);
  }
  if (most < totalMin - slack && shortfallPenalty === undefined) {
    const gap = `which is ${figure(totalMin - most)} short. Without a shortfall penalty the minimum is firm`;
    refuse('totalMin', totalMin, `${sum('daily maximum', 'dailyMax', most)}, ${gap}`);
  }
}

/**
 * A swing is a store that only empties. The daily minimum is a firm sale, and the stock is what may still be taken on
 * top of it. The strike is the cost of withdrawing, and stock left over the terminal target is the shortfall.
 */
export function resolveSwing(terms: SwingTerms, valuationDate: IsoDay): StorageSchedule {
  const { firstDay, lastDay, totalMin = 0, totalMax = Infinity, taken = 0, shortfallPenalty, index } = terms;
  const term = resolveTerm(terms, valuationDate);
  const open = swingDays(terms).slice(Math.max(0, toDay(valuationDate) - term.firstDay));
  const slack = STOCK_TOLERANCE * maximumTake(terms);
  checkDailyLimits(terms, open);
  checkTotals(terms, open, slack);

  const rateOn = ({ dailyMin, dailyMax }: SwingDay): number => dailyMax - dailyMin;
  const rate = open.reduce((most, day) => Math.max(most, rateOn(day)), 0);
  const [firm, optional] = [leastOver(open), totalOver(open, rateOn)];
  const flexible = (total: number): number => (total - taken - firm > slack ? total - taken - firm : 0);
  const owed = shortfallPenalty === undefined ? Math.min(flexible(totalMin), optional) : flexible(totalMin);
  const inventory = Math.max(owed, Math.min(flexible(totalMax), optional));
  const surplus = shortfallPenalty === undefined ? undefined : { penalty: shortfallPenalty };
  const store = resolveStorage(
    {
      type: 'storage',
      firstDay,
      lastDay,
      // Out of reach, so that the engines spend no levels on it.
      capacity: inventory + terms.dailyMax,
      inventory,
      injectionRate: 0,
      withdrawalRate: rate,
      terminal: { target: inventory - owed, shortfall: {}, surplus },
    },
    valuationDate,
  );
  let firmTotal = 0;
  const days = store.days.map((day, at) => ({
    ...day,
    withdrawalShare: rate > 0 ? rateOn(open[at]) / rate : 1,
    costs: { ...day.costs, withdrawalCost: open[at].strike },
    firmSale: open[at].dailyMin,
    firmTotal: (firmTotal += open[at].dailyMin),
  }));
  return {
    ...store,
    days,
    periods: resolvePeriods(terms.periodLimits, days),
    terminal: { ...store.terminal, spare: Math.max(0, taken + firm - totalMin) },
    stockIsFree: owed === 0 && inventory >= optional,
    ...(index && { index }),
  };
}

/** The total taken when the schedule's stock is at `level`, after `days` of its days. */
export function takenAt({ taken = 0 }: SwingTerms, schedule: StorageSchedule, level: number, days: number): number {
  return taken + (days > 0 ? schedule.days[days - 1].firmTotal : 0) + (schedule.openingStock - level);
}

/** What has fixed stays behind, as it is another year's. */
export function movedSwing(terms: SwingTerms, years: number): SwingTerms {
  const { schedule, periodLimits, index } = terms;
  return {
    ...movedSpan(terms, years),
    ...(schedule && { schedule: schedule.map((row) => movedSpan(row, years)) }),
    ...(periodLimits && { periodLimits: periodLimits.map((row) => movedSpan(row, years)) }),
    ...(index && { index: { fixing: index.fixing, ...(index.factor && { factor: index.factor }) } }),
  };
}
