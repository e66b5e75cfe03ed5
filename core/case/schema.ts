import { z } from 'zod';
import { isIsoDay } from './days';
import { LIMITS } from './limits';

export const isoDaySchema = z
  .string()
  .refine(isIsoDay, 'must be a calendar day written like 2027-04-01')
  .meta({ format: 'date' });

const amount = z.number().min(-LIMITS.magnitude).max(LIMITS.magnitude);
const nonNegative = z.number().min(0).max(LIMITS.magnitude);
const positive = z.number().positive().max(LIMITS.magnitude);
const share = z.number().min(0).max(1);
const fuel = z.number().min(0).lt(1);
const label = z.string().max(LIMITS.nameLength);
const span = { firstDay: isoDaySchema, lastDay: isoDaySchema };
const zeroRate = z.number().min(-1).max(1);

/** Either `period`, or `firstDay` and `lastDay`. */
const quoteSchema = z.strictObject({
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

const loading = z.literal('winter-summer').optional();
const meanReversion = z.number().min(0).max(2000);
const volatility = z.number().min(0).max(50);
const varianceGamma = { theta: z.number().min(-100).max(100), nu: z.number().min(1e-9).max(100), sigma: volatility };

export const factorSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('ou-vg'), k: meanReversion, ...varianceGamma, loading }),
  z.strictObject({ type: z.literal('vg'), ...varianceGamma, loading }),
  z.strictObject({ type: z.literal('gaussian'), k: meanReversion, sigma: volatility, loading }),
]);

export const modelSchema = z.strictObject({
  factors: z.array(factorSchema).min(1).max(LIMITS.factors),
  correlations: z
    .array(z.array(z.number().min(-1).max(1)).max(LIMITS.factors))
    .max(LIMITS.factors)
    .optional(),
});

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

export const METHODS = ['lsmc', 'grid', 'intrinsic', 'rolling-intrinsic'] as const;

export const engineSchema = z.strictObject({
  method: z.enum(METHODS).optional(),
  paths: z.int().min(2).max(LIMITS.paths).optional(),
  seed: z.int().min(0).optional(),
  inventoryLevels: z.int().min(2).max(LIMITS.inventoryLevels).optional(),
  reoptimiseEveryDays: z.int().min(1).max(366).optional().describe('For rolling-intrinsic; 7 unless given'),
});

export const caseSchema = z.strictObject({
  $schema: z.string().max(4096).optional(),
  format: z.literal(1),
  name: label,
  valuationDate: isoDaySchema,
  market: marketSchema,
  model: modelSchema,
  contract: contractSchema,
  engine: engineSchema.optional(),
});

export type Quote = z.infer<typeof quoteSchema>;
export type Curve = z.infer<typeof curveSchema>;
export type Market = z.infer<typeof marketSchema>;
export type Factor = z.infer<typeof factorSchema>;
export type Model = z.infer<typeof modelSchema>;
export type RatchetTable = z.infer<typeof ratchetTableSchema>;
export type StorageTerms = z.infer<typeof storageSchema>;
export type AsianTerms = z.infer<typeof asianSchema>;
export type Contract = z.infer<typeof contractSchema>;
export type Method = (typeof METHODS)[number];
export type EngineSettings = z.infer<typeof engineSchema>;
export type Case = z.infer<typeof caseSchema>;

export const DEFAULTS = { daysPerYear: 365, currency: 'EUR', unit: 'MWh', seed: 1, reoptimiseEveryDays: 7 } as const;
