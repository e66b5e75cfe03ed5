/** Months whose prices a publisher made from their neighbours': copies, or points on the line between two. */
import type { CurveStep } from '../joint/curve-steps';

/** In months times trade dates. Two real months can be equal by chance for two weeks. */
const LEAST_COPIES = 20;
/** A real month can lie halfway between its neighbours for ten weeks, as exchanges mark far spreads slowly. */
const LEAST_MIDPOINTS = 100;
/** Half of the last digit of a price with three decimals. */
const ROUNDING = 0.00051;
/** Between neighbours that are closer than this share, any price is near the midpoint. */
const LEAST_SLOPE = 0.01;
/** A roll breaks a run for a day or two. */
const LONGEST_BREAK = 2;

type Products = CurveStep['products'];

export interface FilledStretch {
  /** Places among the steps. */
  first: number;
  last: number;
  how: 'copied' | 'interpolated';
}

/** Both tests hold at both ends of the step, while the prices move. */
function copies(products: Products): number {
  return products.filter(
    ({ logPrice, move }, at) => move !== 0 && logPrice === products[at - 1]?.logPrice && move === products[at - 1].move,
  ).length;
}

function midpoints(products: Products): number {
  const isMidpoint = ([before, price, after]: number[]): boolean =>
    Math.abs(after / before - 1) > LEAST_SLOPE && Math.abs(price - (before + after) / 2) < ROUNDING;
  return products.slice(2).filter((_, at) => {
    const three = products.slice(at, at + 3);
    return (
      three[1].move !== 0 &&
      [0, 1].every((back) => isMidpoint(three.map(({ logPrice, move }) => Math.exp(logPrice - back * move))))
    );
  }).length;
}

function runsOf(counts: number[], least: number): Omit<FilledStretch, 'how'>[] {
  const runs: { first: number; last: number; total: number }[] = [];
  counts.forEach((count, at) => {
    if (count === 0) return;
    const open = runs.at(-1);
    if (open && at - open.last <= LONGEST_BREAK + 1) Object.assign(open, { last: at, total: open.total + count });
    else runs.push({ first: at, last: at, total: count });
  });
  return runs.filter(({ total }) => total >= least);
}

export function filledStretches(steps: CurveStep[]): FilledStretch[] {
  const found = (how: FilledStretch['how'], count: (products: Products) => number, least: number): FilledStretch[] =>
    runsOf(
      steps.map(({ products }) => count(products)),
      least,
    ).map(({ first, last }) => ({ first, last, how }));
  return [...found('copied', copies, LEAST_COPIES), ...found('interpolated', midpoints, LEAST_MIDPOINTS)];
}
