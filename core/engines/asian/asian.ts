import { figure, inputError } from '../../case/problem';
import { DEFAULTS, type EngineSettings } from '../../case/schema';
import type { AsianSchedule } from '../../contracts/asian';
import { BLOCK, TASK_AVERAGE } from '../../kernels/build/kernels';
import type { Address } from '../../kernels/heap';
import { covariance, mean, standardErrorOf } from '../../math/statistics';
import { partOf, runInSlices, type EngineContext } from '../context';
import { cashFlowDistribution } from '../distribution';
import { blocksFor, placePaths } from '../paths';
import type { AsianValuation, Details, ValueEstimate } from '../results';
import type { Setting } from '../setting';

const DEFAULT_PATHS = 200_000;
/** The control's coefficient is fitted on separate paths, which keeps the value unbiased. */
const TRAINING_PATHS = 4096;
/** With fewer paths than this on one side of the strike, the spread of the samples says little about the error. */
const FEWEST_PAYING_PATHS = 30;

export interface AsianProblem {
  schedule: AsianSchedule;
  setting: Setting;
  settings: EngineSettings;
}

interface Solved extends ValueEstimate {
  method: AsianValuation['method'];
  averageForward: number;
  payoffs: Float64Array;
}

function methodOf({ method = 'lsmc' }: EngineSettings): AsianValuation['method'] {
  if (method === 'lsmc' || method === 'intrinsic') return method === 'lsmc' ? 'monte-carlo' : method;
  const cause = 'which values storage only. An Asian option is valued by simulation: leave the method out';
  throw inputError(`engine.method is ${method}, ${cause}.`, 'engine.method');
}

/** Σ weight × spot price over the open fixings, for each path. */
function simulateAverages(context: EngineContext, paths: Address, weights: Address, count: number): Float64Array {
  const { heap } = context.machine;
  const averages = heap.reserve(8 * blocksFor(count) * BLOCK);
  const job = heap.record('AverageJob', { paths, weights, averages });
  runInSlices(context, 'Simulating prices', TASK_AVERAGE, job, blocksFor(count));
  return heap.f64(averages, count);
}

/** The control variate is the average itself, whose mean is the average forward price. So call − put is exact. */
function solve(context: EngineContext, { schedule, setting, settings }: AsianProblem): Solved {
  const { heap } = context.machine;
  const { openFixings, fixedPart, strike } = schedule;
  const { model, discounting } = setting;
  const method = methodOf(settings);
  const days = openFixings.map(({ day }) => day);
  const unbroken = days.length > 0 && days[days.length - 1] - days[0] === days.length - 1;
  const forward = unbroken
    ? setting.forwardPrices(days[0], days[days.length - 1])
    : days.map((day) => setting.forwardPrices(day, day)[0]);
  const weights = openFixings.map(({ weight }, index) => weight * forward[index]);
  const openForward = weights.reduce((sum, weight) => sum + weight, 0);
  const worth = schedule.volume * discounting.factor(schedule.paymentDay);
  const sign = schedule.right === 'call' ? 1 : -1;
  const payoff = (openPart: number): number => worth * Math.max(0, sign * (fixedPart + openPart - strike));
  const intrinsic = payoff(openForward);
  const known = { method, intrinsic, averageForward: fixedPart + openForward };
  if (method === 'intrinsic' || days.every((day) => day === discounting.valuationDay)) {
    return { ...known, value: intrinsic, standardError: 0, warnings: [], payoffs: Float64Array.of(intrinsic) };
  }

  const seed = settings.seed ?? DEFAULTS.seed;
  const paths = placePaths(heap, { model, discounting, days, forward: days.map(() => 1), seed });
  const placedWeights = heap.place('f64', weights);
  const training = simulateAverages(partOf(context, 0, 0.05), paths.training, placedWeights, TRAINING_PATHS);
  const slope = covariance(training.map(payoff), training) / covariance(training, training) || 0;
  const averages = simulateAverages(
    partOf(context, 0.05, 1),
    paths.fresh,
    placedWeights,
    settings.paths ?? DEFAULT_PATHS,
  );
  const payoffs = averages.map(payoff);
  const samples = payoffs.map((amount, path) => amount - slope * (averages[path] - openForward));

  // Single-precision prices wobble by a ten-millionth even with no volatility.
  const uncertain = covariance(training, training) > (1e-6 * openForward) ** 2;
  const paying = payoffs.reduce((count, amount) => count + Number(amount > 0), 0);
  const warnings =
    paying < FEWEST_PAYING_PATHS && uncertain && strike > fixedPart
      ? [
          `Only ${paying} of ${figure(payoffs.length)} paths pay, too few to trust the value or its error. Use more paths.`,
        ]
      : [];
  // By Jensen's inequality the option is worth at least its payoff at the forward prices.
  const lift = Math.max(0, intrinsic - mean(samples));
  const lifted = samples.map((sample) => sample + lift);
  return { ...known, value: mean(lifted), standardError: standardErrorOf(lifted), warnings, samples: lifted, payoffs };
}

export function estimateAsian(context: EngineContext, problem: AsianProblem): ValueEstimate {
  const { value, standardError, intrinsic, method, warnings, samples } = solve(context, problem);
  return { value, standardError, intrinsic, method, warnings, ...(samples && { samples }) };
}

export function valueAsian(context: EngineContext, problem: AsianProblem): Details<AsianValuation> {
  const { samples, payoffs, ...estimate } = solve(context, problem);
  return {
    contractType: 'asian',
    ...estimate,
    extrinsic: Math.max(0, estimate.value - estimate.intrinsic),
    paths: samples?.length ?? 0,
    chanceOfExercise: mean(payoffs.map((amount) => Number(amount > 0))),
    cashFlow: cashFlowDistribution(payoffs, Number.MIN_VALUE),
  };
}
