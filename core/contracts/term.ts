import { toDay, type Day, type IsoDay } from '../case/days';
import { LIMITS } from '../case/limits';
import { figure, inputError } from '../case/problem';

export interface DaySpan {
  firstDay: Day;
  lastDay: Day;
}

/** `field` is where the span stands in the case, such as `contract.availability[0]`. */
export function resolveSpan({ firstDay, lastDay }: { firstDay: IsoDay; lastDay: IsoDay }, field: string): DaySpan {
  if (lastDay < firstDay) {
    throw inputError(`${field}.lastDay is ${lastDay}, which is before its firstDay, ${firstDay}.`, `${field}.lastDay`);
  }
  return { firstDay: toDay(firstDay), lastDay: toDay(lastDay) };
}

/** Refuses a day too far from the valuation date to simulate. */
export function checkHorizon(date: IsoDay, valuationDate: IsoDay, field: string): void {
  const days = toDay(date) - toDay(valuationDate);
  if (days <= LIMITS.horizonDays) return;
  const cause = `${figure(days)} days after the valuation date; the limit is ${figure(LIMITS.horizonDays)}`;
  throw inputError(`${field} is ${date}, ${cause}.`, field);
}

/** A contract's whole term, which must not have ended and must be within the limits. */
export function resolveTerm(terms: { firstDay: IsoDay; lastDay: IsoDay }, valuationDate: IsoDay): DaySpan {
  const term = resolveSpan(terms, 'contract');
  const days = term.lastDay - term.firstDay + 1;
  if (days > LIMITS.termDays) {
    const cause = `which makes a term of ${figure(days)} days; the limit is ${figure(LIMITS.termDays)}`;
    throw inputError(`contract.lastDay is ${terms.lastDay}, ${cause}.`, 'contract.lastDay');
  }
  if (valuationDate > terms.lastDay) {
    const cause = `after the contract's lastDay, ${terms.lastDay}: the contract has ended and nothing is left to value`;
    throw inputError(`valuationDate is ${valuationDate}, ${cause}.`, 'valuationDate');
  }
  checkHorizon(terms.lastDay, valuationDate, 'contract.lastDay');
  return term;
}
