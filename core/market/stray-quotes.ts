/** Finds a mistyped quote, by how it moved since the trade date before. */
import { figure } from '../case/problem';
import { periodLabel } from './periods';
import type { DatedCurve } from './prices';

/** Beside the rest of the curve's move. */
const SUSPECT_FACTOR = 1.6;
/** A day or a weekend may really spike by far more. */
const SHORTEST_MONTH = 28;
/** With fewer quotes, the curve's own move cannot be told from the stray one's. */
const FEWEST_QUOTES = 3;
const MOST_WARNINGS = 3;

export function strayQuoteWarnings(before: DatedCurve, { tradeDate, quotes }: DatedCurve): string[] {
  const earlier = new Map(before.quotes.map(([first, last, price]) => [`${first} ${last}`, price]));
  const moves = quotes.flatMap(([firstDay, lastDay, price]) => {
    const old = earlier.get(`${firstDay} ${lastDay}`) ?? 0;
    const compared = old > 0 && price > 0 && lastDay - firstDay + 1 >= SHORTEST_MONTH;
    return compared ? [{ firstDay, lastDay, price, old, ratio: price / old }] : [];
  });
  const ratios = moves.map(({ ratio }) => ratio).sort((a, b) => a - b);
  const usual = moves.length < FEWEST_QUOTES ? 1 : ratios[ratios.length >> 1];
  return moves
    .filter(({ ratio }) => Math.max(ratio / usual, usual / ratio) > SUSPECT_FACTOR)
    .slice(0, MOST_WARNINGS)
    .map(
      ({ price, old, ...period }) =>
        `${periodLabel(period)} is ${figure(price)} on ${tradeDate}, but was ${figure(old)} on ${before.tradeDate}. ` +
        'If that is a typing error, values, P&L and advised trades are all wrong. Check the price.',
    );
}
