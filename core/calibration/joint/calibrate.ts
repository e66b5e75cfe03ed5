import { z } from 'zod';
import { ProblemError } from '../../case/problem';
import { DEFAULTS } from '../../case/schema';
import { marketHistorySchema, type MarketHistory } from '../../market/prices';
import { clamp } from '../../math/interpolation';
import { mean } from '../../math/statistics';
import { windowsWithin } from '../sensitivity';
import { calibrationRequestSchema, type Calibration, type Family, type WindowFit } from '../types';
import { compareOn, type Comparison } from './comparison';
import { fitSample, type JointFit } from './fit';
import { drawParameters, intervalOf, quantileOf } from './intervals';
import { namesOf } from './parameters';
import { FAST_RANGES } from './spot-fit';
import { largestMoves, withoutMoves } from './tail-days';
import { sampleOf, type Window } from './window';

export const jointRequestSchema = calibrationRequestSchema
  .omit({ prices: true, skipNonPositive: true })
  .extend({ history: marketHistorySchema });
export type JointRequest = z.infer<typeof jointRequestSchema>;

export interface JointCalibration
  extends
    JointFit,
    Comparison,
    Pick<Calibration, 'intervals' | 'unbiasedK' | 'windows' | 'tailDays' | 'withoutTailDays'> {}

const REPLICATES = 200;
/** Realised over model volatility. */
const NOTABLE_SPREAD_RATIO = 1.25;

/** Undefined where a part of the history is too thin to fit. */
function tryFit(history: MarketHistory, window: Window, family?: Family): JointFit | undefined {
  try {
    return fitSample(sampleOf(history, window), family);
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

function windowFit(label: string, { data: { firstDay, lastDay, rows }, parameters }: JointFit): WindowFit {
  return { label, firstDay, lastDay, rows, parameters };
}

function spreadWarnings({ spreads }: Comparison): string[] {
  const ratio = mean(spreads.map(({ realised }) => realised ?? 0)) / mean(spreads.map(({ model }) => model));
  if (!(ratio > NOTABLE_SPREAD_RATIO && ratio < Infinity)) return [];
  return [
    `The model's calendar spreads are fitted where they are traded, near zero. Over all days the market's moved ${ratio.toFixed(1)} times as much, so it understates the risk of an open spread position.`,
  ];
}

/** The joint fit with all that tells how far to trust it. It reads no price outside its window. */
export function calibrateJointly(request: JointRequest, progress?: (fraction: number) => void): JointCalibration {
  const { from, to, family, seed = DEFAULTS.seed } = request;
  const sample = sampleOf(request.history, { from, to });
  const { history } = sample;
  const fit = fitSample(sample, family);
  const draws = drawParameters(sample, fit, { count: REPLICATES, seed, progress });
  const parts = windowsWithin(fit.data.firstDay, fit.data.lastDay).flatMap(([label, from, to]) => {
    const part = tryFit(history, { from, to }, family);
    return part ? [windowFit(label, part)] : [];
  });
  const { tailDays } = largestMoves(history.spot);
  const calmed = tryFit({ ...history, spot: withoutMoves(history.spot, tailDays) }, {}, family);
  const comparison = compareOn(fit.model, sample, seed);
  const warnings = [...fit.warnings, ...spreadWarnings(comparison)];
  return {
    ...fit,
    ...comparison,
    model: { ...fit.model, ...(warnings.length > 0 && { warnings }) },
    intervals: Object.fromEntries(namesOf(fit).map((name) => [name, intervalOf(draws, name)])),
    unbiasedK: clamp(fit.parameters.k ** 2 / quantileOf(draws, 'k', 0.5), FAST_RANGES.k.least, FAST_RANGES.k.most),
    windows: [windowFit('Whole window', fit), ...parts],
    tailDays,
    withoutTailDays: (calmed ?? fit).parameters,
    warnings,
  };
}
