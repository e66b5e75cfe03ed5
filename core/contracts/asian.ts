import { toDay, toIso, type Day, type IsoDay } from '../case/days';
import { inputError } from '../case/problem';
import type { AsianTerms } from '../case/schema';
import { resolveTerm, type DaySpan } from './term';

/** An Asian option as it stands on the valuation date. All weights together add up to 1. */
export interface AsianSchedule {
  right: 'call' | 'put';
  strike: number;
  volume: number;
  paymentDay: Day;
  /** Σ weight × price over the fixings already known. */
  fixedPart: number;
  /** In date order, each with a weight above 0. */
  openFixings: { day: Day; weight: number }[];
  warnings: string[];
}

type Fixings = NonNullable<AsianTerms['fixings']>;

function dailyFixings(terms: AsianTerms, term: DaySpan, valuationDate: IsoDay): Fixings {
  if (terms.firstDay < valuationDate) {
    const past = `the fixings from ${terms.firstDay} to ${toIso(toDay(valuationDate) - 1)} are past on ${valuationDate}`;
    throw inputError(`contract.fixings is missing, but ${past}: list them with their prices.`, 'contract.fixings');
  }
  return Array.from({ length: term.lastDay - term.firstDay + 1 }, (_, index) => ({
    date: toIso(term.firstDay + index),
  }));
}

function checkFixings(fixings: Fixings, terms: AsianTerms, valuationDate: IsoDay): void {
  const seen = new Set<IsoDay>();
  fixings.forEach(({ date, weight, price }, index) => {
    const field = `contract.fixings[${index}]`;
    if (date < terms.firstDay || date > terms.lastDay) {
      const window = `outside the averaging window, ${terms.firstDay} to ${terms.lastDay}`;
      throw inputError(`${field}.date is ${date}, ${window}.`, `${field}.date`);
    }
    if (seen.has(date)) {
      throw inputError(`${field}.date is ${date}, which is listed twice: give it one weight instead.`, `${field}.date`);
    }
    seen.add(date);
    if (date < valuationDate && price === undefined && weight !== 0) {
      const cause = `the fixing of ${date} is past on ${valuationDate} and needs its price`;
      throw inputError(
        `${field}.price is missing: ${cause}. Give it, or add that day's spot price to the hub.`,
        `${field}.price`,
      );
    }
  });
}

/** A fixing's own price counts up to the valuation date, or up to `knownThrough` if that is later. */
export function resolveAsian(terms: AsianTerms, valuationDate: IsoDay, knownThrough = valuationDate): AsianSchedule {
  const isKnown = (date: IsoDay): boolean => date <= valuationDate || date <= knownThrough;
  const term = resolveTerm(terms, valuationDate);
  const fixings = terms.fixings ?? dailyFixings(terms, term, valuationDate);
  checkFixings(fixings, terms, valuationDate);
  const totalWeight = fixings.reduce((sum, { weight = 1 }) => sum + weight, 0);
  if (totalWeight === 0) {
    throw inputError('contract.fixings has weights that are all 0, so there is no average.', 'contract.fixings');
  }

  let fixedPart = 0;
  const openFixings: AsianSchedule['openFixings'] = [];
  for (const { date, weight = 1, price } of fixings) {
    if (price !== undefined && isKnown(date)) fixedPart += (price * weight) / totalWeight;
    else if (weight > 0) openFixings.push({ day: toDay(date), weight: weight / totalWeight });
  }
  openFixings.sort((a, b) => a.day - b.day);

  const early = fixings.find(({ date, price }) => price !== undefined && !isKnown(date));
  const warnings = early
    ? [
        `The fixing of ${early.date} has a price but is after the valuation date. Prices of future fixings are not used.`,
      ]
    : [];
  const { right, strike, volume = 1 } = terms;
  return { right, strike, volume, paymentDay: term.lastDay, fixedPart, openFixings, warnings };
}

/** What the option pays once every fixing is known. */
export function asianPayoff(terms: AsianTerms): number {
  const { openFixings, fixedPart, right, strike, volume } = resolveAsian(terms, terms.lastDay);
  if (openFixings.length === 0) return volume * Math.max(0, right === 'call' ? fixedPart - strike : strike - fixedPart);
  const cause = `the fixing of ${toIso(openFixings[0].day)} is past and needs its price`;
  throw inputError(`The option has ended, but its payoff is not known: ${cause}.`, 'contract.fixings');
}
