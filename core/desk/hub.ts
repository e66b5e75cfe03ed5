import { z } from 'zod';
import { DEFAULTS, marketSchema, type Market } from '../case/schema';
import { label } from '../case/schema/values';
import { ROLL_RULES } from '../market/prices';
import { lotSchema } from './lots';

export const documentIdSchema = z.int().positive();

export const hubSchema = z.strictObject({
  /** All of a case's market but its prices, which are kept by date beside the hub. */
  market: marketSchema,
  lot: lotSchema.optional(),
  roll: z.enum(ROLL_RULES).optional(),
  /** The model of every contract that has none of its own. */
  modelId: documentIdSchema.optional(),
  /** Its prices were drawn from a model, and never traded. */
  simulated: z.boolean().optional(),
});

export const unitsSchema = z.strictObject({ currency: label, unit: label });

export type Hub = z.infer<typeof hubSchema>;
export type HubUnits = z.infer<typeof unitsSchema>;

export function unitsOfHub({ market }: Hub): HubUnits {
  return { currency: market.currency ?? DEFAULTS.currency, unit: market.unit ?? DEFAULTS.unit };
}

export function sameUnits(a: HubUnits, b: HubUnits): boolean {
  return a.currency === b.currency && a.unit === b.unit;
}

/** The part of a case's market that a hub keeps. */
export function withoutPrices(market: Market): Market {
  return { ...market, curve: { ...market.curve, quotes: undefined }, spot: undefined, tradeDate: undefined };
}
