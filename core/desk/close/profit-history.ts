/** The book's profit day by day, from its contracts' closes. */
import type { IsoDay } from '../../case/days';
import { addProfits, byCause, NO_PROFIT, profitBetween, type Profit } from '../profit';
import type { BookHistory, ProfitDay } from './report';

/** A contract's profit since the start, on a trade date. */
export interface ClosedDay {
  date: IsoDay;
  currency: string;
  sinceStart: Profit;
}

function daysOf(profits: Map<IsoDay, Profit[]>): ProfitDay[] {
  const days: ProfitDay[] = [];
  for (const date of [...profits.keys()].sort()) {
    const profit = byCause(addProfits(profits.get(date) ?? []));
    const last = days.at(-1);
    const sumOver = (key: 'monthToDate' | 'yearToDate' | 'sinceStart', sharedDigits: number): number =>
      profit.total + (last?.date.startsWith(date.slice(0, sharedDigits)) ? last[key] : 0);
    days.push({
      date,
      profit,
      monthToDate: sumOver('monthToDate', 7),
      yearToDate: sumOver('yearToDate', 4),
      sinceStart: sumOver('sinceStart', 0),
    });
  }
  return days;
}

/** Each list is one contract's, oldest first. */
export function profitHistory(contracts: ClosedDay[][]): BookHistory['currencies'] {
  const currencies = new Map<string, Map<IsoDay, Profit[]>>();
  for (const days of contracts) {
    // A contract that was moved to another currency starts afresh in it.
    const own = days.filter(({ currency }) => currency === days.at(-1)?.currency);
    own.forEach(({ date, currency, sinceStart }, at) => {
      const profits = currencies.get(currency) ?? new Map<IsoDay, Profit[]>();
      profits.set(date, [
        ...(profits.get(date) ?? []),
        profitBetween(own[at - 1]?.sinceStart ?? NO_PROFIT, sinceStart),
      ]);
      currencies.set(currency, profits);
    });
  }
  return [...currencies].map(([currency, profits]) => ({ currency, days: daysOf(profits) }));
}
