import { isIsoDay, toDay, toIso } from '../../../core/case/days';
import { LIMITS } from '../../../core/case/limits';
import type { AsianTerms } from '../../../core/case/schema';

export type Fixing = NonNullable<AsianTerms['fixings']>[number];

function isWeekday(date: string): boolean {
  return new Date(date).getUTCDay() % 6 !== 0;
}

/** A fixing for each such day of the window, keeping the weights and prices already typed; undefined if there is none. */
export function listFixings(
  { firstDay, lastDay, fixings = [] }: AsianTerms,
  days: 'all' | 'weekdays',
): Fixing[] | undefined {
  if (!isIsoDay(firstDay) || !isIsoDay(lastDay)) return undefined;
  const typed = new Map(fixings.map((fixing) => [fixing.date, fixing]));
  const length = Math.min(toDay(lastDay) - toDay(firstDay) + 1, LIMITS.datedRows);
  const listed = Array.from({ length }, (_, at) => toIso(toDay(firstDay) + at))
    .filter((date) => days === 'all' || isWeekday(date))
    .map((date) => typed.get(date) ?? { date });
  return listed.length > 0 ? listed : undefined;
}
