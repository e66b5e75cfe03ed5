/** A history's futures from one trade date to the next. A move is always of one product, never across a roll. */
import { toDay, type Day } from '../../case/days';
import { remembering } from '../../market/import/reading';
import type { DatedCurve } from '../../market/prices';
import { LONGEST_GAP_DAYS } from '../sampling';
import { monthHolding, startOf, type Month } from './blocks';

/** Further out, settlements are mostly the exchange's marks rather than trades. */
export const MONTHS_READ = 15;
/** A curve of seasons or years has too few products so near, and is read on until it has this many. */
const FEWEST_PRODUCTS = 6;
const FARTHEST_MONTH = 48;
/** Under every roll rule, a month's future trades until its delivery is at most this many days off. */
const ROLL_DAYS = 8;

interface Product {
  start: Month;
  months: number;
  logPrice: number;
}

export interface CurveStep {
  from: Day;
  day: Day;
  front: Month;
  /** The near products that both days quote, in order of delivery, each with the change in its log price. */
  products: (Product & { move: number })[];
}

/** The quotes for whole months, quarters, seasons and years that have not begun, with positive prices. */
function productsOf({ quotes }: DatedCurve, day: Day, monthStarting: (day: Day) => Month | undefined): Product[] {
  return quotes.flatMap(([firstDay, lastDay, price]) => {
    const [start, end] = [monthStarting(firstDay), monthStarting(lastDay + 1)];
    if (start === undefined || end === undefined || firstDay <= day || price <= 0) return [];
    return end > start && end - start <= 12 ? [{ start, months: end - start, logPrice: Math.log(price) }] : [];
  });
}

/** The finest products that do not overlap, in order of delivery. A quarter would only repeat its months. */
function finestNear<Item extends Product>(products: Item[], front: Month): Item[] {
  const kept: Item[] = [];
  for (const product of products.sort((a, b) => a.months - b.months)) {
    const overlaps = ({ start, months }: Product): boolean =>
      start < product.start + product.months && product.start < start + months;
    if (product.start - front < FARTHEST_MONTH && !kept.some(overlaps)) kept.push(product);
  }
  return kept
    .sort((a, b) => a.start - b.start)
    .filter(({ start }, rank) => start - front < MONTHS_READ || rank < FEWEST_PRODUCTS);
}

export function curveSteps(curves: DatedCurve[]): CurveStep[] {
  const monthStarting = remembering((day: Day) => (startOf(monthHolding(day)) === day ? monthHolding(day) : undefined));
  const steps: CurveStep[] = [];
  let before = { day: -Infinity, logPrices: new Map<number, number>() };
  for (const curve of curves) {
    const day = toDay(curve.tradeDate);
    const quoted = productsOf(curve, day, monthStarting);
    if (quoted.length === 0) continue;
    const { day: from, logPrices } = before;
    before = { day, logPrices: new Map(quoted.map((product) => [keyOf(product), product.logPrice])) };
    if (day - from > LONGEST_GAP_DAYS) continue;

    const next = monthHolding(day) + 1;
    const expired = startOf(next) - day < ROLL_DAYS && !quoted.some(({ start }) => start === next);
    const front = next + Number(expired);
    const moved = quoted.flatMap((product) => {
      const { start, months, logPrice } = product;
      const opened = logPrices.get(keyOf(product));
      return opened === undefined ? [] : [{ start, months, logPrice, move: logPrice - opened }];
    });
    const products = finestNear(moved, front);
    if (products.length > 0) steps.push({ from, day, front, products });
  }
  return steps;
}

/** The same number for a product on every trade date. */
export function keyOf({ start, months }: Product): number {
  return 16 * start + months;
}
