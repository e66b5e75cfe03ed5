// Each path's forward curve on the day of trading.
import { StorageDay } from '../day/records';
import { at, copy, pointed, ROW } from '../memory';
import { BLOCK } from '../records';
import { exp, lanes, limited, madd } from '../vector-math';
import { RetradeJob, TILE } from './records';

/** Bytes in one f32 for each path of a tile. */
export const TILE_ROW: usize = <usize>TILE * 4;

/** Keeps a price inside single precision. No usable model comes near it. */
const LOG_PRICE_BOUNDS = memory.data<f32>([-50, 50]);

/** Gives the dates from `first` up to `end` their mean price. */
function flatten(prices: usize, first: i32, end: i32): void {
  const row = at<f32>(prices, first * TILE);
  for (let offset: usize = 0; offset < TILE_ROW; offset += 16) {
    let sum = f32x4.splat(0);
    for (let date = first; date < end; date++) sum = f32x4.add(sum, v128.load(at<f32>(prices, date * TILE) + offset));
    v128.store(row + offset, f32x4.div(sum, f32x4.splat(<f32>(end - first))));
  }
  for (let date = first + 1; date < end; date++) copy(at<f32>(prices, date * TILE), row, TILE_ROW);
}

export function fillCurves(job: RetradeJob, tile: i32, prices: usize): void {
  const path = tile * TILE;
  const factors = at<f32>(job.snapshots + <usize>((path / BLOCK) * job.factors) * ROW, path % BLOCK);
  let monthStart = job.date;
  for (let date = job.date; date < job.dateCount; date++) {
    const terms = at<f32>(job.curve, date * (1 + job.factors));
    for (let offset: usize = 0; offset < TILE_ROW; offset += 16) {
      let logPrice = lanes(terms);
      for (let factor: usize = 0; factor < <usize>job.factors; factor++) {
        logPrice = madd(lanes(terms, 1 + factor), v128.load(factors + factor * ROW + offset), logPrice);
      }
      v128.store(at<f32>(prices, date * TILE) + offset, exp(limited(logPrice, LOG_PRICE_BOUNDS)));
    }
    const day = pointed<StorageDay>(job.days, date);
    if (!job.monthly || (!day.terminal && pointed<StorageDay>(job.days, date + 1).month === day.month)) continue;
    flatten(prices, monthStart, date + 1);
    monthStart = date + 1;
  }
}
