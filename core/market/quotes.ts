import { toDay } from '../case/days';
import { inputError } from '../case/problem';
import type { Quote } from '../case/schema';
import { parsePeriod, PERIOD_EXAMPLES, type Period } from './periods';

export const QUOTES_FIELD = 'market.curve.quotes';

/** The average price over a period. */
export interface ResolvedQuote extends Period {
  price: number;
}

/** `index` is the quote's place in the curve, for messages. */
export function resolveQuote({ period, firstDay, lastDay, price }: Quote, index: number): ResolvedQuote {
  const field = `${QUOTES_FIELD}[${index}]`;
  if (!Number.isFinite(price)) throw inputError(`${field}.price must be a number.`, `${field}.price`);
  if (period !== undefined) {
    if (firstDay !== undefined || lastDay !== undefined) {
      throw inputError(`${field} has both a period and days: give period, or firstDay and lastDay.`, field);
    }
    const days = parsePeriod(period);
    if (days) return { ...days, price };
    throw inputError(
      `${field}.period is ${JSON.stringify(period)}, which names no delivery period. Write it like ${PERIOD_EXAMPLES}.`,
      `${field}.period`,
    );
  }
  if (firstDay === undefined || lastDay === undefined) {
    throw inputError(`${field} needs a period, or both firstDay and lastDay.`, field);
  }
  if (lastDay < firstDay) {
    throw inputError(`${field}.lastDay is ${lastDay}, which is before its firstDay, ${firstDay}.`, `${field}.lastDay`);
  }
  return { firstDay: toDay(firstDay), lastDay: toDay(lastDay), price };
}
