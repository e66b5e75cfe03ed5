import { calendarOf, dayOf, toDay, toIso, type Day } from '../case/days';
import type { Dates } from '../contracts/idle';
import { movedStart } from '../contracts/years';

export const SPAN_LENGTHS = ['month', 'quarter', 'contract year'] as const;
export type SpanLength = (typeof SPAN_LENGTHS)[number];

/** The term cut into calendar months, calendar quarters, or years from its first day. The first and last may be short. */
export function spansOf(term: Dates, length: SpanLength): Dates[] {
  const { year, month } = calendarOf(toDay(term.firstDay));
  const months = length === 'month' ? 1 : 3;
  const startOf = (count: number): Day =>
    length === 'contract year'
      ? toDay(movedStart(term.firstDay, count))
      : dayOf(year, month - ((month - 1) % months) + count * months, 1);
  const [first, last] = [toDay(term.firstDay), toDay(term.lastDay)];
  const spans: Dates[] = [];
  for (let at = 0; first <= last && startOf(at) <= last; at++) {
    spans.push({ firstDay: toIso(Math.max(first, startOf(at))), lastDay: toIso(Math.min(last, startOf(at + 1) - 1)) });
  }
  return spans;
}
