import { toDay, type Day, type IsoDay } from '../case/days';
import { figure } from '../case/problem';
import type { Market, Model } from '../case/schema';
import { buildCurve, forwardPrices } from '../market/curve';
import { resolveDiscounting, type Discounting } from '../market/discount';
import { jointMoments } from '../models/joint-law';
import { resolveModel, type SpotModel } from '../models/spot-model';

/** The market and the model on a valuation date, checked and ready for any contract. */
export interface Setting {
  model: SpotModel;
  discounting: Discounting;
  /** Throws for a gap or a non-positive price within the days. */
  forwardPrices(firstDay: Day, lastDay: Day): Float64Array;
  warnings: string[];
}

export function resolveSetting(given: { valuationDate: IsoDay; market: Market; model: Model }): Setting {
  const model = resolveModel(given.model, given.valuationDate);
  const curve = buildCurve(given.market.curve);
  return {
    model,
    discounting: resolveDiscounting(given.market, toDay(given.valuationDate)),
    forwardPrices: (firstDay, lastDay) => forwardPrices(curve, firstDay, lastDay),
    warnings: [...curve.warnings, ...model.warnings],
  };
}

/** Beyond this standard deviation of the log price, much of a mean comes from paths too rare to be drawn. */
const WIDEST_TRUSTED_SPREAD = 2;

export function spreadWarnings({ model, discounting }: Setting, lastDay: Day): string[] {
  const spread = Math.sqrt(jointMoments(model, model.loadings(lastDay), discounting.yearsTo(lastDay)).variance);
  if (spread <= WIDEST_TRUSTED_SPREAD) return [];
  return [
    `The log price has a standard deviation of ${figure(Number(spread.toPrecision(3)))} by the last day. ` +
      'Rare paths then carry much of the mean, so simulated figures may be further off than their errors say. ' +
      'Check that sigma is a fraction a year: 0.6 is 60%.',
  ];
}
