import { z } from 'zod';
import { toDay, toIso, type IsoDay } from '../case/days';
import { LIMITS } from '../case/limits';
import { isoDaySchema, quoteSchema, type Market, type Quote } from '../case/schema';
import { amount } from '../case/schema/values';
import { MARKET_LIMITS } from '../market/limits';
import { SPOT_KINDS, type DatedCurve, type PeriodPrice, type SpotPrice } from '../market/prices';
import { daysOfQuote } from '../market/quotes';
import type { Hub } from './hub';

/** On a hub that does not know its gas days, a spot price this many days old can still stand in for a day that no quote covers, as over Easter. */
export const RECENT_SPOT_DAYS = 7;

const day = z.int().min(toDay('1000-01-01')).max(toDay('2999-12-31'));

/** An imported quote is a `PeriodPrice`. A typed one keeps its label, and may be half typed. */
const keptQuoteSchema = z.union([z.tuple([day, day, amount]), quoteSchema]);

/** What a hub's prices become on some days. A null price, or no quotes, removes the day. */
export const priceChangeSchema = z.strictObject({
  spot: z
    .array(z.strictObject({ date: isoDaySchema, kind: z.enum(SPOT_KINDS).optional(), price: amount.nullable() }))
    .max(SPOT_KINDS.length * MARKET_LIMITS.historyPrices)
    .optional(),
  curves: z
    .array(z.strictObject({ tradeDate: isoDaySchema, quotes: z.array(keptQuoteSchema).max(LIMITS.quotes) }))
    .max(MARKET_LIMITS.historyPrices)
    .optional(),
});

export type KeptQuote = z.infer<typeof keptQuoteSchema>;
export type PriceChange = z.infer<typeof priceChangeSchema>;

export function toQuote(kept: KeptQuote): Quote {
  return Array.isArray(kept) ? { firstDay: toIso(kept[0]), lastDay: toIso(kept[1]), price: kept[2] } : kept;
}

/** Undefined for a half-typed quote. */
export function toPeriodPrice(quote: KeptQuote): PeriodPrice | undefined {
  if (Array.isArray(quote)) return quote;
  const days = daysOfQuote(quote);
  return days && [days.firstDay, days.lastDay, quote.price];
}

export interface PricesNeeded {
  /** The hub's latest trade date unless given. */
  date?: IsoDay;
  spotFrom?: IsoDay;
  /** Asks for the near months of earlier trade dates too. */
  earlier?: boolean;
}

/** What a case needs of a hub's prices on one day. */
export interface PricesOnDay {
  latestTradeDate?: IsoDay;
  /** The last up to the day, or else the first after it. */
  curve?: { tradeDate: IsoDay; quotes: Quote[] };
  /** The last `RECENT_SPOT_DAYS` up to the day, or more if they were asked for, and those of the gas days just after. */
  spot: SpotPrice[];
  /** The near months of the trade dates up to the day, from which expired months are priced. */
  earlier?: DatedCurve[];
}

/** The day's own spot price, or a recent one where the curve leaves the day without any price. */
export function spotOn({ curve, spot }: PricesOnDay, date: IsoDay): SpotPrice | undefined {
  const last = spot.filter((price) => price.date <= date).at(-1);
  if (!last || last.date === date) return last;
  const today = toDay(date);
  const quoted = curve?.quotes.map(daysOfQuote).some((days) => days && days.firstDay <= today && today <= days.lastDay);
  return quoted || today - toDay(last.date) > RECENT_SPOT_DAYS ? undefined : last;
}

/** For a hub that does not know its gas days. */
export function marketByDate({ market }: Hub, prices: PricesOnDay, date: IsoDay): Market {
  const { quotes = [], tradeDate } = prices.curve ?? {};
  const { knownThrough, openFrom, days, ...undated } = market;
  const ofItsDay = market.tradeDate === tradeDate &&
    (knownThrough ?? openFrom ?? days) && { knownThrough, openFrom, days };
  return { ...undated, ...ofItsDay, curve: { ...market.curve, quotes }, spot: spotOn(prices, date)?.price, tradeDate };
}

/** The prices in a case's market, as a hub keeps them. */
export function pricesOfMarket({ curve, spot, tradeDate }: Market, valuationDate: IsoDay): PriceChange {
  return {
    curves: [{ tradeDate: tradeDate ?? valuationDate, quotes: curve.quotes ?? [] }],
    spot: spot === undefined ? [] : [{ date: valuationDate, price: spot }],
  };
}
