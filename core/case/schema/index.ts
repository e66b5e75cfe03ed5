import { z } from 'zod';
import { contractSchema } from './contract';
import { engineSchema } from './engine';
import { ledgerSchema } from './ledger';
import { marketSchema } from './market';
import { modelSchema } from './model';
import { isoDaySchema, label } from './values';

export * from './contract';
export * from './engine';
export * from './ledger';
export * from './market';
export * from './model';
export { isoDaySchema };

export const caseSchema = z.strictObject({
  $schema: z.string().max(4096).optional(),
  format: z.literal(1),
  name: label,
  valuationDate: isoDaySchema,
  market: marketSchema,
  model: modelSchema,
  contract: contractSchema,
  ledger: ledgerSchema.optional(),
  engine: engineSchema.optional(),
});

export type Case = z.infer<typeof caseSchema>;

export const DEFAULTS = { daysPerYear: 365, currency: 'EUR', unit: 'MWh', seed: 1, reoptimiseEveryDays: 7 } as const;
