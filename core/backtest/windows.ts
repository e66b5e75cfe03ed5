import { toDay, toIso, type Day, type IsoDay } from '../case/days';
import { movedDay } from '../contracts/years';
import type { MarketHistory } from '../market/prices';

const DAYS_A_YEAR = 365.25;
/** A window of which the prices cover less is not the window that was asked for. */
const LEAST_COVER = 0.9;

/** The first day on which there are both spot prices and futures; Infinity if there is none. */
function historyStart({ spot, curves }: MarketHistory): Day {
  return spot.length > 0 && curves.length > 0 ? Math.max(toDay(spot[0].date), toDay(curves[0].tradeDate)) : Infinity;
}

export function yearsKnown(history: MarketHistory, date: IsoDay): number {
  return Math.max(0, toDay(date) - historyStart(history)) / DAYS_A_YEAR;
}

/** Whether the prices reach back far enough to fit on the years that end on a date. */
export function coversWindow(history: MarketHistory, to: IsoDay, years: number): boolean {
  return yearsKnown(history, to) >= LEAST_COVER * years;
}

export function windowTo(to: IsoDay, years: number): { from: IsoDay; to: IsoDay } {
  return { from: toIso(toDay(movedDay(to, -years)) + 1), to };
}
