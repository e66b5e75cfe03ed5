// The backward step where the value is concave in the stock: each path heads for its two target levels.
import { closingCash, openingPrice } from '../day/cash';
import { StorageDay } from '../day/records';
import { at, get, inlined, scratch, SPOTS, TARGETS } from '../memory';
import { madd } from '../vector-math';
import { BackwardJob, HOLD, INJECT, RUN, Shift, TargetBounds, WITHDRAW } from './records';
import { applyShift } from './row-moves';

/** For the opening levels from `first` up to `end`, moves to one closing level. @inline */
function moveTo(
  job: BackwardJob,
  day: StorageDay,
  level: i32,
  injecting: bool,
  spot: f32,
  first: i32,
  end: i32,
  realised: usize,
  values: usize,
): void {
  if (first >= end) return;
  const price = openingPrice(day, injecting, spot);
  const closing = <f32>get<f64>(day.closing.stocks, level);
  const worth = f32x4.splat(get<f32>(realised, level) + closingCash(day, closing, price, spot));
  const prices = f32x4.splat(price);
  const stocks = job.stocks;
  for (let offset = <usize>first * 4; offset < <usize>end * 4; offset += 16) {
    v128.store(values + offset, madd(v128.load(stocks + offset), prices, worth));
  }
}

/** From the bottom up, a path's opening levels inject flat out, fill to a target, hold, empty to one, and withdraw flat out. */
function followTargets(job: BackwardJob, day: StorageDay, path: i32, realised: usize, values: usize): void {
  const spot = get<f32>(scratch + SPOTS, path);
  const spots = f32x4.splat(spot);
  const fill = get<i32>(scratch + TARGETS, 2 * path);
  const empty = get<i32>(scratch + TARGETS, 2 * path + 1);
  const low = inlined<TargetBounds>(job.bounds, fill);
  const high = inlined<TargetBounds>(job.bounds, empty);
  applyShift(inlined<Shift>(job.shifts, INJECT), 0, low.reaching, spots, realised, values);
  moveTo(job, day, fill, true, spot, low.reaching, low.level, realised, values);
  applyShift(inlined<Shift>(job.shifts, HOLD), low.level, high.level, spots, realised, values);
  moveTo(job, day, empty, false, spot, high.level, high.beyond, realised, values);
  applyShift(inlined<Shift>(job.shifts, WITHDRAW), high.beyond, day.opening.count, spots, realised, values);
}

/** Applies one shift at every level, to the paths of a run that have a bit in the mask. */
function shiftPaths(
  job: BackwardJob,
  index: i32,
  levels: i32,
  paths: i32,
  first: i32,
  realised: usize,
  values: usize,
): void {
  const shift = inlined<Shift>(job.shifts, index);
  const rowBytes = <usize>job.widest * 4;
  const spots = at<f32>(scratch + SPOTS, first);
  for (; paths !== 0; paths &= paths - 1) {
    const row = <usize>ctz(paths) * rowBytes;
    applyShift(shift, 0, levels, v128.load32_splat(at<f32>(spots, ctz(paths))), realised + row, values + row);
  }
}

/** Many paths inject, or withdraw, at every level. Taking each kind together lets the branches be predicted. */
export function followRun(job: BackwardJob, day: StorageDay, first: i32, realised: usize, values: usize): void {
  const rowBytes = <usize>job.widest * 4;
  const targets = at<i64>(scratch + TARGETS, first);
  const last = day.closing.count - 1;
  let filling = 0;
  let emptying = 0;
  for (let path = 0; path < RUN; path++) {
    filling |= (<i32>(get<i32>(targets, 2 * path) === last)) << path;
    emptying |= (<i32>(get<i32>(targets, 2 * path + 1) === 0)) << path;
  }
  shiftPaths(job, INJECT, day.opening.count, filling, first, realised, values);
  shiftPaths(job, WITHDRAW, day.opening.count, emptying & ~filling, first, realised, values);
  for (let paths = ~(filling | emptying); paths !== 0; paths &= paths - 1) {
    const row = <usize>ctz(paths) * rowBytes;
    followTargets(job, day, first + ctz(paths), realised + row, values + row);
  }
}
