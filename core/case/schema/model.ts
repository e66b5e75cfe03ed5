import { z } from 'zod';
import { LIMITS } from '../limits';
import { isoDaySchema } from './values';

const monthlyWeights = z.array(z.number().min(0).max(100)).length(12).describe('A weight for each month, from January');
const loading = z.union([z.strictObject({ months: monthlyWeights }), z.literal('winter-summer')]).optional();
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
  warnings: z.array(z.string().max(1000)).max(20).optional().describe("The fit's, repeated with every result"),
  fittedTo: isoDaySchema.optional().describe('The last day of the prices that the model was fitted to'),
});

export type Factor = z.infer<typeof factorSchema>;
export type Loading = Factor['loading'];
export type Model = z.infer<typeof modelSchema>;
