/** Scales a model, month by month, until it prices at-the-money options as the market does. */
import { z } from 'zod';
import { endOfMonth, monthOf, toDay, toIso, type Day, type IsoDay } from '../../case/days';
import { LIMITS } from '../../case/limits';
import { inputError } from '../../case/problem';
import { isoDaySchema, marketSchema, modelSchema, type Factor, type Model } from '../../case/schema';
import { monthSchema } from '../../case/schema/values';
import { optionOn } from '../../engines/prices/options';
import { resolveSetting } from '../../engines/setting';
import { interpolate } from '../../math/interpolation';
import { isSlow, resolveModel, tailMargin } from '../../models/spot-model';
import { monthHolding, startOf } from '../joint/blocks';
import { MOST_VOLATILITY_MONTHS, optionQuotesSchema, type OptionQuote } from './quotes';

export const WHY_OPTIONS_SETTLE_NO_STORAGE =
  'Options show how much each month moves, but a storage earns on the spreads between months, which they do not show. Scaling other factors would match the same options and give another value, so a match does not settle a storage’s value.';

/** 0.2 points. */
const TOLERANCE = 0.002;
/** The last weight is written this many months beyond the curve and the options, for the months that are quoted later. */
const MONTHS_BEYOND = 24;
const MONTHS_SHOWN = 24;
const WEIGHT_DIGITS = 5;
const MOST_STEPS = 60;

const datedSchema = z.strictObject({ valuationDate: isoDaySchema, market: marketSchema, model: modelSchema });
export const matchRequestSchema = datedSchema.extend({ months: optionQuotesSchema });
export const volatilitiesRequestSchema = datedSchema.extend({ through: monthSchema.optional() });
type Dated = z.infer<typeof datedSchema>;

export interface OptionRow {
  month: string;
  expiry: IsoDay;
  implied: number;
  /** The model's as it was given; null if no Black volatility is so high. */
  before: number | null;
}

export interface Match {
  model: Model;
  months: (OptionRow & { after: number; weight: number })[];
  warnings: string[];
  notes: string[];
}

export const points = (volatility: number): string => `${(100 * volatility).toFixed(1)}%`;
const firstDayOf = (month: string): Day => toDay(`${month}-01`);

/** The model's volatility beside the market's, for the options that expire after the valuation date, in order. */
export function compareOptions(given: Dated, quotes: OptionQuote[]): OptionRow[] {
  const setting = resolveSetting(given);
  return [...quotes]
    .sort((a, b) => a.month.localeCompare(b.month))
    .flatMap(({ month, volatility }, at, sorted) => {
      if (month === sorted[at - 1]?.month) throw inputError(`${month} has two volatilities. Keep one of them.`);
      const option = optionOn(setting, firstDayOf(month));
      return option ? [{ month, expiry: toIso(option.expiry), implied: volatility, before: option.volatility }] : [];
    });
}

/** The model's volatility for each option of the next two years, and on to the month `through`. */
export function optionVolatilities({
  through = '',
  ...given
}: z.infer<typeof volatilitiesRequestSchema>): { month: string; expiry: IsoDay; volatility: number | null }[] {
  const setting = resolveSetting(given);
  const next = monthHolding(toDay(given.valuationDate)) + 1;
  return Array.from({ length: MOST_VOLATILITY_MONTHS }, (_, ahead) => startOf(next + ahead)).flatMap(
    (firstDay, ahead) => {
      const option = (ahead < MONTHS_SHOWN || monthOf(firstDay) <= through) && optionOn(setting, firstDay);
      return option ? [{ month: monthOf(firstDay), expiry: toIso(option.expiry), volatility: option.volatility }] : [];
    },
  );
}

function scaledBy(model: Model, scale: Factor['scale']): Model {
  const all = !model.factors.some(isSlow);
  return { ...model, factors: model.factors.map((factor) => (all || isSlow(factor) ? { ...factor, scale } : factor)) };
}

/** The weight at which a variance, `floor` at 0, reaches `wanted`. It is nearly linear in the weight's square. */
function solveRising(varianceAt: (weight: number) => number, floor: number, wanted: number): number {
  let [low, high] = [
    { square: 0, variance: floor },
    { square: LIMITS.weight ** 2, variance: Infinity },
  ];
  for (let step = 0, square = 1; step < MOST_STEPS; step++) {
    const variance = varianceAt(Math.sqrt(square));
    if (Math.abs(variance / wanted - 1) < 1e-6) return Math.sqrt(square);
    if (variance < wanted) low = { square, variance };
    else high = { square, variance };
    // Every third step halves the bracket, so that a bent curve cannot stall the search.
    const share =
      high.variance < Infinity && step % 3 < 2 ? (wanted - low.variance) / (high.variance - low.variance) : 0.5;
    square = Math.min(4 * square, low.square + share * (high.square - low.square));
  }
  return Math.sqrt(low.square);
}

/** An option's volatility rises with its month's weight, and no other month's weight moves it. */
function weightFor(model: Model, { month, implied }: OptionRow, volatilityOf: (model: Model) => number | null): number {
  const volatilityAt = (weight: number): number => {
    const tried = scaledBy(model, [{ month, weight }]);
    return tried.factors.every((factor) => tailMargin(factor, 1) > 0) ? (volatilityOf(tried) ?? Infinity) : Infinity;
  };
  const floor = volatilityAt(0);
  const exact = floor < implied ? solveRising((weight) => volatilityAt(weight) ** 2, floor ** 2, implied ** 2) : 0;
  const weight = Number(exact.toPrecision(WEIGHT_DIGITS));
  if (Math.abs(volatilityAt(weight) - implied) <= TOLERANCE) return weight;
  const cause =
    floor > implied
      ? `the model's spikes alone give it ${points(floor)}. Check that volatility, or lower the fast factor's σ`
      : 'this model cannot be scaled up that far. Check that volatility, or fit a model to spot prices and futures together';
  throw inputError(`The option on ${month} cannot be matched: the market has ${points(implied)}, but ${cause}.`);
}

/** The model with one weight for each month on its slow factors, which replaces any scale that they had. */
export function matchOptions(given: Dated, quotes: OptionQuote[]): Match {
  const { valuationDate, model } = given;
  const rows = compareOptions(given, quotes);
  if (rows.length === 0) {
    const cause = quotes.length > 0 ? `Every option given has expired by ${valuationDate}` : 'No volatility is given';
    throw inputError(`${cause}, so there is nothing to match.`);
  }
  const setting = resolveSetting(given);
  const volatilityOf = (tried: Model, { month }: OptionRow): number | null =>
    optionOn({ ...setting, model: resolveModel(tried) }, firstDayOf(month))?.volatility ?? null;
  const weights = rows.map((row) => weightFor(model, row, (tried) => volatilityOf(tried, row)));

  const quoted = rows.map(({ month }) => monthHolding(firstDayOf(month)));
  const first = monthHolding(toDay(valuationDate));
  const curveEnd = monthHolding(endOfMonth(setting.curve.firstDay + setting.curve.prices.length - 1));
  const length = Math.max(curveEnd, ...quoted) + MONTHS_BEYOND - first + 1;
  const scale = Array.from({ length: Math.min(length, LIMITS.scaleMonths) }, (_, at) => ({
    month: monthOf(startOf(first + at)),
    weight: Number(interpolate(quoted, weights, first + at).toPrecision(WEIGHT_DIGITS)),
  }));
  const matched = { ...scaledBy(model, scale), matchedOn: valuationDate };
  const expired = quotes.filter(({ month }) => !rows.some((row) => row.month === month)).map(({ month }) => month);
  return {
    model: matched,
    months: rows.map((row, at) => ({ ...row, after: volatilityOf(matched, row) ?? 0, weight: weights[at] })),
    warnings: resolveModel(matched, valuationDate).warnings,
    notes:
      expired.length > 0 ? [`Options that have expired by ${valuationDate} are left out: ${expired.join(', ')}.`] : [],
  };
}
