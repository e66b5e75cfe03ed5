import { z } from 'zod';
import { LIMITS } from '../limits';

export const METHODS = ['lsmc', 'grid', 'intrinsic', 'rolling-intrinsic'] as const;

export const engineSchema = z.strictObject({
  method: z.enum(METHODS).optional(),
  paths: z.int().min(2).max(LIMITS.paths).optional(),
  trainingPaths: z
    .int()
    .min(2)
    .max(LIMITS.paths)
    .optional()
    .describe('For lsmc: the paths that the policy is fitted on'),
  seed: z.int().min(0).optional(),
  inventoryLevels: z.int().min(2).max(LIMITS.inventoryLevels).optional(),
  reoptimiseEveryDays: z.int().min(1).max(366).optional().describe('For rolling-intrinsic; 7 unless given'),
  products: z.enum(['days', 'months']).optional().describe('What rolling-intrinsic re-trades; days unless given'),
});

export type Method = (typeof METHODS)[number];
export type EngineSettings = z.infer<typeof engineSchema>;
