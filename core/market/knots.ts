import type { Day } from '../case/days';
import { inputError } from '../case/problem';
import type { Period } from './periods';
import { solveSparse, type Equation } from './sparse-least-squares';

/** Under a second. Only hundreds of long quotes that overlap without nesting come near it. */
const MOST_OPERATIONS = 4e8;

/**
 * A knot is a day on which a quote starts, or the day after it ends. A quote fixes the sum of the prices between its two
 * knots, and so ties them. The sum between any two knots of a tied group then follows from the quotes.
 */
export class Knots {
  /** Each knot points to a later one of its group, with the sum up to that one. The last points to itself. */
  private readonly links = new Map<Day, { next: Day; sum: number }>();

  constructor(quotes: Period[] = []) {
    for (const quote of quotes) this.tie(quote, 0);
  }

  /** The last knot of the day's group, and the sum from the day up to it. */
  last(day: Day): { next: Day; sum: number } {
    const path: { next: Day; sum: number }[] = [];
    let end = day;
    for (let link = this.links.get(end); link && link.next !== end; link = this.links.get(end)) {
      path.push(link);
      end = link.next;
    }
    let sum = 0;
    for (const link of path.reverse()) Object.assign(link, { next: end, sum: (sum += link.sum) });
    return { next: end, sum };
  }

  /** Fixes the sum over a period, unless the earlier ties already do: then it gives theirs. */
  tie({ firstDay, lastDay }: Period, sum: number): number | undefined {
    const [start, end] = [this.last(firstDay), this.last(lastDay + 1)];
    if (start.next === end.next) return start.sum - end.sum;
    const between = sum + end.sum - start.sum;
    const [early, late] = start.next < end.next ? [start.next, end.next] : [end.next, start.next];
    this.links.set(early, { next: late, sum: early === start.next ? between : -between });
    this.links.set(late, { next: late, sum: 0 });
    return undefined;
  }

  days(): Day[] {
    return [...this.links.keys()].sort((a, b) => a - b);
  }
}

export function solveForKnots(equations: Equation[], unknowns: number): Float64Array {
  const solution = solveSparse(equations, unknowns, MOST_OPERATIONS);
  if (solution) return solution;
  throw inputError(
    'Too many long quotes overlap each other in part to be made into one curve. Leave some of them out.',
    'market.curve.quotes',
  );
}
