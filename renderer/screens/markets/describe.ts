import { toIso } from '../../../core/case/days';
import type { Market } from '../../../core/case/schema';
import { daysOfQuote } from '../../../core/market/quotes';
import { formatMonth } from '../../ui/format/dates';
import { formatNumber } from '../../ui/format/numbers';

/** One line for the list of curves. */
export function outlineCurve({ curve: { quotes = [] } }: Market): string {
  const periods = quotes.flatMap((quote) => daysOfQuote(quote) ?? []);
  if (periods.length === 0) return 'No quotes';
  const first = periods.reduce((day, { firstDay }) => Math.min(day, firstDay), Infinity);
  const last = periods.reduce((day, { lastDay }) => Math.max(day, lastDay), -Infinity);
  const count = `${formatNumber(quotes.length, 0)} ${quotes.length === 1 ? 'quote' : 'quotes'}`;
  return `${count}, ${formatMonth(toIso(first))} to ${formatMonth(toIso(last))}`;
}
