import { z } from 'zod';
import { isoDaySchema, monthSchema } from '../../case/schema/values';

export const MOST_VOLATILITY = 10;
export const MOST_VOLATILITY_MONTHS = 240;
export const MOST_VOLATILITY_DATES = 2_000;

/** At-the-money Black volatilities of the options on monthly futures; 0.45 is 45%. */
export const optionQuotesSchema = z
  .array(z.strictObject({ month: monthSchema, volatility: z.number().positive().max(MOST_VOLATILITY) }))
  .max(MOST_VOLATILITY_MONTHS);
export type OptionQuote = z.infer<typeof optionQuotesSchema>[number];

/** Those of one trade date. */
export const volatilitiesSchema = z.strictObject({ tradeDate: isoDaySchema, months: optionQuotesSchema });
export type Volatilities = z.infer<typeof volatilitiesSchema>;
