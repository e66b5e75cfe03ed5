/** The things of a workspace from which a case is put together. */
import { z } from 'zod';
import type { ModelOrigin } from '../calibration/types';
import { LIMITS } from '../case/limits';
import { contractSchema, engineSchema, isoDaySchema, ledgerSchema, type Model } from '../case/schema';
import { label } from '../case/schema/values';
import { documentIdSchema, unitsSchema, type Hub } from './hub';

/** A contract as a desk keeps it. */
export const contractRecordSchema = z.strictObject({
  contract: contractSchema,
  hubId: documentIdSchema.optional(),
  /** What the terms were written in. They are never read in others without the user's word. */
  units: unitsSchema.optional(),
  /** In place of the hub's. */
  modelId: documentIdSchema.optional(),
  /** In place of the hub's latest trade date. */
  valuationDate: isoDaySchema.optional(),
  engine: engineSchema.optional(),
  /** A bid unless given. */
  status: z.enum(['bid', 'held']).optional(),
  /** It counts only while the contract is held. */
  ledger: ledgerSchema.optional(),
  /** Oldest first. Each holds from a gas day, is known from a trade date, and keeps the terms `before` it. */
  amendments: z
    .array(z.strictObject({ from: isoDaySchema, tradeDate: isoDaySchema, before: contractSchema }))
    .max(LIMITS.amendments)
    .optional(),
  /** The day at whose start the stock in the terms was last known to be right. */
  stockDate: isoDaySchema.optional(),
});
export type ContractRecord = z.infer<typeof contractRecordSchema>;

export interface Named<Body> {
  id: number;
  name: string;
  body: Body;
  /** A shipped example whose figures the user has not changed. */
  illustrative?: boolean;
}

/** What a contract is valued with. A hub or a model is absent if it was deleted or never chosen. */
export interface CaseParts {
  contract: Named<ContractRecord>;
  hub?: Named<Hub>;
  model?: Named<{ model: Model; origin?: ModelOrigin }>;
}

/** An input that has lapsed or was assumed. It stands beside the value. */
export const flagSchema = z.strictObject({
  kind: z.enum([
    'old-curve',
    'later-curve',
    'old-spot',
    'newer-prices',
    'old-stock',
    'old-ledger',
    'no-rate',
    'undated-spot',
    'no-weekend',
    'missing-fixing',
    'unquoted-month',
    'no-settlement',
    'example-model',
    'preset-model',
    'other-hub-model',
    'far-from-options',
  ]),
  label,
  message: z.string().max(1000),
  /** It holds every day and calls for nothing now, so the book lists it as a note. */
  standing: z.boolean().optional(),
});
export type Flag = z.infer<typeof flagSchema>;

type Source = { id?: number; name: string };

/** The documents behind a case, as a run names them. `curve` is the hub. */
export function sourcesOf({
  contract,
  hub,
  model,
}: Partial<CaseParts>): Record<'contract' | 'curve' | 'model', Source> {
  const source = (part?: Named<unknown>): Source => ({ id: part?.id, name: part?.name ?? '' });
  return { contract: source(contract), curve: source(hub), model: source(model) };
}
