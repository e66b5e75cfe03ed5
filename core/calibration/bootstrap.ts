/**
 * Parametric bootstrap intervals, by inverting the test: the lower bound is the value under which only 5% of simulated
 * histories would give so high an estimate, and likewise the upper. Plain percentiles would not do, because k is
 * estimated too high and ν too low, by amounts that depend on k and ν.
 *
 * Histories are simulated at the estimate, which gives a first guess at each bound, and again with k and ν at those
 * guesses; a secant step through the two then places their bounds. Each is refitted in full, trend and season included.
 * The errors of σ are studentised, since a history that happens to lack large jumps understates both σ and its error.
 */
import { DEFAULTS } from '../case/schema';
import { createRandom } from '../math/random';
import { quantileOfSorted } from '../math/statistics';
import { autoregress, driverCumulants, matchCumulants, REVERSION_RANGE } from './moments';
import { deviationsOf, type Sampling } from './sampling';
import { pathSampler } from './simulate';
import { CONFIDENCE, PARAMETERS_OF, type Family, type Intervals, type ParameterName, type Parameters } from './types';

/** At each of the three points. */
const REPLICATES = 200;
const TAIL = (1 - CONFIDENCE) / 2;
/** An estimate that hardly follows its parameter would put the bound anywhere; this keeps it finite. */
const LEAST_SLOPE = 0.4;

interface Scale {
  to(value: number): number;
  from(scaled: number): number;
}

/** The scale on which each estimate's error depends least on the parameter. A history cannot show a ν above its length. */
function scalesFor(years: number): Record<ParameterName, Scale> {
  const same = (value: number): number => value;
  return {
    k: { to: same, from: (k) => Math.min(Math.max(k, 0), REVERSION_RANGE.most) },
    theta: { to: same, from: same },
    nu: { to: Math.log, from: (logNu) => Math.min(Math.exp(logNu), years) },
    sigma: { to: Math.log, from: Math.exp },
  };
}

export interface BootstrapInput {
  estimate: Parameters;
  family: Family;
  sampling: Sampling;
  seed: number;
  progress?(fraction: number): void;
}

/** A quantile of the estimate's error, on the parameter's scale. */
type Errors = (name: ParameterName, probability: number) => number;

export function bootstrap({ estimate, family, sampling, seed, progress }: BootstrapInput): {
  intervals: Intervals;
  unbiasedK: number;
} {
  const { days } = sampling;
  const years = (days[days.length - 1] - days[0]) / DEFAULTS.daysPerYear;
  const scales = scalesFor(years);
  // Proportional to the standard error of ln σ: a step's kurtosis is 3 + 3ν/Δ.
  const sigmaNoise = ({ nu }: Parameters): number => Math.sqrt(3 * nu + (2 * years) / days.length);
  const random = createRandom(seed);
  let done = 0;
  const errorsAt = (truth: Parameters): Errors => {
    const draw = pathSampler({ ...truth, k: Math.max(truth.k, REVERSION_RANGE.least) }, sampling);
    const fits = Array.from({ length: REPLICATES }, () => {
      progress?.(done++ / (3 * REPLICATES));
      const regression = autoregress(deviationsOf(draw(0, random), sampling), sampling);
      return matchCumulants(regression.k, driverCumulants(regression, sampling), family);
    });
    return (name, probability) => {
      const { to } = scales[name];
      const errors = Float64Array.from(fits, (fit) => {
        const error = to(fit[name]) - to(truth[name]);
        return name === 'sigma' ? (error * sigmaNoise(truth)) / sigmaNoise(fit) : error;
      });
      return quantileOfSorted(errors.filter(Number.isFinite).sort(), probability);
    };
  };
  const central = errorsAt(estimate);
  const firstGuess = (name: ParameterName, probability: number): number =>
    scales[name].from(scales[name].to(estimate[name]) - central(name, probability));

  const [low, high] = [1 - TAIL, TAIL].map((probability) => {
    const nu = family === 'gaussian' ? 0 : firstGuess('nu', probability);
    const moved = { ...estimate, k: firstGuess('k', probability), nu };
    const there = errorsAt(moved);
    return (name: ParameterName): number => {
      const { to, from } = scales[name];
      const distance = to(moved[name]) - to(estimate[name]);
      if (distance === 0) return firstGuess(name, probability);
      const slope = 1 + (there(name, probability) - central(name, probability)) / distance;
      return from(to(moved[name]) - (distance + there(name, probability)) / Math.max(LEAST_SLOPE, slope));
    };
  });
  const intervals = PARAMETERS_OF[family].map((name) => [name, { low: low(name), high: high(name) }]);
  return { intervals: Object.fromEntries(intervals), unbiasedK: firstGuess('k', 0.5) };
}
