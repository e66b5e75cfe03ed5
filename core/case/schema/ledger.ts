import { z } from 'zod';
import { LIMITS } from '../limits';
import { contractSchema } from './contract';
import { amount, isoDaySchema, label } from './values';

const flowSchema = z.strictObject({
  date: isoDaySchema,
  volume: amount.describe('Positive for an injection, or for what a swing takes. 0 records a day without flow'),
  price: amount
    .optional()
    .describe(
      "What the gas was bought or sold at; the day's spot price unless given. The contract's costs, fuel and strike come on top",
    ),
});

/** A forward that delivers evenly over its period. */
const hedgeSchema = z.strictObject({
  id: label.optional().describe('The parts of one deal share an id'),
  tradeDate: isoDaySchema,
  period: label.describe('As a quote names it, or like 2027-04-12 to 2027-04-30'),
  volume: amount.describe('Over the whole period; positive for a purchase'),
  price: amount,
  settlement: z
    .enum(['daily', 'final'])
    .optional()
    .describe(
      "daily, the default: against each gas day's spot price. final: in cash, at the future's final settlement",
    ),
});

/** What has been done under a held contract. With it, the contract's own stock is the one that the ledger opens with. */
export const ledgerSchema = z.strictObject({
  openingDate: isoDaySchema.optional().describe("The first day that the ledger covers; the contract's unless given"),
  openingPrice: amount.optional().describe('What each unit of the opening stock cost'),
  flows: z.array(flowSchema).max(LIMITS.datedRows).optional(),
  hedges: z.array(hedgeSchema).max(LIMITS.datedRows).optional(),
  spotPrices: z
    .array(z.strictObject({ date: isoDaySchema, price: amount }))
    .max(LIMITS.horizonDays)
    .optional()
    .describe('Past prices, against which delivered hedges and the terminal amount settle'),
  finalSettlements: z
    .array(
      z.strictObject({
        month: z.string().regex(/^[12]\d{3}-(0[1-9]|1[0-2])$/, 'must be a month written like 2027-06'),
        date: isoDaySchema,
        price: amount,
      }),
    )
    .max(LIMITS.datedRows)
    .optional()
    .describe("Each expired month's last trading day and price, at which cash-settled hedges ended"),
  earlierTerms: z
    .array(z.strictObject({ through: isoDaySchema, contract: contractSchema }))
    .max(LIMITS.amendments)
    .optional()
    .describe('Oldest first: the terms that held up to a gas day, before they were amended'),
});

export type Flow = z.infer<typeof flowSchema>;
export type Hedge = z.infer<typeof hedgeSchema>;
export type Ledger = z.infer<typeof ledgerSchema>;
