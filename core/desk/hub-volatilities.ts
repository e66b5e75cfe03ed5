import type { Volatilities } from '../calibration/options/quotes';
import { toDay, type IsoDay } from '../case/days';
import type { Market } from '../case/schema';
import { conventionsOf, type Hub } from './hub';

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

/** The hub's volatilities with one month's set on a trade date, or removed. */
export function withVolatility(
  { volatilities = [] }: Hub,
  tradeDate: IsoDay,
  month: string,
  volatility?: number,
): Volatilities[] {
  const others = volatilities.find((day) => day.tradeDate === tradeDate)?.months.filter((row) => row.month !== month);
  const months = [...(others ?? []), ...(volatility === undefined ? [] : [{ month, volatility }])];
  return withVolatilities(volatilities, [{ tradeDate, months: months.sort((a, b) => a.month.localeCompare(b.month)) }]);
}

/** The market with the calendar by which the hub's options expire. */
export function withExpiries(market: Market, hub: Hub): Market {
  const { roll } = conventionsOf(hub);
  return { ...market, calendar: roll === 'month-end' ? market.calendar : roll };
}
