import { toDay } from '../../case/days';
import type { SpotPrice } from '../../market/prices';
import { LONGEST_GAP_DAYS } from '../sampling';
import { TAIL_DAYS } from '../sensitivity';
import type { TailDay } from '../types';

/** The log price's moves from one day to the next, each with the place of the price that it ends on. */
export function dailyMoves(spot: SpotPrice[]): { at: number; move: number }[] {
  return spot
    .slice(1)
    .flatMap(({ date, price }, before) =>
      toDay(date) - toDay(spot[before].date) > LONGEST_GAP_DAYS
        ? []
        : [{ at: before + 1, move: Math.log(price / spot[before].price) }],
    );
}

/** The few largest moves, and their share of the squares of all. */
export function largestMoves(spot: SpotPrice[]): { tailDays: TailDay[]; varianceShare: number } {
  const moves = dailyMoves(spot).sort((a, b) => Math.abs(b.move) - Math.abs(a.move));
  const largest = moves.slice(0, TAIL_DAYS);
  const total = (power: number, of = moves): number => of.reduce((sum, { move }) => sum + move ** power, 0);
  const tailDays = largest.map(({ at, move }) => ({
    date: spot[at].date,
    price: spot[at].price,
    previousPrice: spot[at - 1].price,
    deviations: move / Math.sqrt(total(2) / moves.length),
    share: move ** 4 / total(4),
  }));
  return { tailDays, varianceShare: total(2, largest) / total(2) };
}

/** The history as if the price had stood still on those days. */
export function withoutMoves(spot: SpotPrice[], days: TailDay[]): SpotPrice[] {
  return spot.map(({ date, price }) => ({
    date,
    price: days.reduce((moved, day) => (day.date <= date ? (moved * day.previousPrice) / day.price : moved), price),
  }));
}
