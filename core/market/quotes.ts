import { toDay } from '../case/days';
import { inputError, type ProblemError } from '../case/problem';
import type { Quote } from '../case/schema';
import { parsePeriod, PERIOD_EXAMPLES, type Period } from './periods';

export const QUOTES_FIELD = 'market.curve.quotes';

/** The average price over a period. */
export interface ResolvedQuote extends Period {
  price: number;
}

/** The days that a quote names, if it names any in just one way. */
export function daysOfQuote({ period, firstDay, lastDay }: Quote): Period | undefined {
  if (period !== undefined) return (firstDay ?? lastDay) === undefined ? parsePeriod(period) : undefined;
  if (firstDay === undefined || lastDay === undefined || lastDay < firstDay) return undefined;
  return { firstDay: toDay(firstDay), lastDay: toDay(lastDay) };
}

/** Why a quote names no days. */
function periodProblem({ period, firstDay, lastDay }: Quote, field: string): ProblemError {
  if (period !== undefined && (firstDay ?? lastDay) !== undefined) {
    return inputError(`${field} has both a period and days: give period, or firstDay and lastDay.`, field);
  }
  if (period !== undefined) {
    const found = period.trim() === '' ? 'empty' : `${JSON.stringify(period)}, which names no delivery period`;
    return inputError(`${field}.period is ${found}. Write it like ${PERIOD_EXAMPLES}.`, `${field}.period`);
  }
  if (firstDay === undefined || lastDay === undefined) {
    return inputError(`${field} needs a period, or both firstDay and lastDay.`, field);
  }
  return inputError(`${field}.lastDay is ${lastDay}, which is before its firstDay, ${firstDay}.`, `${field}.lastDay`);
}

/** `index` is the quote's place in the curve, for messages. */
export function resolveQuote(quote: Quote, index: number): ResolvedQuote {
  const field = `${QUOTES_FIELD}[${index}]`;
  const days = daysOfQuote(quote);
  if (!days) throw periodProblem(quote, field);
  if (!Number.isFinite(quote.price)) throw inputError(`${field}.price must be a number.`, `${field}.price`);
  return { ...days, price: quote.price };
}
