import { z } from 'zod';
import { LIMITS } from '../limits';
import { amount, fuel, isoDaySchema, nonNegative, positive, share, span } from './values';

const tableHeading = { from: isoDaySchema, interpolation: z.enum(['step', 'linear']) };

const ratchetTableSchema = z.strictObject({
  ...tableHeading,
  levels: z
    .array(z.strictObject({ inventory: nonNegative, injectionRate: nonNegative, withdrawalRate: nonNegative }))
    .min(1)
    .max(LIMITS.ratchetRows),
});

const oneWayTableSchema = z.strictObject({
  ...tableHeading,
  levels: z
    .array(z.strictObject({ inventory: nonNegative, rate: nonNegative }))
    .min(1)
    .max(LIMITS.ratchetRows),
});

const datedCosts = {
  injectionCost: nonNegative.optional(),
  withdrawalCost: nonNegative.optional(),
  injectionFuel: fuel.optional(),
  withdrawalFuel: fuel.optional(),
  holdingCost: nonNegative.optional(),
};

/** The costs that a row of `costs` can replace. */
export const DATED_COSTS = z.object(datedCosts).keyof().options;

const feeSchema = z.strictObject({ amount, per: z.enum(['term', 'year', 'month']) });

const terminalSide = z.strictObject({ spotFactor: z.number().min(0).max(100).optional(), penalty: amount.optional() });

export const storageSchema = z.strictObject({
  type: z.literal('storage'),
  ...span,
  capacity: positive,
  bundleCount: z
    .int()
    .min(1)
    .max(LIMITS.bundles)
    .optional()
    .describe('For the form, which shows one bundle. Every volume and amount here is that of all the bundles together'),
  inventory: nonNegative.optional(),
  injectionRate: nonNegative.optional(),
  withdrawalRate: nonNegative.optional(),
  ratchets: z.array(ratchetTableSchema).max(LIMITS.ratchetTables).optional(),
  injectionRatchets: z.array(oneWayTableSchema).max(LIMITS.ratchetTables).optional(),
  withdrawalRatchets: z.array(oneWayTableSchema).max(LIMITS.ratchetTables).optional(),
  availability: z
    .array(z.strictObject({ ...span, injection: share.optional(), withdrawal: share.optional() }))
    .max(LIMITS.datedRows)
    .optional(),
  inventoryLimits: z
    .array(z.strictObject({ ...span, min: nonNegative.optional(), max: nonNegative.optional() }))
    .max(LIMITS.datedRows)
    .optional(),
  ...datedCosts,
  idleCost: nonNegative.optional(),
  costs: z
    .array(z.strictObject({ ...span, ...datedCosts }))
    .max(LIMITS.datedRows)
    .optional()
    .describe('On its days a row replaces the constants that it names; the later row wins'),
  fee: feeSchema.optional(),
  terminal: z
    .strictObject({ target: nonNegative, surplus: terminalSide.optional(), shortfall: terminalSide.optional() })
    .optional(),
  settlementDaysAfterMonthEnd: z.int().min(0).max(366).optional(),
});

const swingSchema = z.strictObject({
  type: z.literal('swing'),
  ...span,
  strike: amount,
  dailyMax: positive,
  dailyMin: nonNegative.optional(),
  totalMin: nonNegative.optional(),
  totalMax: positive.optional(),
  taken: nonNegative.optional().describe('Before the valuation date'),
  shortfallPenalty: nonNegative.optional().describe('For each unit under totalMin, which is firm without it'),
  fee: feeSchema.optional(),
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

export const contractSchema = z.discriminatedUnion('type', [storageSchema, swingSchema, asianSchema]);

export type RatchetTable = z.infer<typeof ratchetTableSchema>;
export type OneWayTable = z.infer<typeof oneWayTableSchema>;
export type Fee = z.infer<typeof feeSchema>;
export type StorageTerms = z.infer<typeof storageSchema>;
export type SwingTerms = z.infer<typeof swingSchema>;
export type AsianTerms = z.infer<typeof asianSchema>;
export type Contract = z.infer<typeof contractSchema>;
export type Fixing = NonNullable<AsianTerms['fixings']>[number];

/** Each layer has one table over these types, so that the compiler asks for a new type's entry in each. */
export type TermsOf = { [Terms in Contract as Terms['type']]: Terms };
export type ContractType = keyof TermsOf;
