/** Any model beside a market's history. */
import { z } from 'zod';
import { DEFAULTS, isoDaySchema, modelSchema, type Model } from '../../case/schema';
import { marketHistorySchema } from '../../market/prices';
import { createRandom, type Random } from '../../math/random';
import { mean } from '../../math/statistics';
import { jointStep } from '../../models/plain-step';
import { resolveModel } from '../../models/spot-model';
import { quantilePoints } from '../charts';
import { historyReadingSchema, pricesToFit } from '../history';
import type { FitCharts } from '../types';
import { evenly, ONE_DAY, totals } from './blocks';
import { futuresMoves, poolFutures } from './futures-moves';
import { LAGS, moveVariances, poolSpot, spotMoves, sumByLag } from './spot-moves';
import { dailyMoves } from './tail-days';
import { spreadVolatility, volatilityByMonth, type VolatilityRow } from './volatility';
import { sampleOf, type Sample } from './window';

export const comparisonRequestSchema = z.strictObject({
  model: modelSchema,
  history: marketHistorySchema,
  ...historyReadingSchema.shape,
  from: isoDaySchema.optional(),
  to: isoDaySchema.optional(),
});

export interface Comparison {
  volatility: VolatilityRow[];
  /** `realised` is over all days; `nearZero` weighs them as the fit does. */
  spreads: (VolatilityRow & { nearZero: number | null })[];
  /** The root mean square move of the spot's log price over so many trading days. */
  variogram: { days: number; realised: number; model: number }[];
  /** Of the spot's daily moves, in their realised standard deviation. */
  tails: FitCharts['quantiles'];
}

/** Enough to trace the model's tails well below the rarest thing that a history can show. */
const SIMULATED_MOVES = 60_000;
/** A lag with fewer moves is left off the chart. */
const FEWEST_MOVES = 30;

function variogramOf(model: Model, { history }: Sample): Comparison['variogram'] {
  const byMonth = poolSpot(spotMoves(history.spot, new Map()), evenly);
  const variances = moveVariances(model);
  const squares = totals(
    byMonth.map((sums) => sums.squares),
    LAGS,
  );
  const expected = totals(
    byMonth.map(({ counts }, month) => sumByLag(counts, variances[month])),
    LAGS,
  );
  return [
    ...totals(
      byMonth.map(({ counts }) => sumByLag(counts)),
      LAGS,
    ),
  ].flatMap((count, lag) =>
    count < FEWEST_MOVES
      ? []
      : [{ days: lag + 1, realised: Math.sqrt(squares[lag] / count), model: Math.sqrt(expected[lag] / count) }],
  );
}

/** The model's moves are drawn over the history's own days, again and again. */
function tailsOf(model: Model, { history, spot: { days } }: Sample, random: Random): Comparison['tails'] {
  const moves = dailyMoves(history.spot);
  const spread = Math.sqrt(mean(moves.map(({ move }) => move ** 2))) || 1;
  const [step, { loadings }] = [jointStep(model, ONE_DAY), resolveModel(model)];
  const weights = moves.map(({ at }) => loadings(days[at]));
  let states = model.factors.map(() => 0);
  const drawn = new Float64Array(SIMULATED_MOVES).map((_, draw) => {
    const [{ at }, before] = [moves[draw % moves.length], states];
    for (let day = days[at - 1]; day < days[at]; day++) states = step(states, random);
    return (
      weights[draw % moves.length].reduce(
        (sum, weight, factor) => sum + weight * (states[factor] - before[factor]),
        0,
      ) / spread
    );
  });
  return quantilePoints(Float64Array.from(moves, ({ move }) => move / spread).sort(), drawn.sort(), random);
}

/** A `scale` names months to come, so it has no place in a history. */
export function compareOn(given: Model, sample: Sample, seed: number): Comparison {
  const model = { ...given, factors: given.factors.map((factor) => ({ ...factor, scale: undefined })) };
  const tails = tailsOf(model, sample, createRandom(seed));
  const allDays = poolFutures(futuresMoves(sample.history.curves, Infinity), evenly);
  const weighed = spreadVolatility(model, poolFutures(sample.futures, evenly));
  const spreads = spreadVolatility(model, allDays).map((row) => ({
    ...row,
    nearZero: weighed.find(({ monthsAhead }) => monthsAhead === row.monthsAhead)?.realised ?? null,
  }));
  return { volatility: volatilityByMonth(model, allDays), spreads, variogram: variogramOf(model, sample), tails };
}

export function compareWithMarket({
  model,
  history,
  from,
  to,
  ...reading
}: z.infer<typeof comparisonRequestSchema>): Comparison {
  return compareOn(model, sampleOf(pricesToFit(history, reading), { from, to }), DEFAULTS.seed);
}
