/** A hub's or a file's prices, as a fit reads them. */
import { z } from 'zod';
import { toIso, type IsoDay } from '../case/days';
import { isoDaySchema } from '../case/schema/values';
import { datesOf, tradingDaysOf } from '../market/conventions/gas-days';
import { conventionsByRoll, conventionsSchema } from '../market/conventions/markets';
import { spotByTradeDate } from '../market/conventions/spot-history';
import type { MarketHistory } from '../market/prices';

const MOST_MARKED_DAYS = 20_000;

/** Trade dates, each for its spot prices or for its futures. */
export const markedDaysSchema = z
  .array(z.strictObject({ date: isoDaySchema, prices: z.enum(['spot', 'futures']) }))
  .max(MOST_MARKED_DAYS);
export type MarkedDay = z.infer<typeof markedDaysSchema>[number];

/** All that a hub says about its history. Without conventions, every weekday trades. */
export const historyReadingSchema = z.strictObject({
  conventions: conventionsSchema.optional(),
  leftOut: markedDaysSchema.optional(),
  confirmed: markedDaysSchema.optional(),
});
export type HistoryReading = z.infer<typeof historyReadingSchema>;

export function markedDates(days: MarkedDay[] = [], prices: MarkedDay['prices']): Set<IsoDay> {
  return new Set(days.flatMap((day) => (day.prices === prices ? [day.date] : [])));
}

function curvesKept({ curves }: MarketHistory, leftOut?: MarkedDay[]): MarketHistory['curves'] {
  const dates = markedDates(leftOut, 'futures');
  return curves.filter(({ tradeDate }) => !dates.has(tradeDate));
}

/** The spot prices keep their kinds. */
export function withoutLeftOut(
  history: MarketHistory,
  { conventions = conventionsByRoll(), leftOut }: HistoryReading,
): MarketHistory {
  const dates = markedDates(leftOut, 'spot');
  const trades = tradingDaysOf(history.spot, conventions);
  const spot =
    dates.size > 0
      ? history.spot.filter((price) => !dates.has(toIso(datesOf(price, conventions, trades).tradeDay)))
      : history.spot;
  return { spot, curves: curvesKept(history, leftOut) };
}

/** One day-ahead price and one curve for each trade date, less the days that the user has left out. */
export function pricesToFit(
  history: MarketHistory,
  { conventions = conventionsByRoll(), leftOut }: HistoryReading,
): MarketHistory {
  const dates = markedDates(leftOut, 'spot');
  const spot = spotByTradeDate(history, conventions).filter(({ date }) => !dates.has(date));
  return { spot, curves: curvesKept(history, leftOut) };
}

/** The hub's marks once some days are left out, confirmed, or neither. */
export function withMarks(
  marks: Pick<HistoryReading, 'leftOut' | 'confirmed'>,
  prices: MarkedDay['prices'],
  dates: IsoDay[],
  mark: 'leftOut' | 'confirmed' | 'neither',
): typeof marks {
  const changed = new Set(dates);
  const listOf = (list: keyof typeof marks): MarkedDay[] => [
    ...(marks[list] ?? []).filter((day) => day.prices !== prices || !changed.has(day.date)),
    ...(list === mark ? dates.map((date) => ({ date, prices })) : []),
  ];
  return { leftOut: listOf('leftOut'), confirmed: listOf('confirmed') };
}
