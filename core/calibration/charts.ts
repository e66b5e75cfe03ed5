import { createRandom, type Random } from '../math/random';
import { quantileOfSorted } from '../math/statistics';
import type { Fit } from './fit';
import { standardised } from './sensitivity';
import { pathSampler } from './simulate';
import type { FitCharts, Parameters } from './types';

/** Enough draws to trace a law's tails well below the rarest thing that a history can show. */
const LAW_DRAWS = 250_000;
const BINS_A_SIDE = 25;
/** The Q-Q plot keeps every one of the outermost points, and thins the middle to about this many. */
const QUANTILE_POINTS = { outer: 40, middle: 120 };
const SIMULATED_PATHS = 2;

const sortedUsed = (residuals: Float64Array): Float64Array => residuals.filter((value) => !Number.isNaN(value)).sort();

/** Sorted draws of the standardised residual, over the history's own mix of gaps. */
function residualLaw(parameters: Parameters, fit: Fit, random: Random): Float64Array {
  const { gaps, gapOf } = fit.sampling;
  const draw = pathSampler(parameters, fit.sampling);
  const decays = gaps.map(({ years, used }) => (used ? Math.exp(-parameters.k * years) : NaN));
  const draws = new Float64Array(Math.ceil(LAW_DRAWS / gapOf.length) * gapOf.length);
  for (let filled = 0; filled < draws.length; filled += gapOf.length) {
    const path = draw(0, random);
    draws.set(
      standardised(
        path.slice(1).map((next, step) => next - decays[gapOf[step]] * path[step]),
        fit,
      ),
      filled,
    );
  }
  return sortedUsed(draws);
}

function densities(observed: Float64Array, fitted: Float64Array): FitCharts['density'] {
  const width = Math.max(4, -observed[0], observed[observed.length - 1]) / BINS_A_SIDE;
  const [seen, expected] = [observed, fitted].map((values) => {
    const bins = new Float64Array(2 * BINS_A_SIDE + 1);
    for (const value of values) {
      const bin = Math.round(value / width);
      if (Math.abs(bin) <= BINS_A_SIDE) bins[bin + BINS_A_SIDE] += 1 / (values.length * width);
    }
    return bins;
  });
  return Array.from(seen, (density, bin) => {
    const residual = (bin - BINS_A_SIDE) * width;
    return {
      residual,
      observed: density,
      fitted: expected[bin],
      normal: Math.exp(-(residual ** 2) / 2) / Math.sqrt(2 * Math.PI),
    };
  });
}

/** A Q-Q plot of sorted observations against sorted draws of the fitted law, both in standard deviations. */
export function quantilePoints(observed: Float64Array, fitted: Float64Array, random: Random): FitCharts['quantiles'] {
  const normal = new Float64Array(LAW_DRAWS).map(random.normal).sort();
  const stride = Math.ceil(observed.length / QUANTILE_POINTS.middle);
  return [...observed.keys()]
    .filter((rank) => Math.min(rank, observed.length - 1 - rank) < QUANTILE_POINTS.outer || rank % stride === 0)
    .map((rank) => {
      const probability = (rank + 0.5) / observed.length;
      return {
        observed: observed[rank],
        fitted: quantileOfSorted(fitted, probability),
        normal: quantileOfSorted(normal, probability),
      };
    });
}

export function fitCharts(fit: Fit, seed: number): FitCharts {
  const { parameters, rows, deviations } = fit;
  const random = createRandom(seed);
  const observed = sortedUsed(standardised(fit.regression.residuals, fit));
  const fitted = residualLaw(parameters, fit, random);
  const quantiles = quantilePoints(observed, fitted, random);

  const trendAndSeason = rows.map(({ price }, at) => price * Math.exp(-deviations[at]));
  const draw = pathSampler(parameters, fit.sampling);
  const simulated = Array.from({ length: SIMULATED_PATHS }, () =>
    Array.from(draw(deviations[0], random), (deviation, at) => trendAndSeason[at] * Math.exp(deviation)),
  );
  const paths = {
    dates: rows.map(({ date }) => date),
    history: rows.map(({ price }) => price),
    trendAndSeason,
    simulated,
  };
  return { density: densities(observed, fitted), quantiles, paths };
}
