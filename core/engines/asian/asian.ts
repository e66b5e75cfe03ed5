import { toIso } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import { DEFAULTS, type EngineSettings } from '../../case/schema';
import type { AsianSchedule } from '../../contracts/asian';
import { blackVolatility } from '../../math/black';
import { covariance, mean, standardErrorOf } from '../../math/statistics';
import { partOf, type EngineContext } from '../context';
import { cashFlowDistribution } from '../distribution';
import { byMonth, monthExposure, withHedges } from '../exposure';
import { placePaths } from '../paths';
import type { AsianValuation, Details, ValueEstimate } from '../results';
import type { Setting } from '../setting';
import { simulateAverages, simulateWithGreeks } from './averages';
import { vegaByMonth } from './vega';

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
  /** For each open fixing. */
  forward: ArrayLike<number>;
  deltas: number[];
  vega: number;
  vegaByMonth?: AsianValuation['vegaByMonth'];
}

function methodOf({ method = 'lsmc' }: EngineSettings): AsianValuation['method'] {
  if (method === 'lsmc' || method === 'intrinsic') return method === 'lsmc' ? 'monte-carlo' : method;
  const cause = 'which values storage only. An Asian option is valued by simulation: leave the method out';
  throw inputError(`engine.method is ${method}, ${cause}.`, 'engine.method');
}

/** The value is this times the payoff for each unit. */
function worthOf({ schedule, setting }: AsianProblem): number {
  return schedule.volume * setting.discounting.factor(schedule.paymentDay);
}

/**
 * The control variate is the average itself, whose mean is the average forward price. So call − put is exact.
 * Without `withGreeks` the deltas and the vega are those of the intrinsic value.
 */
function solve(context: EngineContext, problem: AsianProblem, withGreeks: boolean): Solved {
  const { schedule, setting, settings } = problem;
  const { openFixings, fixedPart, strike } = schedule;
  const { model, discounting } = setting;
  const method = methodOf(settings);
  const days = openFixings.map(({ day }) => day);
  const certain = method === 'intrinsic' || days.every((day) => day <= discounting.certainThrough);
  const pricesOver = certain ? setting.anyPrices : setting.forwardPrices;
  const unbroken = days.length > 0 && days[days.length - 1] - days[0] === days.length - 1;
  const forward = unbroken ? pricesOver(days[0], days[days.length - 1]) : days.map((day) => pricesOver(day, day)[0]);
  const weights = openFixings.map(({ weight }, index) => weight * forward[index]);
  const openForward = weights.reduce((sum, weight) => sum + weight, 0);
  const worth = worthOf(problem);
  const sign = schedule.right === 'call' ? 1 : -1;
  const payoff = (openPart: number): number => worth * Math.max(0, sign * (fixedPart + openPart - strike));
  const deltasAt = (share: (index: number) => number): number[] =>
    openFixings.map(({ weight }, index) => 0 + worth * sign * weight * share(index));
  const intrinsic = payoff(openForward);
  const deltas = deltasAt(() => Number(intrinsic > 0));
  const known = { method, intrinsic, averageForward: fixedPart + openForward, forward, deltas, vega: 0 };
  if (certain) {
    return { ...known, value: intrinsic, standardError: 0, warnings: [], payoffs: Float64Array.of(intrinsic) };
  }

  const process = { model, discounting, days, forward: days.map(() => 1), seed: settings.seed ?? DEFAULTS.seed };
  const paths = placePaths(context.machine.heap, process);
  const training = simulateAverages(partOf(context, 0, 0.05), paths.training, weights, TRAINING_PATHS);
  const slope = covariance(training.map(payoff), training) / covariance(training, training) || 0;
  const controlled = (average: number): number => payoff(average) - slope * (average - openForward);
  const byOption = withGreeks && model.scaled.includes(true);
  const run = [
    partOf(context, 0.05, byOption ? 0.5 : 1),
    paths.fresh,
    weights,
    settings.paths ?? DEFAULT_PATHS,
  ] as const;
  const option = { strike: strike - fixedPart, sign, control: slope / (worth * sign) };
  const greeks = withGreeks ? simulateWithGreeks(...run, process, option) : undefined;
  const averages = greeks?.averages ?? simulateAverages(...run);
  const payoffs = averages.map(payoff);
  const samples = averages.map(controlled);
  const sensitivities = greeks && {
    deltas: deltasAt((index) => greeks.payingShares[index]),
    vega: (mean(greeks.bumpedAverages.map(controlled)) - mean(samples)) / greeks.bumpPercent,
    ...(byOption && {
      vegaByMonth: vegaByMonth(partOf(context, 0.5, 1), setting, process, {
        weights,
        paths: averages.length,
        valueOf: controlled,
      }),
    }),
  };

  // Single-precision prices wobble by a ten-millionth even with no volatility.
  const uncertain = covariance(training, training) > (1e-6 * openForward) ** 2;
  const paying = payoffs.reduce((count, amount) => count + Number(amount > 0), 0);
  const warnings =
    paying < FEWEST_PAYING_PATHS && uncertain && strike > fixedPart
      ? [
          `Only ${paying} of ${figure(payoffs.length)} paths pay anything. That is too few to trust the value or its standard error. Raise the number of paths.`,
        ]
      : [];
  // By Jensen's inequality the option is worth at least its payoff at the forward prices.
  const lift = Math.max(0, intrinsic - mean(samples));
  const lifted = samples.map((sample) => sample + lift);
  const figures = { value: mean(lifted), standardError: standardErrorOf(lifted) };
  return { ...known, ...sensitivities, ...figures, warnings, samples: lifted, payoffs };
}

export function estimateAsian(context: EngineContext, problem: AsianProblem): ValueEstimate {
  const { value, standardError, intrinsic, method, warnings, samples } = solve(context, problem, false);
  return { value, standardError, intrinsic, method, warnings, ...(samples && { samples }) };
}

function blackVolatilityOf(problem: AsianProblem, forward: ArrayLike<number>, value: number): number | null {
  const { right, strike, fixedPart, openFixings } = problem.schedule;
  const fixings = openFixings.map(({ day, weight }, index) => ({
    years: problem.setting.discounting.yearsTo(day),
    forward: weight * forward[index],
  }));
  return blackVolatility({ right, strike: strike - fixedPart, fixings }, value / worthOf(problem));
}

export function valueAsian(context: EngineContext, problem: AsianProblem): Details<AsianValuation> {
  const { schedule, setting } = problem;
  const { samples, payoffs, forward, deltas, ...estimate } = solve(context, problem, true);
  const days = withHedges(
    schedule.openFixings.map(({ day }, index) => ({
      date: toIso(day),
      forward: forward[index],
      delta: setting.isKnown(day) ? 0 : deltas[index],
      discount: setting.discounting.factor(day),
    })),
  );
  return {
    contractType: 'asian',
    ...estimate,
    extrinsic: Math.max(0, estimate.value - estimate.intrinsic),
    valuePerUnit: estimate.value / schedule.volume,
    blackVolatility: samples ? blackVolatilityOf(problem, forward, estimate.value) : null,
    paths: samples?.length ?? 0,
    chanceOfExercise: mean(payoffs.map((amount) => Number(amount > 0))),
    months: byMonth(days).map(monthExposure),
    days,
    cashFlow: cashFlowDistribution(payoffs, Number.MIN_VALUE),
  };
}
