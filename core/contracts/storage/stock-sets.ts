import { clamp } from '../../math/interpolation';
import type { ScheduleDay } from './schedule';

export interface StockRange {
  low: number;
  high: number;
}

/** Rising, disjoint ranges. Step ratchets can leave gaps: just under a step, a stock may reach further than on it. */
export type StockSet = StockRange[];

/** Stocks this close, as a share of the largest stock, are the same: rates such as 3,333.333333 are rounded. */
export const STOCK_TOLERANCE = 1e-9;
/** How far under a ratchet step, as the same share, the last stock of the row below lies. */
export const UNDER_STEP = 1e-7;

function merged(ranges: StockRange[], volume: number): StockSet {
  const set: StockSet = [];
  for (const { low, high } of ranges.sort((a, b) => a.low - b.low)) {
    const last = set.at(-1);
    if (last && low <= last.high + 2 * UNDER_STEP * volume) last.high = Math.max(last.high, high);
    else set.push({ low, high });
  }
  return set;
}

/** The part of the set within the range. A near miss counts, as the range's own edge. */
export function within(set: StockSet, range: StockRange, volume: number): StockSet {
  const slack = STOCK_TOLERANCE * volume;
  const inside = (stock: number): number => clamp(stock, range.low, range.high);
  return set
    .filter(({ low, high }) => low <= range.high + slack && high >= range.low - slack)
    .map(({ low, high }) => ({ low: inside(low), high: inside(high) }));
}

/** A stretch of opening stocks over which the lowest and highest closing stocks are linear. */
interface Stretch extends StockRange {
  lowest(stock: number): number;
  highest(stock: number): number;
}

function stretches(
  opening: StockSet,
  { rates, injectionShare, withdrawalShare }: ScheduleDay,
  volume: number,
): Stretch[] {
  const slack = STOCK_TOLERANCE * volume;
  const found: Stretch[] = [];
  rates.forEach(({ from, injection, injectionSlope, withdrawal, withdrawalSlope }, index) => {
    const next = rates.at(index + 1);
    const end = next?.from ?? Infinity;
    for (const range of opening) {
      if (range.high < from - slack || range.low >= end - slack) continue;
      const low = Math.min(Math.max(range.low, from), range.high);
      found.push({
        low,
        high: Math.max(low, Math.min(range.high, next?.jumps ? end - UNDER_STEP * volume : end)),
        lowest: (stock) => stock - withdrawalShare * (withdrawal + withdrawalSlope * (stock - from)),
        highest: (stock) => stock + injectionShare * (injection + injectionSlope * (stock - from)),
      });
    }
  });
  return found;
}

/** The closing stocks that the day's rates allow from the opening ones, before any limit. */
export function reachedFrom(opening: StockSet, day: ScheduleDay, volume: number): StockSet {
  const ranges = stretches(opening, day, volume).map(({ low, high, lowest, highest }) => ({
    low: Math.min(lowest(low), lowest(high)),
    high: Math.max(highest(low), highest(high)),
  }));
  return merged(ranges, volume);
}

/** The part of the range where a linear margin is not negative; its better end if that only just misses. */
function whereMet({ low, high }: StockRange, margin: (stock: number) => number, slack: number): StockRange | undefined {
  const atLow = margin(low);
  const atHigh = margin(high);
  if (Math.min(atLow, atHigh) >= 0) return { low, high };
  if (Math.max(atLow, atHigh) < -slack) return undefined;
  if (atLow === atHigh) return { low, high };
  const crossing = clamp(low + ((high - low) * atLow) / (atLow - atHigh), low, high);
  return atLow > atHigh ? { low, high: crossing } : { low: crossing, high };
}

/** The opening stocks, among those given, from which the day's rates can reach one of the closing ones. */
export function leadingTo(closing: StockSet, opening: StockSet, day: ScheduleDay, volume: number): StockSet {
  const slack = 2 * STOCK_TOLERANCE * volume;
  const ranges: StockRange[] = [];
  for (const stretch of stretches(opening, day, volume)) {
    for (const target of closing) {
      const highEnough = whereMet(stretch, (stock) => stretch.highest(stock) - target.low, slack);
      const both = highEnough && whereMet(highEnough, (stock) => target.high - stretch.lowest(stock), slack);
      if (both) ranges.push(both);
    }
  }
  return merged(ranges, volume);
}
