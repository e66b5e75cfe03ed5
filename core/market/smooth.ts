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
import { Knots, solveForKnots } from './knots';
import type { Period } from './periods';
import type { Equation } from './sparse-least-squares';

/** A price for fewer days than this tells of that week's weather, and not of the season's shape. */
const SHORTEST_SMOOTHED_DAYS = 14;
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
  const tied = new Knots(quotes);
  const lastOfGroup = (day: Day): Day => tied.last(day).next;
  const days = tied.days();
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
  const solution = solveForKnots(equations, unknowns);

  const solved = (unknown: number): number => (unknown === FIXED ? 0 : solution[unknown]);
  for (const { left, right, days, average } of pieces) {
    const h = days.length;
    const [f0, f1, g0, g1] = [solved(left.price), solved(right.price), h * solved(left.slope), h * solved(right.slope)];
    const c = average + (solved(right.move) - solved(left.move)) / h - (f0 + f1) / 2 - (g0 - g1) / 12;
    // The coefficients of t³ and above in the integral of f from 0 to t.
    const third = f1 - f0 - (2 * g0 + g1) / 3 + 10 * c;
    const fourth = (f0 - f1) / 2 + (g0 + g1) / 4 - 15 * c;
    const integral = (t: number): number => t * (f0 + t * (g0 / 2 + t * (third + t * (fourth + t * 6 * c))));
    for (let at = 0; at < h; at++) days[at] = level + h * (integral((at + 1) / h) - integral(at / h));
  }
}

/** Days that are to be smoothed, numbered without a break, and the quotes in those numbers. */
interface Stretch {
  /** Each day's place in the curve. */
  places: number[];
  quotes: Period[];
}

/** Takes out every short run of days whose price the quotes fix, by themselves or by their differences. */
function withoutShortRuns({ places, quotes }: Stretch): Stretch {
  const knots = new Knots(quotes);
  const short = new Uint8Array(places.length);
  const previous = new Map<Day, Day>();
  for (const day of knots.days()) {
    const group = knots.last(day).next;
    const start = previous.get(group) ?? -Infinity;
    if (day - start < SHORTEST_SMOOTHED_DAYS) short.fill(1, start, day);
    previous.set(group, day);
  }
  if (!short.includes(1)) return { places, quotes };
  const keptBefore = [0];
  short.forEach((isShort, at) => keptBefore.push(keptBefore[at] + 1 - isShort));
  return withoutShortRuns({
    places: places.filter((_, at) => !short[at]),
    quotes: quotes
      .map(({ firstDay, lastDay }) => ({ firstDay: keptBefore[firstDay], lastDay: keptBefore[lastDay + 1] - 1 }))
      .filter(({ firstDay, lastDay }) => firstDay <= lastDay),
  });
}

/**
 * The smoothest daily prices with the step curve's average over each quote. Short quotes keep their step prices, and the
 * spline runs as if their days were not there. Gaps stay gaps, and nothing crosses one.
 */
export function smoothPrices(step: Float64Array, firstDay: Day, given: Period[]): Float64Array {
  const { places, quotes } = withoutShortRuns({
    places: [...step.keys()],
    quotes: given.map((quote) => ({ firstDay: quote.firstDay - firstDay, lastDay: quote.lastDay - firstDay })),
  });
  const runs: (Period & { quotes: Period[] })[] = [];
  for (const quote of quotes.sort((a, b) => a.firstDay - b.firstDay)) {
    const run = runs.at(-1);
    if (run && quote.firstDay <= run.lastDay + 1) {
      run.lastDay = Math.max(run.lastDay, quote.lastDay);
      run.quotes.push(quote);
    } else {
      runs.push({ ...quote, quotes: [quote] });
    }
  }
  const smoothed = Float64Array.from(places, (place) => step[place]);
  for (const run of runs) smoothRun(smoothed.subarray(run.firstDay, run.lastDay + 1), run.quotes);
  const prices = step.slice();
  places.forEach((place, at) => (prices[place] = smoothed[at]));
  return prices;
}
