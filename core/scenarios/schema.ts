import { z } from 'zod';
import { isIsoDay } from '../case/days';
import { LIMITS } from '../case/limits';
import { caseSchema, isoDaySchema } from '../case/schema';
import { amount, label } from '../case/schema/values';
import { contractShocks } from './contract-shocks';

/** The most valuations in one study: its scenarios, ladder steps and heat-map cells together. */
export const MAX_SCENARIOS = 1_000;

const percent = z.number().min(-100).max(10_000);
const percentLeavingSome = z.number().gt(-100).max(10_000);

/** The shocks that are one number each, and so can be a slider, a ladder or a side of a heat map. */
const dialsSchema = z.strictObject({
  priceShift: amount.optional(),
  pricePercent: percentLeavingSome.optional(),
  spreadShift: amount.optional(),
  interestRateShift: z.number().min(-1).max(1).optional(),
  volatilityPercent: percent.optional(),
  meanReversionPercent: percent.optional(),
  tailWeightPercent: percentLeavingSome.optional(),
  skewShift: z.number().min(-100).max(100).optional(),
  ...contractShocks,
});

const monthSchema = z.string().refine((text) => isIsoDay(`${text}-01`), 'must be a month written like 2028-01');

export const shocksSchema = dialsSchema.extend({
  months: z
    .array(z.strictObject({ month: monthSchema, shift: amount }))
    .max(LIMITS.datedRows)
    .optional(),
  gaussian: z.boolean().optional(),
  outage: z
    .strictObject({
      firstDay: isoDaySchema,
      lastDay: isoDaySchema,
      stops: z.enum(['both', 'injection', 'withdrawal']).optional(),
    })
    .optional(),
  valuationDate: isoDaySchema.optional(),
});

/** What a scenario's amounts of money and gas are counted in. */
const unitsSchema = z.strictObject({ currency: label, unit: label });

/** A scenario as the workspace keeps it; the document carries the name. */
export const scenarioBodySchema = z.strictObject({ shocks: shocksSchema, units: unitsSchema.optional() });
/** In a study, one without units is in the case's. */
const scenarioSchema = scenarioBodySchema.extend({ name: label });

const axisSchema = z.strictObject({
  shock: dialsSchema.keyof(),
  values: z.array(amount).min(1).max(MAX_SCENARIOS),
});

/** Everything to be asked of one base case. This is the file that `--scenarios` reads. */
export const studySchema = z.strictObject({
  format: z.literal(1).optional(),
  scenarios: z.array(scenarioSchema).max(MAX_SCENARIOS).optional(),
  ladder: axisSchema.optional(),
  heatMap: z.strictObject({ rows: axisSchema, columns: axisSchema }).optional(),
  tornado: z.boolean().optional(),
  offeredPrice: amount.optional(),
  /** In its place: the price for each unit of the contract's size. */
  offeredPricePerUnit: amount.optional(),
});

export const studyRequestSchema = z.strictObject({
  case: caseSchema,
  study: studySchema,
  /** Few paths, for a first answer while a slider moves. */
  quick: z.boolean().optional(),
});

export type DialName = keyof z.infer<typeof dialsSchema>;
export type Shocks = z.infer<typeof shocksSchema>;
export type ScenarioUnits = z.infer<typeof unitsSchema>;
export type ScenarioBody = z.infer<typeof scenarioBodySchema>;
export type Scenario = z.infer<typeof scenarioSchema>;
export type Axis = z.infer<typeof axisSchema>;
export type Study = z.infer<typeof studySchema>;
export type StudyRequest = z.infer<typeof studyRequestSchema>;
