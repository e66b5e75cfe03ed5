import { z } from 'zod';
import { ROLL_RULES } from '../case/schema/market';
import { amount, isoDaySchema } from '../case/schema/values';
import { MARKET_LIMITS } from './limits';

export { ROLL_RULES };
export type RollRule = (typeof ROLL_RULES)[number];

const spotPriceSchema = z.strictObject({ date: isoDaySchema, price: amount });

/** `[firstDay, lastDay, price]`, the days as a `Day` counts them. Decades of settlements are too many for objects. */
const periodPriceSchema = z.tuple([z.int(), z.int(), amount]);

/** One trade date's quotes, in order of delivery. */
const datedCurveSchema = z.strictObject({ tradeDate: isoDaySchema, quotes: z.array(periodPriceSchema) });

/** A hub's prices, each list in date order with one entry a day at most. */
export const marketHistorySchema = z.strictObject({
  spot: z.array(spotPriceSchema).max(MARKET_LIMITS.historyPrices),
  curves: z.array(datedCurveSchema).max(MARKET_LIMITS.historyPrices),
});

export type SpotPrice = z.infer<typeof spotPriceSchema>;
export type PeriodPrice = z.infer<typeof periodPriceSchema>;
export type DatedCurve = z.infer<typeof datedCurveSchema>;
export type MarketHistory = z.infer<typeof marketHistorySchema>;
