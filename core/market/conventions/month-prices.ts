/** A delivery period's price on a trade date, whether the hub quotes it by itself or within longer products. */
import { calendarOf, toDay, type Day, type IsoDay } from '../../case/days';
import { mean } from '../../math/statistics';
import { shapeQuotes } from '../curve';
import { monthsFrom, type Period } from '../periods';
import type { DatedCurve, PeriodPrice } from '../prices';
import { lastTradingDay } from './expiries';
import { businessDaysOf, type Conventions } from './markets';

/** No product that shares days with a period starts or ends further from it than this. */
const REACH_DAYS = 366;

/** The month that holds a day, or the one `ahead` months later. */
export function monthAround(day: Day, ahead = 0): Period {
  const { year, month } = calendarOf(day);
  return monthsFrom(year, month + ahead, 1);
}

/** The calendar months that a period has days in. */
export function monthsIn({ firstDay, lastDay }: Period): Period[] {
  const months: Period[] = [];
  for (let month = monthAround(firstDay); month.firstDay <= lastDay; month = monthAround(month.lastDay + 1)) {
    months.push(month);
  }
  return months;
}

export function isQuoted(quotes: PeriodPrice[], day: Day): boolean {
  return quotes.some(([first, last]) => first <= day && day <= last);
}

/** A period's price is undefined unless the quotes cover all of its days. The curve is built only if it is needed. */
export function periodPricer(quotes: PeriodPrice[]): (period: Period) => number | undefined {
  let curve: ReturnType<typeof shapeQuotes> | undefined;
  return ({ firstDay, lastDay }) => {
    const own = quotes.find(([first, last]) => first === firstDay && last === lastDay);
    if (own || !isQuoted(quotes, firstDay) || !isQuoted(quotes, lastDay)) return own?.[2];
    curve ??= shapeQuotes(quotes.map(([first, last, price]) => ({ firstDay: first, lastDay: last, price })));
    const price = mean(curve.step.subarray(firstDay - curve.firstDay, lastDay + 1 - curve.firstDay));
    return Number.isNaN(price) ? undefined : price;
  };
}

export function periodPrice(quotes: PeriodPrice[], period: Period): number | undefined {
  return periodPricer(
    quotes.filter(([first, last]) => first <= period.lastDay + REACH_DAYS && last >= period.firstDay - REACH_DAYS),
  )(period);
}

/** The last day on which a product that starts on `firstDay` trades on this market. */
export function expiryOn(conventions: Conventions, firstDay: Day): Day {
  return lastTradingDay(firstDay, conventions.roll, businessDaysOf(conventions));
}

/** A month's price on the last trade date, up to `day`, on which the hub has one. */
export function lastPriceOf(
  curves: DatedCurve[],
  month: Period,
  day: Day,
): { tradeDate: IsoDay; price: number } | undefined {
  for (let at = curves.length - 1; at >= 0; at--) {
    const { tradeDate, quotes } = curves[at];
    const price = toDay(tradeDate) <= day ? periodPrice(quotes, month) : undefined;
    if (price !== undefined) return { tradeDate, price };
  }
  return undefined;
}
