import { z } from 'zod';
import { markedDaysSchema } from '../calibration/history';
import { MOST_VOLATILITY_DATES, volatilitiesSchema } from '../calibration/options/quotes';
import type { IsoDay } from '../case/days';
import { DEFAULTS, marketSchema, type Market } from '../case/schema';
import { label, positive } from '../case/schema/values';
import {
  conventionsByRoll,
  conventionsSchema,
  MARKET_NAMES,
  MARKETS,
  type Conventions,
  type MarketName,
} from '../market/conventions/markets';
import { SPOT_DATINGS } from '../market/prices';

export const documentIdSchema = z.int().positive();

export const hubSchema = z.strictObject({
  /** All of a case's market but its prices, which are kept by date beside the hub. */
  market: marketSchema,
  /** The market whose conventions apply where the hub has none of its own. */
  marketName: z.enum(MARKET_NAMES).optional(),
  ...conventionsSchema.partial().shape,
  /** How its spot prices that have no kind are dated. Until that is known, each is the price of its own date. */
  spotDated: z.enum(SPOT_DATINGS).optional(),
  /** The model of every contract that has none of its own. */
  modelId: documentIdSchema.optional(),
  /** Its prices were drawn from a model, and never traded. */
  simulated: z.boolean().optional(),
  /** The prices that fits and back-tests pass over. */
  leftOut: markedDaysSchema.optional(),
  /** Prices that look like errors, and that the user has confirmed as real. */
  confirmed: markedDaysSchema.optional(),
  volatilities: z.array(volatilitiesSchema).max(MOST_VOLATILITY_DATES).optional(),
  /** The book warns when the one-day value at risk passes this amount. */
  riskLimit: z.strictObject({ amount: positive, confidence: z.enum(['0.95', '0.99']) }).optional(),
});

export const unitsSchema = z.strictObject({ currency: label, unit: label });

export type Hub = z.infer<typeof hubSchema>;
export type HubUnits = z.infer<typeof unitsSchema>;

/** A hub with a market's conventions, currency and unit. */
export function hubOn(marketName: MarketName): Hub {
  const { currency, unit, conventions } = MARKETS[marketName];
  const { lot, roll } = conventions;
  return { market: { curve: {}, currency, unit }, marketName, lot, roll, spotDated: 'trade' };
}

/** The hub's own, and for the rest its market's. A hub without a lot has none. */
export function conventionsOf(hub: Hub): Conventions {
  const usual = hub.marketName ? MARKETS[hub.marketName].conventions : conventionsByRoll(hub.roll);
  return {
    calendar: hub.calendar ?? usual.calendar,
    holidays: hub.holidays ?? usual.holidays,
    gasDayStart: hub.gasDayStart ?? usual.gasDayStart,
    packages: hub.packages ?? usual.packages,
    roll: hub.roll ?? usual.roll,
    lot: hub.lot,
    smallestTrade: hub.smallestTrade ?? usual.smallestTrade,
  };
}

export function unitsOfHub({ market }: Hub): HubUnits {
  return { currency: market.currency ?? DEFAULTS.currency, unit: market.unit ?? DEFAULTS.unit };
}

export function sameUnits(a: HubUnits, b: HubUnits): boolean {
  return a.currency === b.currency && a.unit === b.unit;
}

/** The part of a case's market that a hub keeps. Its known days go with it, and hold only with the curve of `tradeDate`. */
export function withoutPrices(market: Market, valuationDate?: IsoDay): Market {
  const hasDays = (market.knownThrough ?? market.openFrom ?? market.days) !== undefined;
  const tradeDate = hasDays ? (market.tradeDate ?? valuationDate) : undefined;
  return { ...market, curve: { ...market.curve, quotes: undefined }, spot: undefined, tradeDate };
}
