import { z } from 'zod';
import { toDay, toIso, type Day } from '../../case/days';
import { inputError } from '../../case/problem';
import { DEFAULTS, engineSchema, isoDaySchema, marketSchema, modelSchema } from '../../case/schema';
import { checkHorizon } from '../../contracts/term';
import { buildCurve } from '../../market/curve';
import { interpolate } from '../../math/interpolation';
import { drift, jointMoments } from '../../models/joint-law';
import { partOf, type EngineContext } from '../context';
import { simulateLogSums } from '../paths';
import type { PriceFan } from '../results';
import { resolveSetting, type Setting } from '../setting';
import { sumLaw } from './spot-law';

export const priceFanRequestSchema = z.strictObject({
  valuationDate: isoDaySchema,
  market: marketSchema,
  model: modelSchema,
  lastDay: isoDaySchema,
  probabilities: z
    .array(
      z
        .number()
        .min(1e-6)
        .max(1 - 1e-6),
    )
    .max(20),
  samplePaths: z.int().min(0).max(100),
  seed: engineSchema.shape.seed,
});
export type PriceFanRequest = z.infer<typeof priceFanRequestSchema>;

const ANCHORS = 32;
/** More than the winter-summer weight changes in a day. */
const NOTABLE_JUMP = 0.02;
const FOURIER_POINTS = 2048;

/** A few of the days, closer together early on, when a fan opens fastest. */
export function anchorsAmong(days: Day[]): Day[] {
  const spaced = Array.from({ length: ANCHORS + 1 }, (_, index) =>
    Math.ceil((days.length - 1) * (index / ANCHORS) ** 2),
  );
  return [...new Set(spaced)].map((index) => days[index]);
}

/**
 * The quantiles in standard deviations from the mean change slowly, so they are found on a few days and interpolated.
 * They jump where a monthly weight does, so the days on both sides of such a jump are among the few.
 */
function standardQuantiles(setting: Setting, days: Day[], probabilities: number[], context: EngineContext): number[][] {
  const smooth = anchorsAmong(days);
  const jumpsAfter = (day: Day): boolean => {
    const [today, tomorrow] = [setting.model.loadings(day), setting.model.loadings(day + 1)];
    return today.some((weight, factor) => Math.abs(weight - tomorrow[factor]) > NOTABLE_JUMP);
  };
  const anchors = days.filter((day) => smooth.includes(day) || jumpsAfter(day) || jumpsAfter(day - 1));
  const found = anchors.map((day, index) => {
    context.progress('Finding quantiles', index / anchors.length);
    const { quantile, moments, certain } = sumLaw(setting, day, FOURIER_POINTS);
    return probabilities.map((chance) =>
      certain ? 0 : (quantile(chance) - moments.mean) / Math.sqrt(moments.variance),
    );
  });
  return probabilities.map((_, column) => {
    const values = found.map((row) => row[column]);
    return days.map((day) => interpolate(anchors, values, day));
  });
}

/** The spot price's quantiles and some sample paths, from the valuation date or the curve's start if that is later. */
export function priceFan(request: PriceFanRequest, context: EngineContext): PriceFan {
  const { valuationDate, lastDay, probabilities, samplePaths, seed = DEFAULTS.seed } = request;
  if (lastDay < valuationDate) {
    throw inputError(
      `lastDay is ${lastDay}, before the valuation date, ${valuationDate}: those prices are past.`,
      'lastDay',
    );
  }
  checkHorizon(lastDay, valuationDate, 'lastDay');
  const setting = resolveSetting(request);
  const { model, discounting } = setting;
  const first = Math.min(Math.max(discounting.valuationDay, buildCurve(request.market.curve).firstDay), toDay(lastDay));
  const forward = [...setting.forwardPrices(first, toDay(lastDay))];
  const days = forward.map((_, index) => first + index);
  const moments = days.map((day) => jointMoments(model, model.loadings(day), discounting.yearsTo(day)));
  const drifts = days.map((day) => drift(model, model.loadings(day), discounting.yearsTo(day)));
  const spot = (sum: number, date: number): number => forward[date] * Math.exp(drifts[date] + sum);

  const series = standardQuantiles(setting, days, probabilities, partOf(context, 0, 0.9)).map((standard) =>
    standard.map((count, date) => spot(moments[date].mean + count * Math.sqrt(moments[date].variance), date)),
  );
  const sums = simulateLogSums(partOf(context, 0.9, 1), { model, discounting, days, forward, seed }, samplePaths);
  return {
    dates: days.map(toIso),
    forward,
    quantiles: Object.fromEntries(probabilities.map((probability, index) => [String(probability), series[index]])),
    samplePaths: Array.from({ length: samplePaths }, (_, path) => sums.map((onDate, date) => spot(onDate[path], date))),
    warnings: setting.warnings,
  };
}
