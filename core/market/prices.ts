import { z } from 'zod';
import { ROLL_RULES } from '../case/schema/market';
import { amount, isoDaySchema } from '../case/schema/values';
import { MARKET_LIMITS } from './limits';

export { ROLL_RULES };
export type RollRule = (typeof ROLL_RULES)[number];
export const ROLL_NAMES: Record<RollRule, string> = { nymex: 'NYMEX', ice: 'ICE', 'month-end': 'Month end' };

/**
 * What a spot price's date means. For `day-ahead` and `weekend` it is the trade date, for `gas-day` the gas day, and for
 * `within-day` both. The other date follows from the market's conventions.
 */
export const SPOT_KINDS = ['day-ahead', 'weekend', 'within-day', 'gas-day'] as const;
export type SpotKind = (typeof SPOT_KINDS)[number];

/** How a history with one date for each price is dated. */
export const SPOT_DATINGS = ['trade', 'delivery'] as const;
export type SpotDating = (typeof SPOT_DATINGS)[number];

const spotPriceSchema = z.strictObject({ date: isoDaySchema, price: amount, kind: z.enum(SPOT_KINDS).optional() });

/** `[firstDay, lastDay, price]`, the days as a `Day` counts them. Decades of settlements are too many for objects. */
const periodPriceSchema = z.tuple([z.int(), z.int(), amount]);

/** One trade date's quotes, in order of delivery. */
const datedCurveSchema = z.strictObject({ tradeDate: isoDaySchema, quotes: z.array(periodPriceSchema) });

/** A hub's prices, each list in date order with one entry at most for a date and kind. */
export const marketHistorySchema = z.strictObject({
  spot: z.array(spotPriceSchema).max(SPOT_KINDS.length * MARKET_LIMITS.historyPrices),
  curves: z.array(datedCurveSchema).max(MARKET_LIMITS.historyPrices),
});

export type SpotPrice = z.infer<typeof spotPriceSchema>;
export type PeriodPrice = z.infer<typeof periodPriceSchema>;
export type DatedCurve = z.infer<typeof datedCurveSchema>;
export type MarketHistory = z.infer<typeof marketHistorySchema>;
