/** The daily moves of a history's futures and of their calendar spreads. A move is always of one product, never across a roll. */
import { toDay, type Day } from '../../case/days';
import type { DatedCurve } from '../../market/prices';
import { LONGEST_GAP_DAYS } from '../sampling';
import { addAt, monthHolding, ONE_DAY, pool, startOf, type Blocks, type Month, type Weigh } from './blocks';

/** Further out, settlements are mostly the exchange's marks rather than trades. */
export const MONTHS_READ = 15;
/** A curve of seasons or years has too few products so near, and is read on until it has this many. */
const FEWEST_PRODUCTS = 6;
const FARTHEST_MONTH = 48;
/** Under every roll rule, a month's future trades until its delivery is at most this many days off. */
const ROLL_DAYS = 8;
/** A spread of 2% of the price is about what it costs to cycle a storage. */
const NEAR_ZERO = 0.02;

/** A product by its place on the curve: `ahead` is 0 for one that starts with the front month. */
export interface Leg {
  ahead: number;
  months: number;
}

/** A future, or with `far` a calendar spread: the difference of two log prices. Both are places in `legs`. */
export interface Series {
  near: number;
  far?: number;
}

/** For each series its squared moves and the years they took; and the days seen, by how far off the front month was. */
export type FuturesSums = Record<'squares' | 'years' | 'waits', number[]>;

export interface FuturesMoves {
  legs: Leg[];
  series: Series[];
  /** By front month. */
  blocks: Blocks<keyof FuturesSums>;
  /** The steps from one trade date to the next that show a move, by the day on which they end. */
  steps: Map<Day, { from: Day; nearestMove: number }>;
}

interface Product {
  start: Month;
  months: number;
  logPrice: number;
}

export const noSums = (): FuturesSums => ({ squares: [], years: [], waits: [] });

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

function remembered<Value>(make: (key: number) => Value): (key: number) => Value {
  const known = new Map<number, Value>();
  return (key) => (known.has(key) ? known : known.set(key, make(key))).get(key) as Value;
}

/**
 * Real spreads go quiet as they near zero and wild when they are wide, while a model's move alike at every level. A
 * storage changes its plan only near zero, so those are the days to match: a day counts half if its spread opened
 * `halfWeightAt` from zero. The weight is known before the move, so it biases nothing where the model is true.
 */
export function futuresMoves(curves: DatedCurve[], halfWeightAt = NEAR_ZERO): FuturesMoves {
  const moves: FuturesMoves = { legs: [], series: [], blocks: new Map(), steps: new Map() };
  const monthStarting = remembered((day) => (startOf(monthHolding(day)) === day ? monthHolding(day) : undefined));
  const legAt = remembered((key) => moves.legs.push({ ahead: key >> 4, months: key & 15 }) - 1);
  const seriesAt = remembered((key) => {
    const [near, far] = [key >> 10, key & 1023];
    return moves.series.push(near === far ? { near } : { near, far }) - 1;
  });

  let before = { day: -Infinity, logPrices: new Map<number, number>() };
  for (const curve of curves) {
    const day = toDay(curve.tradeDate);
    const products = productsOf(curve, day, monthStarting);
    if (products.length === 0) continue;
    const { day: lastDay, logPrices } = before;
    before = {
      day,
      logPrices: new Map(products.map(({ start, months, logPrice }) => [16 * start + months, logPrice])),
    };
    if (day - lastDay > LONGEST_GAP_DAYS) continue;

    const next = monthHolding(day) + 1;
    const expired = startOf(next) - day < ROLL_DAYS && !products.some(({ start }) => start === next);
    const front = next + Number(expired);
    const moved = products
      .map((product) => ({
        ...product,
        move: product.logPrice - (logPrices.get(16 * product.start + product.months) ?? NaN),
      }))
      .filter(({ move }) => !Number.isNaN(move));
    const legs = finestNear(moved, front).map(({ start, months, logPrice, move }) => ({
      at: legAt(16 * (start - front) + months),
      opened: logPrice - move,
      move,
    }));
    if (legs.length === 0) continue;

    const sums = moves.blocks.get(front) ?? noSums();
    moves.blocks.set(front, sums);
    moves.steps.set(day, { from: lastDay, nearestMove: legs[0].move });
    for (let passed = lastDay + 1; passed <= day; passed++) addAt(sums.waits, startOf(front) - passed, 1);
    legs.forEach((near, rank) => {
      for (const far of legs.slice(rank)) {
        const series = seriesAt(1024 * near.at + far.at);
        const weight = 1 / (1 + ((far.opened - near.opened) / halfWeightAt) ** 2);
        addAt(sums.squares, series, weight * (far === near ? near.move : near.move - far.move) ** 2);
        addAt(sums.years, series, weight * (day - lastDay) * ONE_DAY);
      }
    });
  }
  return moves;
}

/** The sums for each calendar month of the front future. */
export interface PooledFutures extends Pick<FuturesMoves, 'legs' | 'series'> {
  byFront: FuturesSums[];
}

export function poolFutures({ legs, series, blocks }: FuturesMoves, weigh: Weigh): PooledFutures {
  return { legs, series, byFront: pool(blocks, noSums, weigh) };
}
