import type { Day } from '../case/days';
import { Knots, solveForKnots } from './knots';
import type { Period } from './periods';
import type { ResolvedQuote } from './quotes';
import type { Equation } from './sparse-least-squares';

export interface StepCurve {
  /** One a day; NaN where no quote covers the day. */
  prices: Float64Array;
  /** The quotes that hold, finest first. */
  basis: ResolvedQuote[];
  /** The others, whose price follows from those, each with the curve's average over it. */
  covered: { quote: ResolvedQuote; average: number }[];
}

/** Gives the quote's open days the one price that reprices it. With none open, returns what its days' sum falls short. */
function fillOpenDays(days: Float64Array, price: number): number {
  // Summing differences from the quote, and not prices, keeps a flat curve flat to the last bit.
  let shortfall = 0;
  let openDays = 0;
  for (const known of days) {
    if (Number.isNaN(known)) openDays++;
    else shortfall += price - known;
  }
  if (openDays === 0) return shortfall;
  for (let at = 0; at < days.length; at++) if (Number.isNaN(days[at])) days[at] = price + shortfall / openDays;
  return 0;
}

/** Adds to the prices what the knots' sums ask for, with the least sum of squared changes. */
function makeGood(prices: Float64Array, firstDay: Day, knots: Knots): void {
  const days = knots.days();
  const groups = new Map(days.filter((day) => knots.last(day).next === day).map((day, at) => [day, at]));
  const pieces = days.slice(1).flatMap((end, at) => {
    const piece = prices.subarray(days[at] - firstDay, end - firstDay);
    const [from, to] = [knots.last(days[at]), knots.last(end)];
    const [left, right] = [groups.get(from.next) ?? 0, groups.get(to.next) ?? 0];
    return Number.isNaN(piece[0]) ? [] : [{ piece, left, right, sum: from.sum - to.sum }];
  });
  // Each group has one unknown: the change in the running sum of prices at its last knot.
  const equations = pieces
    .filter(({ left, right }) => left !== right)
    .map(({ piece, left, right, sum }): Equation => ({
      terms: [
        [left, 1],
        [right, -1],
      ],
      target: sum,
      weight: 1 / piece.length,
    }));
  const moves = solveForKnots(equations, groups.size);
  for (const { piece, left, right, sum } of pieces) {
    const change = (sum + (moves[right] - moves[left])) / piece.length;
    for (let at = 0; at < piece.length; at++) piece[at] += change;
  }
}

/**
 * Prices the days of `span`, shortest quote first: each sets its open days. One that finds none open, such as a year that
 * interlocks with seasons, still holds if the finer quotes leave room: their days move as little as they can.
 */
export function stepPrices(quotes: ResolvedQuote[], span: Period): StepCurve {
  const prices = new Float64Array(span.lastDay - span.firstDay + 1).fill(NaN);
  const basis: ResolvedQuote[] = [];
  const covered: StepCurve['covered'] = [];
  const finestFirst = [...quotes].sort(
    (a, b) => a.lastDay - a.firstDay - (b.lastDay - b.firstDay) || a.firstDay - b.firstDay,
  );
  const knots = new Knots();
  let interlocks = false;
  for (const quote of finestFirst) {
    const days = prices.subarray(quote.firstDay - span.firstDay, quote.lastDay + 1 - span.firstDay);
    const shortfall = fillOpenDays(days, quote.price);
    const promised = knots.tie(quote, shortfall);
    if (promised === undefined) {
      basis.push(quote);
      interlocks ||= shortfall !== 0;
    } else {
      covered.push({ quote, average: quote.price + (promised - shortfall) / days.length });
    }
  }
  if (interlocks) makeGood(prices, span.firstDay, knots);
  return { prices, basis, covered };
}
