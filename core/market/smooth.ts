/**
 * The maximum-smoothness curve: of all curves with the quotes' averages, the one with the least ∫ f″², flat at its far
 * end. It is a quartic between knots, the days on which a quote starts or ends. On a piece of h days, with t from 0 to 1,
 * end prices f₀, f₁, end slopes g₀, g₁ (per unit of t) and average m:
 *
 *   f(t)  = the cubic through f₀, g₀, f₁, g₁  +  30 c t²(1 − t)²,     c = m − (f₀ + f₁)/2 − (g₀ − g₁)/12
 *   ∫ f″² = [ (g₁ − g₀)² + 3 (2f₀ − 2f₁ + g₀ + g₁)² + 720 c² ] / h³
 *
 * The unknowns are each knot's price and slope, and how far the running sum of prices there moves from the step curve's.
 * The two ends of a quote share one such move, so quotes are repriced by construction, whatever the solver's rounding.
 */
import type { Day } from '../case/days';
import { inputError } from '../case/problem';
import type { Period } from './periods';
import { solveSparse, type Equation } from './sparse-least-squares';

/** Under a second. Only hundreds of long quotes that overlap without nesting come near it. */
const MOST_OPERATIONS = 4e8;
/** Stands for an unknown that is held at 0. */
const FIXED = -1;

interface Knot {
  day: Day;
  /** Places among the unknowns. */
  price: number;
  slope: number;
  move: number;
}

function placeKnots(quotes: Period[]): { knots: Knot[]; unknowns: number } {
  // Each day points to a later one that a quote ties it to; the last of a group points to itself.
  const tiedTo = new Map<Day, Day>();
  const lastOfGroup = (day: Day): Day => {
    let last = day;
    for (let next = tiedTo.get(last) ?? last; next !== last; next = tiedTo.get(last) ?? last) {
      tiedTo.set(last, tiedTo.get(next) ?? next);
      last = next;
    }
    return last;
  };
  for (const { firstDay, lastDay } of quotes) {
    const ends = [lastOfGroup(firstDay), lastOfGroup(lastDay + 1)];
    for (const end of ends) tiedTo.set(end, Math.max(...ends));
  }

  const days = [...tiedTo.keys()].sort((a, b) => a - b);
  const end = days[days.length - 1];
  // Numbering a group's move at its last knot keeps the factorisation sparse.
  const moves = new Map<Day, number>();
  let unknowns = 0;
  const knots = days.map((day) => {
    if (day === end) return { day, price: unknowns++, slope: FIXED };
    if (lastOfGroup(day) === day) moves.set(day, unknowns++);
    return { day, price: unknowns++, slope: unknowns++ };
  });
  return { knots: knots.map((knot) => ({ ...knot, move: moves.get(lastOfGroup(knot.day)) ?? FIXED })), unknowns };
}

function roughness(left: Knot, right: Knot, stepAverage: number): Equation[] {
  const h = right.day - left.day;
  const equation = (weight: number, target: number, coefficients: number[]): Equation => ({
    weight: weight / h ** 3,
    target,
    terms: [left.price, right.price, left.slope, right.slope, left.move, right.move]
      .map((unknown, at): [number, number] => [unknown, coefficients[at] ?? 0])
      .filter(([unknown, coefficient]) => unknown !== FIXED && coefficient !== 0),
  });
  const moved = left.move === right.move ? 0 : 1 / h;
  return [
    equation(1, 0, [0, 0, -h, h]),
    equation(3, 0, [2, -2, h, h]),
    equation(720, stepAverage, [1 / 2, 1 / 2, h / 12, -h / 12, moved, -moved]),
  ];
}

/** Smooths, in place, a run of days with no gap, whose first is the first of `quotes`. */
function smoothRun(prices: Float64Array, quotes: Period[]): void {
  const { knots, unknowns } = placeKnots(quotes);
  // Working from a level keeps a flat curve flat to the last bit.
  const level = prices[0];
  const pieces = knots.slice(1).map((right, at) => {
    const days = prices.subarray(knots[at].day - knots[0].day, right.day - knots[0].day);
    const average = days.reduce((sum, price) => sum + (price - level), 0) / days.length;
    return { left: knots[at], right, days, average };
  });
  const equations = pieces.flatMap(({ left, right, average }) => roughness(left, right, average));
  const solution = solveSparse(equations, unknowns, MOST_OPERATIONS);
  if (!solution) {
    throw inputError(
      'market.curve.shape is "smooth", but too many long quotes overlap each other in part to be smoothed. Use "step".',
      'market.curve.shape',
    );
  }

  const solved = (unknown: number): number => (unknown === FIXED ? 0 : solution[unknown]);
  for (const { left, right, days, average } of pieces) {
    const h = days.length;
    if (h === 1 && left.move === right.move) continue;
    const [f0, f1, g0, g1] = [solved(left.price), solved(right.price), h * solved(left.slope), h * solved(right.slope)];
    const c = average + (solved(right.move) - solved(left.move)) / h - (f0 + f1) / 2 - (g0 - g1) / 12;
    // The coefficients of t³ and above in the integral of f from 0 to t.
    const third = f1 - f0 - (2 * g0 + g1) / 3 + 10 * c;
    const fourth = (f0 - f1) / 2 + (g0 + g1) / 4 - 15 * c;
    const integral = (t: number): number => t * (f0 + t * (g0 / 2 + t * (third + t * (fourth + t * 6 * c))));
    for (let at = 0; at < h; at++) days[at] = level + h * (integral((at + 1) / h) - integral(at / h));
  }
}

/** The smoothest daily prices with the step curve's average over each quote. Gaps stay gaps, and nothing crosses one. */
export function smoothPrices(step: Float64Array, firstDay: Day, quotes: Period[]): Float64Array {
  const runs: (Period & { quotes: Period[] })[] = [];
  for (const quote of [...quotes].sort((a, b) => a.firstDay - b.firstDay)) {
    const run = runs.at(-1);
    if (run && quote.firstDay <= run.lastDay + 1) {
      run.lastDay = Math.max(run.lastDay, quote.lastDay);
      run.quotes.push(quote);
    } else {
      runs.push({ firstDay: quote.firstDay, lastDay: quote.lastDay, quotes: [quote] });
    }
  }
  const prices = step.slice();
  for (const run of runs) smoothRun(prices.subarray(run.firstDay - firstDay, run.lastDay - firstDay + 1), run.quotes);
  return prices;
}
