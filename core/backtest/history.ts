import { toDay, type Day } from '../case/days';
import { inputError } from '../case/problem';
import type { Conventions } from '../market/conventions/markets';
import { conventionsOfHistory, readSpotHistory, type SpotHistory } from '../market/conventions/spot-history';
import type { MarketHistory } from '../market/prices';
import type { HistoryRequest } from './types';

/** `spot` has one price for each trade date, as a fit takes it, and `prices` has each gas day's. */
export interface IndexedHistory extends MarketHistory {
  prices: SpotHistory;
  conventions: Conventions;
  /** Those of the curves. */
  tradeDays: Day[];
}

function checkOrder(rows: { date: string; kind?: string }[], field: string): void {
  const last = new Map<string | undefined, string>();
  rows.forEach(({ date, kind }, at) => {
    const before = rows[at - 1]?.date ?? '';
    if (date < before || date === last.get(kind)) {
      throw inputError(`${field}[${at}] is dated ${date}, but must come after ${before}.`, `${field}[${at}]`);
    }
    last.set(kind, date);
  });
}

export function indexHistory({ history, conventions: given, case: { market } }: HistoryRequest): IndexedHistory {
  const { curves } = history;
  const tradeDates = curves.map(({ tradeDate }) => ({ date: tradeDate }));
  checkOrder(history.spot, 'history.spot');
  checkOrder(tradeDates, 'history.curves');
  const conventions = given ?? conventionsOfHistory(history, { roll: market.calendar, unit: market.unit });
  const prices = readSpotHistory(history, conventions);
  return {
    spot: prices.byTradeDate(),
    curves,
    prices,
    conventions,
    tradeDays: tradeDates.map(({ date }) => toDay(date)),
  };
}
