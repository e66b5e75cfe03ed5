import { z } from 'zod';
import { ProblemError } from '../../case/problem';
import { DEFAULTS } from '../../case/schema';
import { marketHistorySchema, type MarketHistory } from '../../market/prices';
import { clamp } from '../../math/interpolation';
import { mean } from '../../math/statistics';
import { withRemarks } from '../../models/remarks';
import { pricesToFit, withoutLeftOut } from '../history';
import { screenHistory } from '../screen/screen';
import { windowsWithin } from '../sensitivity';
import { calibrationRequestSchema, dataOf, type Calibration, type Family, type WindowFit } from '../types';
import { compareOn, type Comparison } from './comparison';
import { fitSample, type JointFit } from './fit';
import { drawParameters, intervalOf, quantileOf } from './intervals';
import { namesOf } from './parameters';
import { FAST_RANGES } from './spot-fit';
import { largestMoves, withoutMoves } from './tail-days';
import { pricesWithin, sampleOf, type Window } from './window';

export const jointRequestSchema = calibrationRequestSchema
  .omit({ prices: true, skipNonPositive: true })
  .extend({ history: marketHistorySchema });
export type JointRequest = z.infer<typeof jointRequestSchema>;

export interface JointCalibration
  extends
    JointFit,
    Comparison,
    Pick<Calibration, 'intervals' | 'unbiasedK' | 'windows' | 'tailDays' | 'withoutTailDays' | 'findings'> {}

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

function spreadNotes({ spreads }: Comparison): string[] {
  const ratio = mean(spreads.map(({ realised }) => realised ?? 0)) / mean(spreads.map(({ model }) => model));
  if (!(ratio > NOTABLE_SPREAD_RATIO && ratio < Infinity)) return [];
  return [
    `The model is fitted to days when calendar spreads were small, because a storage changes its plan then. Over all days, real spreads moved ${ratio.toFixed(1)} times as much as the model's, so it understates the risk of an open spread position.`,
  ];
}

/** The joint fit with all that tells how far to trust it. It reads no price outside its window. */
export function calibrateJointly(request: JointRequest, progress?: (fraction: number) => void): JointCalibration {
  const { from, to, family, seed = DEFAULTS.seed } = request;
  const sample = sampleOf(pricesToFit(request.history, request), { from, to });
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
  const { findings, warnings, notes } = screenHistory(history, request.confirmed);
  notes.push(...spreadNotes(comparison));
  const given = pricesWithin(withoutLeftOut(request.history, request), {
    from: fit.data.firstDay,
    to: fit.data.lastDay,
  });
  const read = given.spot.filter(({ price }) => price > 0);
  return {
    ...fit,
    ...comparison,
    data: { ...fit.data, ...(read.length > 0 && dataOf(read)) },
    model: withRemarks(fit.model, warnings, notes),
    intervals: Object.fromEntries(namesOf(fit).map((name) => [name, intervalOf(draws, name)])),
    unbiasedK: clamp(fit.parameters.k ** 2 / quantileOf(draws, 'k', 0.5), FAST_RANGES.k.least, FAST_RANGES.k.most),
    windows: [windowFit('Whole window', fit), ...parts],
    tailDays,
    withoutTailDays: (calmed ?? fit).parameters,
    findings,
    warnings: [...warnings, ...fit.warnings],
    notes: [...notes, ...fit.notes],
  };
}
