import { z } from 'zod';
import { LIMITS } from '../limits';
import { amount, isoDaySchema, label, nonNegative } from './values';

/** When a month's future stops trading: on the third-last or second-last business day before it, or on the last. */
export const ROLL_RULES = ['nymex', 'ice', 'month-end'] as const;

const zeroRate = z.number().min(-1).max(1);

/** Either `period`, or `firstDay` and `lastDay`. */
export const quoteSchema = z.strictObject({
  period: label.optional(),
  firstDay: isoDaySchema.optional(),
  lastDay: isoDaySchema.optional(),
  price: amount,
  estimated: z.boolean().optional().describe('The product no longer trades, so its price is an estimate'),
});

export const curveSchema = z.strictObject({
  quotes: z.array(quoteSchema).max(LIMITS.quotes).optional(),
  file: z.string().min(1).max(4096).optional().describe('In place of quotes: a file relative to the case'),
  column: label.optional(),
  filter: z
    .union([z.string().max(1000), z.record(label, label)])
    .optional()
    .describe('COLUMN=VALUE'),
  sheet: label.optional(),
  dateColumn: label.optional(),
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  tradeDate: isoDaySchema
    .optional()
    .describe("Which of the file's trade dates to read; the last up to the valuation date unless given"),
  roll: z.enum(ROLL_RULES).optional().describe("When the file's rolling columns move on a month"),
  shape: z.enum(['step', 'smooth']).optional(),
});

export const marketSchema = z.strictObject({
  curve: curveSchema,
  spot: amount.optional().describe("The spot price on the valuation date; it replaces the curve's for that day alone"),
  tradeDate: isoDaySchema.optional().describe('The day on which the curve was quoted'),
  calendar: z.enum(['nymex', 'ice']).optional().describe('Business days and expiries; every day trades without it'),
  knownThrough: isoDaySchema.optional().describe('The prices of the days up to this one are fixed'),
  openFrom: isoDaySchema
    .optional()
    .describe("The first gas day that can still be nominated; the terms' stock is that at its start"),
  days: z
    .array(z.strictObject({ date: isoDaySchema, price: amount, estimated: z.boolean().optional() }))
    .max(LIMITS.datedRows)
    .optional()
    .describe("Prices that replace the curve's on single days, and change no other day's"),
  interestRate: z
    .union([
      zeroRate,
      z
        .array(z.strictObject({ date: isoDaySchema, rate: zeroRate }))
        .min(1)
        .max(LIMITS.datedRows),
    ])
    .optional()
    .describe('Continuous zero rate: 0.03 is 3%'),
  daysPerYear: z.number().min(200).max(400).optional(),
  bidAskSpread: nonNegative.optional(),
  currency: label.optional(),
  unit: label.optional(),
});

export type Quote = z.infer<typeof quoteSchema>;
export type Curve = z.infer<typeof curveSchema>;
export type Market = z.infer<typeof marketSchema>;
