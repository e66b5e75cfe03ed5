import type { Problem } from '../../../core/case/problem';
import type { Curve, Quote } from '../../../core/case/schema';
import { buildCurve, coverageWarnings, type DailyCurve } from '../../../core/market/curve';
import { describeDays, periodLabel } from '../../../core/market/periods';
import { daysOfQuote, resolveQuote, type ResolvedQuote } from '../../../core/market/quotes';
import { problemsOf } from '../../ui/fields/problems';

export interface CheckedCurve {
  problems: Problem[];
  warnings: string[];
  notes: string[];
  /** Of the quotes that are complete, so that the picture stays while another is typed. */
  built?: { daily: DailyCurve; quotes: ResolvedQuote[] };
}

function build({ quotes = [], shape }: Curve): CheckedCurve {
  const complete = quotes.filter((quote) => daysOfQuote(quote) && Number.isFinite(quote.price));
  const checked: CheckedCurve = { problems: [], warnings: [], notes: [] };
  if (complete.length === 0) return checked;
  checked.problems = problemsOf(() => {
    const daily = buildCurve({ quotes: complete, shape });
    checked.built = { daily, quotes: complete.map(resolveQuote) };
    checked.warnings = [...daily.warnings, ...coverageWarnings(daily)];
    checked.notes = daily.notes;
  });
  return checked;
}

export function checkCurve(curve: Curve): CheckedCurve {
  const checked = build(curve);
  const unresolved = (curve.quotes ?? []).flatMap((quote, index) => problemsOf(() => resolveQuote(quote, index)));
  return { ...checked, problems: [...unresolved, ...checked.problems] };
}

/** The period as it was typed, or else its usual name. */
export function periodText(quote: Quote): string {
  const days = daysOfQuote(quote);
  return quote.period ?? (days ? periodLabel(days) : `${quote.firstDay ?? ''} to ${quote.lastDay ?? ''}`);
}

export function deliveryText(quote: Quote): string {
  const days = daysOfQuote(quote);
  return days ? describeDays(days) : '';
}
