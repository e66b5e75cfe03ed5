import type { Period } from './periods';
import type { ResolvedQuote } from './quotes';

export interface StepCurve {
  /** One a day; NaN where no quote covers the day. */
  prices: Float64Array;
  /** The quotes that found no day open, each with the curve's average over it. */
  covered: { quote: ResolvedQuote; average: number }[];
}

/** Prices the days of `span`, shortest quote first: each sets its open days to the one price that reprices it. */
export function stepPrices(quotes: ResolvedQuote[], span: Period): StepCurve {
  const prices = new Float64Array(span.lastDay - span.firstDay + 1).fill(NaN);
  const covered: StepCurve['covered'] = [];
  const finestFirst = [...quotes].sort(
    (a, b) => a.lastDay - a.firstDay - (b.lastDay - b.firstDay) || a.firstDay - b.firstDay,
  );
  for (const quote of finestFirst) {
    const from = quote.firstDay - span.firstDay;
    const to = quote.lastDay - span.firstDay;
    // Summing differences from the quote, and not prices, keeps a flat curve flat to the last bit.
    let excess = 0;
    let openDays = 0;
    for (let at = from; at <= to; at++) {
      if (Number.isNaN(prices[at])) openDays++;
      else excess += prices[at] - quote.price;
    }
    if (openDays === 0) {
      covered.push({ quote, average: quote.price + excess / (to - from + 1) });
      continue;
    }
    const price = quote.price - excess / openDays;
    for (let at = from; at <= to; at++) if (Number.isNaN(prices[at])) prices[at] = price;
  }
  return { prices, covered };
}
