import { z } from 'zod';
import { toDay } from '../../case/days';
import { inputError } from '../../case/problem';
import { DEFAULTS, engineSchema, isoDaySchema, marketSchema, modelSchema } from '../../case/schema';
import { checkHorizon } from '../../contracts/term';
import { countUpTo } from '../../math/interpolation';
import { mean, quantileOfSorted, sampleMoments } from '../../math/statistics';
import { resolveModel } from '../../models/spot-model';
import type { EngineContext } from '../context';
import { tabulate } from '../distribution';
import { simulateLogSums } from '../paths';
import type { PriceDensity, PriceDistribution } from '../results';
import { resolveSetting, spreadWarnings, type Setting } from '../setting';
import { sumLaw, type SumLaw } from './spot-law';

export const priceDistributionRequestSchema = z.strictObject({
  valuationDate: isoDaySchema,
  market: marketSchema,
  model: modelSchema,
  date: isoDaySchema,
  paths: engineSchema.shape.paths,
  seed: engineSchema.shape.seed,
  /** A price whose chance of being passed is wanted. */
  threshold: z.number().positive().optional(),
});
export type PriceDistributionRequest = z.infer<typeof priceDistributionRequestSchema>;

const DEFAULT_PATHS = 200_000;
const MOST_FOURIER_POINTS = 2 ** 17;
/** Odd, so that the spike of a symmetric law falls inside a bin. */
const DENSITY_BINS = 161;
/** The density is tabulated out to this chance on each side. */
const DENSITY_TAIL = 1e-4;

/** The law of a spot price, from that of the log of its ratio to the forward price. */
interface SpotLaw {
  chanceBelow(price: number): number;
  quantile(probability: number): number;
}

function spotLaw(law: SumLaw, forward: number): SpotLaw {
  return {
    chanceBelow: (price) => law.chanceBelow(Math.log(price / forward) - law.drift),
    quantile: (probability) => forward * Math.exp(law.drift + law.quantile(probability)),
  };
}

function lognormalLike(law: SumLaw, { discounting }: Setting, day: number): SumLaw {
  const sigma = law.certain ? 0 : Math.sqrt(law.moments.variance / discounting.yearsTo(day));
  const model = resolveModel({ factors: [{ type: 'gaussian', k: 0, sigma }] });
  return sumLaw({ model, discounting }, day, 2 ** 13);
}

/** Each density is the chance of a bin over its width, which stays finite where the true density has a pole. */
function densities(analytic: SpotLaw, lognormal: SpotLaw, simulated: SpotLaw): PriceDensity {
  const [low, high] = [analytic.quantile(DENSITY_TAIL), analytic.quantile(1 - DENSITY_TAIL)];
  // A certain price has no density, and nor has one spread over more than a number can hold.
  if (!(high / low > 1 + 1e-12 && high / low < 1e100))
    return { prices: [], analytic: [], lognormal: [], simulated: [] };
  const edges = Array.from({ length: DENSITY_BINS + 1 }, (_, index) => low * (high / low) ** (index / DENSITY_BINS));
  const byBin = (value: (from: number, to: number) => number): number[] =>
    edges.slice(1).map((to, index) => value(edges[index], to));
  const density = (law: SpotLaw): number[] =>
    byBin((from, to) => {
      const chance = law.chanceBelow(to) - law.chanceBelow(from);
      // Anything smaller is the inversion's rounding.
      return chance > 1e-11 ? chance / (to - from) : 0;
    });
  const prices = byBin((from, to) => (from + to) / 2);
  return { prices, analytic: density(analytic), lognormal: density(lognormal), simulated: density(simulated) };
}

/** The spot price's law on one day, simulated beside analytic. */
export function priceDistribution(request: PriceDistributionRequest, context: EngineContext): PriceDistribution {
  const { date, valuationDate, threshold, paths = DEFAULT_PATHS, seed = DEFAULTS.seed } = request;
  if (date < valuationDate) {
    throw inputError(`date is ${date}, before the valuation date, ${valuationDate}: that price is past.`, 'date');
  }
  checkHorizon(date, valuationDate, 'date');
  const setting = resolveSetting(request);
  const { model, discounting } = setting;
  const day = toDay(date);
  const [forward] = setting.forwardPrices(day, day);

  const law = sumLaw(setting, day, MOST_FOURIER_POINTS);
  const [sums] = simulateLogSums(context, { model, discounting, days: [day], forward: [forward], seed }, paths);
  const spots = sums.map((sum) => forward * Math.exp(law.drift + sum)).sort();
  const analytic = spotLaw(law, forward);
  const lognormal = spotLaw(lognormalLike(law, setting, day), forward);
  const simulated: SpotLaw = {
    chanceBelow: (price) => countUpTo(spots, price) / paths,
    quantile: (probability) => quantileOfSorted(spots, probability),
  };
  const above = (price: number): NonNullable<PriceDistribution['chanceAbove']> => ({
    price,
    analytic: 1 - analytic.chanceBelow(price),
    simulated: 1 - simulated.chanceBelow(price),
    lognormal: 1 - lognormal.chanceBelow(price),
  });
  return {
    date,
    forward,
    drift: law.drift,
    paths,
    analytic: { ...law.moments, spotMean: forward, quantiles: tabulate(analytic.quantile) },
    simulated: { ...sampleMoments(sums), spotMean: mean(spots), quantiles: tabulate(simulated.quantile) },
    lognormalQuantiles: tabulate(lognormal.quantile),
    density: densities(analytic, lognormal, simulated),
    ...(threshold !== undefined && { chanceAbove: above(threshold) }),
    warnings: [...setting.warnings, ...spreadWarnings(setting, day)],
  };
}
