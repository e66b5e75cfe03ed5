import { z } from 'zod';
import { LIMITS } from '../limits';
import { amount, fuel, isoDaySchema, nonNegative, positive, share, span } from './values';

const ratchetTableSchema = z.strictObject({
  from: isoDaySchema,
  interpolation: z.enum(['step', 'linear']),
  levels: z
    .array(z.strictObject({ inventory: nonNegative, injectionRate: nonNegative, withdrawalRate: nonNegative }))
    .min(1)
    .max(LIMITS.ratchetRows),
});

const terminalSide = z.strictObject({ spotFactor: z.number().min(0).max(100).optional(), penalty: amount.optional() });

export const storageSchema = z.strictObject({
  type: z.literal('storage'),
  ...span,
  capacity: positive,
  inventory: nonNegative.optional(),
  injectionRate: nonNegative.optional(),
  withdrawalRate: nonNegative.optional(),
  ratchets: z.array(ratchetTableSchema).max(LIMITS.ratchetTables).optional(),
  availability: z
    .array(z.strictObject({ ...span, injection: share.optional(), withdrawal: share.optional() }))
    .max(LIMITS.datedRows)
    .optional(),
  inventoryLimits: z
    .array(z.strictObject({ ...span, min: nonNegative.optional(), max: nonNegative.optional() }))
    .max(LIMITS.datedRows)
    .optional(),
  injectionCost: nonNegative.optional(),
  withdrawalCost: nonNegative.optional(),
  injectionFuel: fuel.optional(),
  withdrawalFuel: fuel.optional(),
  holdingCost: nonNegative.optional(),
  idleCost: nonNegative.optional(),
  terminal: z
    .strictObject({ target: nonNegative, surplus: terminalSide.optional(), shortfall: terminalSide.optional() })
    .optional(),
  settlementDaysAfterMonthEnd: z.int().min(0).max(366).optional(),
});

const asianSchema = z.strictObject({
  type: z.literal('asian'),
  ...span,
  right: z.enum(['call', 'put']),
  strike: amount,
  volume: positive.optional(),
  fixings: z
    .array(z.strictObject({ date: isoDaySchema, weight: nonNegative.optional(), price: amount.optional() }))
    .min(1)
    .max(LIMITS.datedRows)
    .optional(),
});

export const contractSchema = z.discriminatedUnion('type', [storageSchema, asianSchema]);

export type RatchetTable = z.infer<typeof ratchetTableSchema>;
export type StorageTerms = z.infer<typeof storageSchema>;
export type AsianTerms = z.infer<typeof asianSchema>;
export type Contract = z.infer<typeof contractSchema>;
export type Fixing = NonNullable<AsianTerms['fixings']>[number];

/** Each layer has one table over these types, so that the compiler asks for a new type's entry in each. */
export type TermsOf = { [Terms in Contract as Terms['type']]: Terms };
export type ContractType = keyof TermsOf;
