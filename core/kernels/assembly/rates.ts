// A day's rates and reach, for two opening stocks at once.
import { at, inlined } from './memory';
import { Ratchet, StorageDay } from './records';
import { madd64 } from './vector-math';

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
  const levels = day.closing;
  return between(stocks, v128.load64_splat(levels.stocks), v128.load64_splat(at<f64>(levels.stocks, levels.count - 1)));
}

/** The idle cost that each unit moved saves: all of it at the full rate. @inline */
export function idleSaving(day: StorageDay, rate: v128): v128 {
  return v128.and(f64x2.div(f64x2.splat(day.idleCost), rate), f64x2.gt(rate, f64x2.splat(day.tolerance)));
}
