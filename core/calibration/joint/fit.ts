import type { Model } from '../../case/schema';
import type { MarketHistory } from '../../market/prices';
import { withRemarks } from '../../models/remarks';
import { dataOf, rounded, type Calibration, type Family } from '../types';
import { evenly } from './blocks';
import { estimate, type Estimate } from './estimate';
import { poolFutures } from './futures-moves';
import { modelOf } from './parameters';
import { remarksOn } from './remarks';
import { volatilityByMonth, type VolatilityRow } from './volatility';
import { sampleOf, type Sample, type Window } from './window';

export interface JointFit extends Estimate {
  /** The fast factor comes first. It carries the warnings, and the notes that bear on a value. */
  model: Model;
  /** The spot prices that were read, and the number of curves. */
  data: Calibration['data'] & { tradeDates: number };
  volatility: VolatilityRow[];
  warnings: string[];
  notes: string[];
}

export function fitSample(sample: Sample, family: Family = 'ou-vg'): JointFit {
  const { spot, curves } = sample.history;
  const exact = estimate(sample, family);
  const fit = { ...exact, parameters: rounded(exact.parameters) };
  const volatility = volatilityByMonth(modelOf(fit.parameters), poolFutures(sample.futures, evenly));
  const { warnings, standing, notes } = remarksOn(sample, exact, volatility, family);
  const data = { ...dataOf(spot), tradeDates: curves.length };
  const fittedTo = [data.lastDay, curves[curves.length - 1].tradeDate].sort()[1];
  const model = withRemarks({ ...modelOf(fit.parameters), fittedTo }, warnings, standing);
  return { ...fit, model, data, volatility, warnings: [...warnings, ...standing], notes: [...standing, ...notes] };
}

/** Fits a fast factor to the spot prices and up to three Gaussian ones to the futures. It reads no price outside the window. */
export function fitJoint(history: MarketHistory, window: Window = {}): JointFit {
  return fitSample(sampleOf(history, window));
}
