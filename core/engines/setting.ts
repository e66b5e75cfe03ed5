import { toDay, type Day } from '../case/days';
import { figure } from '../case/problem';
import type { Case } from '../case/schema';
import type { DaySpan } from '../contracts/term';
import { coveredPrices, forwardPrices, type DailyCurve } from '../market/curve';
import { resolveDiscounting, type Discounting } from '../market/discount';
import { jointMoments } from '../models/joint-law';
import { resolveModel, type SpotModel } from '../models/spot-model';
import { dailyCurve } from '../contracts/spot';

/** The market and the model on a valuation date, checked and ready for any contract. */
export interface Setting {
  model: SpotModel;
  discounting: Discounting;
  /** True up to `market.knownThrough`. Such a day has no delta, and nothing hedges it. */
  isKnown(day: Day): boolean;
  calendar: Case['market']['calendar'];
  /** With the spot price in it. */
  curve: DailyCurve;
  /** Throws for a gap or a non-positive price within the days. */
  forwardPrices(firstDay: Day, lastDay: Day): Float64Array;
  /** The same of any sign, for what needs no price model. With `step`, on the step curve whatever the case's shape. */
  anyPrices(firstDay: Day, lastDay: Day, shape?: 'step'): Float64Array;
  warnings: string[];
  notes: string[];
}

type Dated = Pick<Case, 'valuationDate' | 'market' | 'model'>;

function tradeDateWarnings({ valuationDate, market: { tradeDate = valuationDate } }: Dated): string[] {
  const days = toDay(valuationDate) - toDay(tradeDate);
  if (days === 0) return [];
  const apart = `${figure(Math.abs(days))} ${Math.abs(days) === 1 ? 'day' : 'days'} ${days > 0 ? 'before' : 'after'}`;
  const risk = days > 0 ? 'Prices may have moved since' : 'Its prices were not known then';
  return [`The curve is that of ${tradeDate}, ${apart} the valuation date. ${risk}.`];
}

/** `term` is the contract's: what is wrong with the curve on other days does not matter. */
export function resolveSetting(given: Dated, term?: DaySpan): Setting {
  const valuationDay = toDay(given.valuationDate);
  const lastKnown = given.market.knownThrough ? toDay(given.market.knownThrough) : -Infinity;
  const model = resolveModel(given.model, given.valuationDate);
  const curve = dailyCurve(given, term && { ...term, firstDay: Math.max(term.firstDay, valuationDay) });
  return {
    model,
    discounting: resolveDiscounting(given.market, valuationDay),
    isKnown: (day) => day <= lastKnown,
    calendar: given.market.calendar,
    curve,
    forwardPrices: (firstDay, lastDay) => forwardPrices(curve, firstDay, lastDay),
    anyPrices: (firstDay, lastDay, shape) =>
      coveredPrices(shape ? { ...curve, prices: curve.step } : curve, firstDay, lastDay),
    warnings: [...tradeDateWarnings(given), ...curve.warnings, ...model.warnings],
    notes: [...curve.notes, ...model.notes],
  };
}

/** Beyond this standard deviation of the log price, much of a mean comes from paths too rare to be drawn. */
const WIDEST_TRUSTED_SPREAD = 2;

export function spreadWarnings({ model, discounting }: Setting, lastDay: Day): string[] {
  const spread = Math.sqrt(jointMoments(model, model.loadings(lastDay), discounting.yearsTo(lastDay)).variance);
  if (spread <= WIDEST_TRUSTED_SPREAD) return [];
  return [
    `The model spreads prices very widely: by the last day, the log price has a standard deviation of ${figure(Number(spread.toPrecision(3)))}. ` +
      'The value then depends on rare paths, and may be further off than its standard error says. ' +
      'Check that each sigma is a fraction a year: 0.6 is 60%.',
  ];
}
