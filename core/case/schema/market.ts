import { z } from 'zod';
import { LIMITS } from '../limits';
import { amount, isoDaySchema, label, nonNegative } from './values';

const zeroRate = z.number().min(-1).max(1);

/** Either `period`, or `firstDay` and `lastDay`. */
export const quoteSchema = z.strictObject({
  period: label.optional(),
  firstDay: isoDaySchema.optional(),
  lastDay: isoDaySchema.optional(),
  price: amount,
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
  shape: z.enum(['step', 'smooth']).optional(),
});

export const marketSchema = z.strictObject({
  curve: curveSchema,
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
