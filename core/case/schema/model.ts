import { z } from 'zod';
import { LIMITS } from '../limits';
import { isoDaySchema, monthSchema } from './values';

const weight = z.number().min(0).max(LIMITS.weight);
const monthlyWeights = z.array(weight).length(12).describe('A weight for each month, from January');
const loading = z.union([z.strictObject({ months: monthlyWeights }), z.literal('winter-summer')]).optional();
const scale = z
  .array(z.strictObject({ month: monthSchema, weight }))
  .max(LIMITS.scaleMonths)
  .optional()
  .describe('Multiplies the loading in these months');
const remarks = z.array(z.string().max(1000)).max(20).optional();
const meanReversion = z.number().min(0).max(2000);
const volatility = z.number().min(0).max(50);
const varianceGamma = { theta: z.number().min(-100).max(100), nu: z.number().min(1e-9).max(100), sigma: volatility };

export const factorSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('ou-vg'), k: meanReversion, ...varianceGamma, loading, scale }),
  z.strictObject({ type: z.literal('vg'), ...varianceGamma, loading, scale }),
  z.strictObject({ type: z.literal('gaussian'), k: meanReversion, sigma: volatility, loading, scale }),
]);

export const modelSchema = z.strictObject({
  factors: z.array(factorSchema).min(1).max(LIMITS.factors),
  correlations: z
    .array(z.array(z.number().min(-1).max(1)).max(LIMITS.factors))
    .max(LIMITS.factors)
    .optional(),
  warnings: remarks.describe("The fit's, repeated with every result"),
  notes: remarks.describe('The same, for what needs no action'),
  fittedTo: isoDaySchema.optional().describe('The last day of the prices that the model was fitted to'),
  matchedOn: isoDaySchema.optional().describe('The day on which the scales were matched to options'),
});

export type Factor = z.infer<typeof factorSchema>;
export type Loading = Factor['loading'];
export type Model = z.infer<typeof modelSchema>;
