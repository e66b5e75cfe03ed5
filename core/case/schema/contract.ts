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

const feeSchema = z.strictObject({
  amount,
  per: z.enum(['term', 'year', 'month']),
  fixedPerUnit: z.boolean().optional().describe('For the form, which then scales the amount when the size changes'),
});

export const heatContentSchema = z
  .number()
  .min(10)
  .max(60)
  .optional()
  .describe('For the form, which converts cubic measures with it. In MJ for each cubic metre');

const terminalSide = z.strictObject({ spotFactor: z.number().min(0).max(100).optional(), penalty: amount.optional() });

const periodPenalty = nonNegative
  .optional()
  .describe("For each unit under the period's minimum, paid on its last day. Without it the minimum is firm");

const storagePeriodSchema = z.strictObject({
  ...span,
  minInjection: nonNegative.optional(),
  maxInjection: nonNegative.optional(),
  minWithdrawal: nonNegative.optional(),
  maxWithdrawal: nonNegative.optional(),
  shortfallPenalty: periodPenalty,
  withdrawn: amount
    .optional()
    .describe('The net withdrawal in the period before the first open day; negative for an injection'),
});

const swingPeriodSchema = z.strictObject({
  ...span,
  min: nonNegative.optional(),
  max: nonNegative.optional(),
  shortfallPenalty: periodPenalty,
  taken: nonNegative.optional().describe('In the period, before the first open day'),
});

const indexFixingSchema = z.strictObject({
  month: z.string().regex(/^[12]\d{3}-(0[1-9]|1[0-2])$/, 'must be a month written like 2027-04'),
  date: isoDaySchema
    .optional()
    .describe("The trade date of the month's futures price. Without it, the price is the month's whole index"),
  price: amount,
});

const indexSchema = z.strictObject({
  fixing: z.enum(['expiry', 'month-before']),
  factor: z.number().positive().max(LIMITS.indexFactor).optional().describe('1 unless given'),
  fixings: z.array(indexFixingSchema).max(LIMITS.datedRows).optional().describe('What has fixed so far'),
});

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
  heatContent: heatContentSchema,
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
  periodLimits: z
    .array(storagePeriodSchema)
    .max(LIMITS.periods)
    .optional()
    .describe('Limits on the net change of stock over periods that do not overlap'),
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
  periodLimits: z
    .array(swingPeriodSchema)
    .max(LIMITS.periods)
    .optional()
    .describe('Limits on the volume taken in periods that do not overlap. The totals still hold'),
  schedule: z
    .array(
      z.strictObject({
        ...span,
        strike: amount.optional(),
        dailyMin: nonNegative.optional(),
        dailyMax: nonNegative.optional(),
      }),
    )
    .max(LIMITS.datedRows)
    .optional()
    .describe('On its days a row replaces the constants that it names; the later row wins'),
  index: indexSchema.optional().describe("Each month's strike is strike + factor × the month's index"),
  fee: feeSchema.optional(),
  heatContent: heatContentSchema,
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
export type StoragePeriod = z.infer<typeof storagePeriodSchema>;
export type SwingPeriod = z.infer<typeof swingPeriodSchema>;
export type SwingScheduleRow = NonNullable<SwingTerms['schedule']>[number];
export type StrikeIndex = z.infer<typeof indexSchema>;
export type IndexFixing = z.infer<typeof indexFixingSchema>;
export type AsianTerms = z.infer<typeof asianSchema>;
export type Contract = z.infer<typeof contractSchema>;
export type Fixing = NonNullable<AsianTerms['fixings']>[number];

/** Each layer has one table over these types, so that the compiler asks for a new type's entry in each. */
export type TermsOf = { [Terms in Contract as Terms['type']]: Terms };
export type ContractType = keyof TermsOf;
