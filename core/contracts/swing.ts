import { toDay, toIso, type IsoDay } from '../case/days';
import { figure, inputError } from '../case/problem';
import type { SwingTerms } from '../case/schema';
import { idle, type IdleTerm } from './idle';
import { resolveStorage, type StorageSchedule } from './storage/schedule';
import { STOCK_TOLERANCE } from './storage/stock-sets';
import { resolveTerm } from './term';

function termDays({ firstDay, lastDay }: SwingTerms): number {
  return toDay(lastDay) - toDay(firstDay) + 1;
}

/** The most that can be taken over the whole term. */
export function maximumTake(terms: SwingTerms): number {
  const { totalMax = Infinity, taken = 0, dailyMax } = terms;
  return Math.max(taken, Math.min(totalMax, termDays(terms) * dailyMax));
}

function checkTotals(terms: SwingTerms, days: number, slack: number): void {
  const { dailyMin = 0, dailyMax, totalMin = 0, totalMax = Infinity, taken = 0, shortfallPenalty } = terms;
  const refuse = (key: keyof SwingTerms, value: number, cause: string): never => {
    throw inputError(`contract.${key} is ${figure(value)}, ${cause}.`, `contract.${key}`);
  };
  const above = (value: number, rule: string, limit: number): string =>
    `which is ${figure(value - limit)} above the ${rule} of ${figure(limit)}`;
  if (dailyMin > dailyMax) refuse('dailyMin', dailyMin, above(dailyMin, 'daily maximum', dailyMax));
  if (totalMin > totalMax) refuse('totalMin', totalMin, above(totalMin, 'total maximum', totalMax));
  if (taken > totalMax + slack) refuse('taken', taken, above(taken, 'total maximum', totalMax));

  const [least, most] = [taken + days * dailyMin, taken + days * dailyMax];
  const sum = (rule: string, daily: number, total: number): string =>
    `but ${taken > 0 ? `${figure(taken)} taken so far and ` : ''}the ${rule} of ${figure(daily)} on ` +
    `${days === 1 ? '1 open day' : `${figure(days)} open days`} ${taken > 0 ? 'come' : 'comes'} to ${figure(total)}`;
  if (least > totalMax + slack) {
    refuse(
      'totalMax',
      totalMax,
      `${sum('daily minimum', dailyMin, least)}, which is ${figure(least - totalMax)} too much`,
    );
  }
  if (most < totalMin - slack && shortfallPenalty === undefined) {
    const gap = `which is ${figure(totalMin - most)} short. Without a shortfall penalty the minimum is firm`;
    refuse('totalMin', totalMin, `${sum('daily maximum', dailyMax, most)}, ${gap}`);
  }
}

/**
 * A swing is a store that only empties. The daily minimum is a firm sale, and the stock is what may still be taken on
 * top of it. The strike is the cost of withdrawing, and stock left over the terminal target is the shortfall.
 */
export function resolveSwing(terms: SwingTerms, valuationDate: IsoDay): StorageSchedule {
  const { firstDay, lastDay, dailyMin = 0, totalMin = 0, totalMax = Infinity, taken = 0, shortfallPenalty } = terms;
  for (const key of ['periodLimits', 'schedule', 'index'] as const) {
    if (terms[key]) throw inputError(`contract.${key} cannot be valued yet.`, `contract.${key}`);
  }
  const term = resolveTerm(terms, valuationDate);
  const days = term.lastDay - Math.max(term.firstDay, toDay(valuationDate)) + 1;
  const slack = STOCK_TOLERANCE * maximumTake(terms);
  checkTotals(terms, days, slack);

  const rate = terms.dailyMax - dailyMin;
  const flexible = (total: number): number => {
    const left = total - taken - days * dailyMin;
    return left > slack ? left : 0;
  };
  const owed = shortfallPenalty === undefined ? Math.min(flexible(totalMin), days * rate) : flexible(totalMin);
  const inventory = Math.max(owed, Math.min(flexible(totalMax), days * rate));
  const surplus = shortfallPenalty === undefined ? undefined : { penalty: shortfallPenalty };
  const schedule = resolveStorage(
    {
      type: 'storage',
      firstDay,
      lastDay,
      // Out of reach, so that the engines spend no levels on it.
      capacity: inventory + terms.dailyMax,
      inventory,
      injectionRate: 0,
      withdrawalRate: rate,
      withdrawalCost: terms.strike,
      terminal: { target: inventory - owed, shortfall: {}, surplus },
    },
    valuationDate,
  );
  return { ...schedule, days: schedule.days.map((day) => ({ ...day, firmSale: dailyMin })) };
}

/** The total taken when the schedule's stock is at `level`, after `days` of its days. */
export function takenAt(
  { taken = 0, dailyMin = 0 }: SwingTerms,
  schedule: StorageSchedule,
  level: number,
  days: number,
): number {
  return taken + days * dailyMin + (schedule.openingStock - level);
}

export function idleSwingTerms(terms: SwingTerms): IdleTerm[] {
  const { dailyMin = 0, dailyMax, totalMin = 0, totalMax, shortfallPenalty } = terms;
  const days = termDays(terms);
  const minimumBinds = totalMin > days * dailyMin;
  return [
    totalMax !== undefined &&
      totalMax > days * dailyMax &&
      idle('contract.totalMax', 'the daily maximum allows less over the term', false),
    totalMin > 0 && !minimumBinds && idle('contract.totalMin', 'the daily minimum alone meets it', false),
    minimumBinds &&
      shortfallPenalty === 0 &&
      idle('contract.totalMin', 'the shortfall penalty is 0, so missing it costs nothing'),
    totalMin === 0 &&
      !!shortfallPenalty &&
      idle('contract.shortfallPenalty', 'there is no total minimum to fall short of'),
  ].filter((term) => term !== false);
}

/** A running swing whose `taken` was left behind would be valued with rights that it has used. */
export function takenWarnings(terms: SwingTerms, valuationDate: IsoDay): string[] {
  const { firstDay, dailyMin = 0, totalMin, totalMax, taken } = terms;
  const past = toDay(valuationDate) - toDay(firstDay);
  if (past <= 0 || (totalMin === undefined && totalMax === undefined)) return [];
  const days = `from ${firstDay} to ${toIso(toDay(valuationDate) - 1)}`;
  if (taken === undefined) return [`contract.taken is not given, so nothing counts as taken ${days}.`];
  const least = past * dailyMin;
  if (taken >= least * (1 - STOCK_TOLERANCE)) return [];
  return [`contract.taken is ${figure(taken)}, but the daily minimum ${days} alone comes to ${figure(least)}.`];
}
