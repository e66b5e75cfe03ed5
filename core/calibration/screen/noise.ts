/**
 * Last trades are made at different times of day, so each carries an error that the next day takes back. One day's change
 * in a spread then foretells the opposite change, which settlements never do.
 */
import { mean, rankCorrelation } from '../../math/statistics';
import type { Step } from './steps';

/** In trade dates. Each stretch is tried at every third of its length. */
const STRETCHES = [126, 252, 504];
const FEWEST_DAYS = 100;
/** No year of five hubs' settlements was under −0.12, and files of last trades gave −0.29 to −0.5. */
const CLEAN_CORRELATION = -0.2;
/** The spreads may move as one, so the standard error is taken as that of a single spread. */
const STANDARD_ERRORS = 4;
/** Spreads are judged in groups of this many, as far months are often noisy when near ones are not. */
const GROUP = 5;
/** A daily move this small is the rounding of the prices, and too small to matter. */
const ROUNDING = 0.0005;

export interface NoisyStretch {
  /** Places among the steps. */
  first: number;
  last: number;
  correlation: number;
}

/** For each step, each spread's place on the curve, its change, and its change on the next trade date. */
function successiveChanges(steps: Step[]): { place: number; today: number; next: number }[][] {
  return steps.map(({ day, moves }, at) =>
    [...moves].flatMap(([key, today], place) => {
      const next = steps[at + 1]?.from === day ? steps[at + 1].moves.get(key) : undefined;
      return next === undefined ? [] : [{ place, today, next }];
    }),
  );
}

/** `steps` are those of the spreads between neighbouring products. The stretches do not overlap. */
export function noisyStretches(steps: Step[]): NoisyStretch[] {
  const changes = successiveChanges(steps);
  const groups = new Set(changes.flat().map(({ place }) => Math.floor(place / GROUP)));
  const found: NoisyStretch[] = [];
  for (const group of groups) {
    const inGroup = changes.map((day) => day.filter(({ place }) => Math.floor(place / GROUP) === group));
    for (const length of new Set(STRETCHES.map((days) => Math.min(days, steps.length)))) {
      for (let start = 0, first = -1; first < steps.length - length; start += Math.ceil(length / 3)) {
        first = Math.min(start, steps.length - length);
        const days = inGroup.slice(first, first + length).filter((day) => day.length > 0);
        const pairs = days.flat();
        const squares = pairs.reduce((sum, { today }) => sum + today ** 2, 0);
        if (days.length < FEWEST_DAYS || squares < pairs.length * ROUNDING ** 2) continue;
        // Ranking is slow, and the signs alone rule out nearly every clean stretch.
        if (mean(pairs.map(({ today, next }) => Math.sign(today * next))) > CLEAN_CORRELATION / 3) continue;
        const correlation = rankCorrelation(
          pairs.map(({ today }) => today),
          pairs.map(({ next }) => next),
        );
        if (correlation < Math.min(CLEAN_CORRELATION, -STANDARD_ERRORS / Math.sqrt(days.length)))
          found.push({ first, last: first + length - 1, correlation });
      }
    }
  }
  return merged(found);
}

/** A long stretch that holds a short noisy one says nothing more. The rest are joined where they overlap. */
function merged(found: NoisyStretch[]): NoisyStretch[] {
  const within = (inner: NoisyStretch, outer: NoisyStretch): boolean =>
    inner.first >= outer.first && inner.last <= outer.last && inner.last - inner.first < outer.last - outer.first;
  const joined: NoisyStretch[] = [];
  const shortest = found.filter((outer) => !found.some((inner) => within(inner, outer)));
  for (const stretch of shortest.sort((a, b) => a.first - b.first)) {
    const open = joined.at(-1);
    if (!open || stretch.first > open.last + 1) joined.push({ ...stretch });
    else {
      open.last = Math.max(open.last, stretch.last);
      open.correlation = Math.min(open.correlation, stretch.correlation);
    }
  }
  return joined;
}
