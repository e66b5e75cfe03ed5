import { pricesToFit, withoutLeftOut, type MarkedDay } from '../calibration/history';
import { pricesWithin, type Window } from '../calibration/joint/window';
import { screenHistory, type Screening } from '../calibration/screen/screen';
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

export function indexHistory(request: HistoryRequest): IndexedHistory {
  const {
    history: whole,
    leftOut,
    case: { market },
  } = request;
  checkOrder(whole.spot, 'history.spot');
  checkOrder(
    whole.curves.map(({ tradeDate }) => ({ date: tradeDate })),
    'history.curves',
  );
  const conventions = request.conventions ?? conventionsOfHistory(whole, { roll: market.calendar, unit: market.unit });
  const { spot, curves } = pricesToFit(whole, { conventions, leftOut });
  const prices = readSpotHistory(withoutLeftOut(whole, { conventions, leftOut }), conventions);
  return { spot, curves, prices, conventions, tradeDays: curves.map(({ tradeDate }) => toDay(tradeDate)) };
}

/** What looks wrong in the prices of a window, on the days that have futures too. */
export function screened(history: IndexedHistory, window: Window, confirmed?: MarkedDay[]): Screening {
  const withFutures = { from: history.curves[0]?.tradeDate, to: history.curves.at(-1)?.tradeDate };
  return screenHistory(pricesWithin(pricesWithin(history, withFutures), window), confirmed);
}
