import type { Volatilities } from '../calibration/options/quotes';
import { toDay, type IsoDay } from '../case/days';
import type { Hub } from './hub';

/** Older quotes say little about today's options. */
export const VOLATILITIES_STAND_DAYS = 31;

/** The hub's latest option volatilities up to a date, unless they are too old to stand. */
export function volatilitiesOn({ volatilities = [] }: Hub, date: IsoDay): Volatilities | undefined {
  const standing = ({ tradeDate, months }: Volatilities): boolean =>
    months.length > 0 && tradeDate <= date && toDay(date) - toDay(tradeDate) <= VOLATILITIES_STAND_DAYS;
  return withVolatilities([], volatilities.filter(standing)).at(-1);
}

/** In order of trade date. An added date replaces the one that was kept, and one without months removes it. */
export function withVolatilities(kept: Volatilities[], added: Volatilities[]): Volatilities[] {
  return [...new Map([...kept, ...added].map((day) => [day.tradeDate, day])).values()]
    .filter(({ months }) => months.length > 0)
    .sort((a, b) => a.tradeDate.localeCompare(b.tradeDate));
}
