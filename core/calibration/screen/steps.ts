/** Spot prices, futures and calendar spreads in one shape: the changes of some log prices from each trade date to the next. */
import { toDay, type Day } from '../../case/days';
import type { SpotPrice } from '../../market/prices';
import { keyOf, type CurveStep } from '../joint/curve-steps';
import { dailyMoves } from '../joint/tail-days';

export interface Step {
  from: Day;
  day: Day;
  /** By product, in order of delivery. A spread goes by its later product. */
  moves: Map<number, number>;
}

export function spotSteps(spot: SpotPrice[]): Step[] {
  return dailyMoves(spot).map(({ at, move }) => ({
    from: toDay(spot[at - 1].date),
    day: toDay(spot[at].date),
    moves: new Map([[0, move]]),
  }));
}

export function futureSteps(steps: CurveStep[]): Step[] {
  return steps.map(({ from, day, products }) => ({
    from,
    day,
    moves: new Map(products.map((product) => [keyOf(product), product.move])),
  }));
}

export function spreadSteps(steps: CurveStep[]): Step[] {
  return steps.map(({ from, day, products }) => ({
    from,
    day,
    moves: new Map(products.slice(1).map((product, before) => [keyOf(product), product.move - products[before].move])),
  }));
}
