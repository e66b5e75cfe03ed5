// A day's rates, and the closing stocks that they reach. The vector forms take two opening stocks at once.
import { at, get, inlined } from '../memory';
import { madd64 } from '../vector-math';
import { Ratchet, StorageDay } from './records';

/** @inline */
function segmentRate(row: Ratchet, stocks: v128, injecting: bool): v128 {
  const slope = f64x2.splat(injecting ? row.injectionSlope : row.withdrawalSlope);
  return madd64(
    f64x2.sub(stocks, f64x2.splat(row.from)),
    slope,
    f64x2.splat(injecting ? row.injection : row.withdrawal),
  );
}

/** The available rate on one side. @inline */
export function rateAt(day: StorageDay, stocks: v128, injecting: bool): v128 {
  let rate = segmentRate(inlined<Ratchet>(day.ratchets, 0), stocks, injecting);
  for (let index = 1; index < day.ratchetCount; index++) {
    const row = inlined<Ratchet>(day.ratchets, index);
    const applies = f64x2.ge(stocks, f64x2.splat(row.from - day.tolerance));
    rate = v128.bitselect(segmentRate(row, stocks, injecting), rate, applies);
  }
  return f64x2.mul(rate, f64x2.splat(injecting ? day.injectionShare : day.withdrawalShare));
}

/** @inline */
export function between(values: v128, low: v128, high: v128): v128 {
  return f64x2.pmin(f64x2.pmax(values, low), high);
}

/** The nearest stocks within the day's closing band. @inline */
export function withinBand(day: StorageDay, stocks: v128): v128 {
  const levels = day.shown;
  return between(stocks, v128.load64_splat(levels.stocks), v128.load64_splat(at<f64>(levels.stocks, levels.count - 1)));
}

// What findReach found: the lowest and highest closing stocks, and the two full rates.
export let lowest: f64 = 0;
export let highest: f64 = 0;
export let injectionRate: f64 = 0;
export let withdrawalRate: f64 = 0;

/** @inline */
export function findReach(day: StorageDay, stock: f64): void {
  const stocks = f64x2.splat(stock);
  const injection = rateAt(day, stocks, true);
  const withdrawal = rateAt(day, stocks, false);
  lowest = f64x2.extract_lane(withinBand(day, f64x2.sub(stocks, withdrawal)), 0);
  highest = f64x2.extract_lane(withinBand(day, f64x2.add(stocks, injection)), 0);
  injectionRate = f64x2.extract_lane(injection, 0);
  withdrawalRate = f64x2.extract_lane(withdrawal, 0);
}

/** Keeps the part of the reach that is within the range, or else its nearer edge. @inline */
export function narrowReach(low: f64, high: f64): void {
  lowest = min(max(low, lowest), highest);
  highest = min(max(high, lowest), highest);
}

/** @inline */
export function canHold(day: StorageDay, stock: f64): bool {
  return stock >= lowest - day.tolerance && stock <= highest + day.tolerance;
}

/** For when rounding leaves the whole reach just inside the gap above a level. */
export function nearerEdge(day: StorageDay, level: i32): i32 {
  const stocks = day.closing.stocks;
  return level + <i32>(get<f64>(stocks, level + 1) - highest < lowest - get<f64>(stocks, level));
}
