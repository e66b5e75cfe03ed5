import { shapeProblems } from '../../../core/case/parse';
import type { Problem } from '../../../core/case/problem';
import { marketSchema, type Curve, type Market, type Quote } from '../../../core/case/schema';
import { buildCurve, coverageWarnings, type DailyCurve } from '../../../core/market/curve';
import { describeDays, periodLabel } from '../../../core/market/periods';
import { daysOfQuote, resolveQuote, type ResolvedQuote } from '../../../core/market/quotes';
import { problemsOf } from '../../ui/fields/problems';

export interface CheckedCurve {
  problems: Problem[];
  warnings: string[];
  /** Of the quotes that are complete, so that the picture stays while another is typed. */
  built?: { daily: DailyCurve; quotes: ResolvedQuote[] };
}

function build({ quotes = [], shape }: Curve): CheckedCurve {
  const complete = quotes.filter((quote) => daysOfQuote(quote) && Number.isFinite(quote.price));
  const checked: CheckedCurve = { problems: [], warnings: [] };
  if (complete.length === 0) return checked;
  checked.problems = problemsOf(() => {
    const daily = buildCurve({ quotes: complete, shape });
    checked.built = { daily, quotes: complete.map(resolveQuote) };
    checked.warnings = [...daily.warnings, ...coverageWarnings(daily)];
  });
  return checked;
}

export function checkMarket(market: Market): CheckedCurve {
  const checked = build(market.curve);
  const unresolved = (market.curve.quotes ?? []).flatMap((quote, index) =>
    daysOfQuote(quote) ? [] : problemsOf(() => resolveQuote(quote, index)),
  );
  return {
    ...checked,
    problems: [...unresolved, ...shapeProblems(marketSchema, market, ['market']), ...checked.problems],
  };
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
