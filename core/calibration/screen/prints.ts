/** Prices that leap away and straight back, so far that they alone set a fit's volatility. */
import type { Day } from '../../case/days';
import { mean } from '../../math/statistics';
import type { Step } from './steps';

/** A print is found if it moves the price as much as this many ordinary trade dates do together: two years. */
const ORDINARY_DAYS = 500;
/** The ordinary days are those within this many trade dates, so five years in all. */
const NEARBY = 625;
const FEWEST_NEARBY = 40;
/** In trade dates: a wrong price is sometimes repeated. */
const LONGEST_PRINT = 5;
/** So that several bad prints do not hide one another, this many of like size are not counted as ordinary. */
const MOST_ALIKE = 8;
const ALIKE_SHARE = 0.25;
/** Only a move of so many average days is looked at. A print that a far larger one hides shows once that is left out. */
const LEAST_LEAP_DAYS = 3;

export interface Print {
  days: Day[];
  /** The product that leapt furthest, and its leap in log price. */
  key: number;
  move: number;
}

interface Leap extends Print {
  /** The places of the steps away and back. */
  steps: number[];
  squares: number;
}

/** What `back` undoes of `away`. At an end of the history there is only one of them, and it counts whole. */
function undone(away: Step, back?: Step): Pick<Leap, 'key' | 'move' | 'squares'> {
  const leap = { key: 0, move: 0, squares: 0 };
  for (const [key, move] of away.moves) {
    const other = back ? (back.moves.get(key) ?? 0) : -move;
    const size = move * other < 0 ? Math.min(Math.abs(move), Math.abs(other)) : 0;
    leap.squares += (back ? 2 : 1) * size ** 2;
    if (size > Math.abs(leap.move)) Object.assign(leap, { key, move: Math.sign(move) * size });
  }
  return leap;
}

/** From the largest down, no two sharing a step. */
function leapsOf(steps: Step[], starts: number[]): Leap[] {
  const leaps = starts.flatMap((at) =>
    steps.slice(at + 1, at + 1 + LONGEST_PRINT).map((back, more) => ({
      ...undone(steps[at], back),
      steps: [at, at + 1 + more],
      days: steps.slice(at, at + 1 + more).map(({ day }) => day),
    })),
  );
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const opening = undone(first);
  leaps.push(
    { ...opening, move: -opening.move, steps: [0], days: [first.from] },
    { ...undone(last), steps: [steps.length - 1], days: [last.day] },
  );
  const taken = new Set<number>();
  return leaps
    .sort((a, b) => b.squares - a.squares)
    .filter((leap) => !leap.steps.some((at) => taken.has(at)) && leap.steps.map((at) => taken.add(at)));
}

export function lonePrints(steps: Step[]): Print[] {
  if (steps.length < FEWEST_NEARBY) return [];
  const squares = Float64Array.from(steps, ({ moves }) =>
    [...moves.values()].reduce((sum, move) => sum + move ** 2, 0),
  );
  const around = (at: number): [number, number] => [Math.max(0, at - NEARBY), at + NEARBY];
  const starts = [...steps.keys()].filter(
    (at) => squares[at] > LEAST_LEAP_DAYS * mean(squares.subarray(...around(at))),
  );
  const leaps = leapsOf(steps, starts);
  return leaps.filter((leap) => {
    const [from, to] = around(leap.steps[0]);
    if (leap.squares < LEAST_LEAP_DAYS ** 2 * mean(squares.subarray(from, to))) return false;
    const alike = leaps.filter(
      ({ squares, steps: [at] }) => squares >= ALIKE_SHARE * leap.squares && at >= from && at < to,
    );
    const apart = new Set((alike.length <= MOST_ALIKE ? alike : [leap]).flatMap((each) => each.steps));
    const ordinary = squares.subarray(from, to).filter((_, at) => !apart.has(from + at));
    return leap.squares > Math.min(ORDINARY_DAYS, steps.length) * mean(ordinary);
  });
}
