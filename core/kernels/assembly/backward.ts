// The Longstaff-Schwartz step: decide on the fitted continuation, and carry back what the path really earned.
// A path's values are a row, f32[level].
import { terminalCash } from './decision';
import { DENSE, fillFeatures } from './features';
import {
  at,
  clear,
  EARLIER_FEATURES,
  FEATURES,
  fetch,
  TARGETS,
  get,
  inlined,
  pointed,
  put,
  ROW,
  scratch,
  SPOTS,
  thread,
  WEIGHTED_FEATURES,
} from './memory';
import { fillSpots } from './paths';
import { BackwardJob, Basis, BLOCK, RUN, Shift, StorageDay, TargetBounds } from './records';
import { addGram, addProducts, carryProducts, rowCount, weighFeatures } from './regression-sums';
import { applyShift } from './shifts';
import { findTargets } from './target-table';
import { fitAt } from './targets';
import { madd } from './vector-math';

// The first three of a job's shifts.
const HOLD: i32 = 0;
const INJECT: i32 = 1;
const WITHDRAW: i32 = 2;

const ZEROS = memory.data<f32>([0, 0, 0, 0]);

/** @inline */
function less(address: usize, first: v128, firstControl: v128, second: v128, secondControl: v128): v128 {
  return f32x4.sub(v128.load(address), madd(first, firstControl, f32x4.mul(second, secondControl)));
}

/** Writes four paths' values less two controls. The second is left out if `paired` is false. */
function subtractControls(
  controls: usize,
  coefficients: usize,
  paired: bool,
  coefficientBytes: usize,
  source: usize,
  target: usize,
  rowBytes: usize,
): void {
  const next = paired ? controls + ROW : ZEROS;
  const first0 = v128.load32_splat(controls);
  const first1 = v128.load32_splat(controls, 4);
  const first2 = v128.load32_splat(controls, 8);
  const first3 = v128.load32_splat(controls, 12);
  const second0 = v128.load32_splat(next);
  const second1 = v128.load32_splat(next, 4);
  const second2 = v128.load32_splat(next, 8);
  const second3 = v128.load32_splat(next, 12);
  const nextCoefficients = paired ? coefficientBytes : 0;
  for (
    const end = coefficients + coefficientBytes;
    coefficients < end;
    coefficients += 16, source += 16, target += 16
  ) {
    const first = v128.load(coefficients);
    const second = v128.load(coefficients + nextCoefficients);
    v128.store(target, less(source, first, first0, second, second0));
    v128.store(target + rowBytes, less(source + rowBytes, first, first1, second, second1));
    v128.store(target + 2 * rowBytes, less(source + 2 * rowBytes, first, first2, second, second2));
    v128.store(target + 3 * rowBytes, less(source + 3 * rowBytes, first, first3, second, second3));
  }
}

/** What four paths realise from each closing level, less the day's controls; on the last day, the terminal amount. */
function fillRealised(day: StorageDay, basis: Basis, path: i32, values: usize, realised: usize, rowBytes: usize): void {
  const levels = day.closing.count;
  if (day.terminal) {
    for (let lane = 0; lane < 4; lane++) {
      for (let level = 0; level < levels; level++) {
        const cash = terminalCash(day, get<f64>(day.closing.stocks, level), get<f32>(scratch + SPOTS, path + lane));
        put<f32>(realised + <usize>lane * rowBytes, level, <f32>cash);
      }
    }
  }
  for (let control = 0; !day.terminal && control < basis.controlCount; control += 2) {
    const row = basis.termCount + control;
    const controls = at<f32>(scratch + FEATURES + DENSE + <usize>row * ROW, path);
    const coefficients = at<f32>(basis.coefficients, (basis.knotCount + row) * basis.stride);
    const source = control === 0 ? values : realised;
    subtractControls(
      controls,
      coefficients,
      control + 1 < basis.controlCount,
      <usize>basis.stride * 4,
      source,
      realised,
      rowBytes,
    );
  }
  // A shift gives the level above the last a weight of 0, which would not hide a NaN there.
  for (let lane: usize = 0; lane < 4; lane++) put<f32>(realised + lane * rowBytes, levels, 0);
}

/** For the opening levels from `first` up to `end`, moves to one closing level at a unit price of slope × spot + fixed. @inline */
function moveTo(
  job: BackwardJob,
  day: StorageDay,
  level: i32,
  slope: f64,
  fixed: f64,
  spot: f32,
  first: i32,
  end: i32,
  realised: usize,
  values: usize,
): void {
  if (first >= end) return;
  const price = <f32>slope * spot + <f32>fixed;
  const closing = <f32>get<f64>(day.closing.stocks, level);
  const worth = f32x4.splat(get<f32>(realised, level) - closing * (price + <f32>day.holdingCost));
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
  moveTo(job, day, fill, day.buySlope, day.buyFixed, spot, low.reaching, low.level, realised, values);
  applyShift(inlined<Shift>(job.shifts, HOLD), low.level, high.level, spots, realised, values);
  moveTo(job, day, empty, day.sellSlope, day.sellFixed, spot, high.level, high.beyond, realised, values);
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
function followRun(job: BackwardJob, day: StorageDay, first: i32, realised: usize, values: usize): void {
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

function fillFitted(basis: Basis, features: usize, levels: i32, fitted: usize): void {
  for (let level = 0; level < levels; level += 4) v128.store(at<f32>(fitted, level), fitAt(basis, features, level));
  put<f32>(fitted, levels, 0);
}

function applyWhole(job: BackwardJob, index: i32, levels: i32, spot: f32, closing: usize, opening: usize): void {
  applyShift(inlined<Shift>(job.shifts, index), 0, levels, f32x4.splat(spot), closing, opening);
}

/** Makes no assumption about the continuation's shape: every level takes the shift with the best fitted worth. */
function compareShifts(
  job: BackwardJob,
  day: StorageDay,
  basis: Basis,
  path: i32,
  realised: usize,
  values: usize,
  work: usize,
): void {
  const rowBytes = <usize>job.widest * 4;
  const levels = day.opening.count;
  const spot = get<f32>(scratch + SPOTS, path);
  const fitted = day.terminal ? realised : work;
  const best = work + rowBytes;
  const worths = best + rowBytes;
  const outcomes = worths + rowBytes;
  if (!day.terminal) fillFitted(basis, at<f32>(scratch + FEATURES, path), day.closing.count, fitted);
  applyWhole(job, HOLD, levels, spot, fitted, best);
  applyWhole(job, HOLD, levels, spot, realised, values);
  for (let index = 1; index < job.shiftCount; index++) {
    applyWhole(job, index, levels, spot, fitted, worths);
    applyWhole(job, index, levels, spot, realised, outcomes);
    for (let offset: usize = 0; offset < <usize>levels * 4; offset += 16) {
      const worth = v128.load(worths + offset);
      const before = v128.load(best + offset);
      v128.store(
        values + offset,
        v128.bitselect(v128.load(outcomes + offset), v128.load(values + offset), f32x4.gt(worth, before)),
      );
      v128.store(best + offset, f32x4.pmax(before, worth));
    }
  }
}

function backwardBlock(job: BackwardJob, block: i32, sums: usize): void {
  const date = job.date;
  const factors = job.paths.factors;
  const day = pointed<StorageDay>(job.days, date);
  const basis = pointed<Basis>(job.bases, date);
  const earlier = pointed<Basis>(job.bases, date - 1);
  const snapshotBytes = <usize>factors * ROW;
  const today = job.snapshots + <usize>(block * job.windowDates + date - job.windowStart) * snapshotBytes;
  const weighted = scratch + WEIGHTED_FEATURES;

  fetch(today - snapshotBytes, 2 * snapshotBytes);
  fillSpots(scratch + SPOTS, job.paths, date, today);
  if (!day.terminal) fillFeatures(basis, factors, today, today + snapshotBytes, scratch + FEATURES);
  if (basis.marginals) findTargets(day, basis, scratch + FEATURES);
  fillFeatures(earlier, factors, today - snapshotBytes, today, scratch + EARLIER_FEATURES);
  weighFeatures(earlier, scratch + EARLIER_FEATURES, job.pathCount - block * BLOCK, weighted);
  addGram(earlier, scratch + EARLIER_FEATURES, weighted, at<f64>(sums, rowCount(earlier) * earlier.stride));

  const rowBytes = <usize>job.widest * 4;
  const realised = job.work + thread * <usize>job.workBytes;
  const denseRows = earlier.termCount + (job.fitsControls ? earlier.controlCount : 0);
  const products = realised + <usize>(RUN + 4) * rowBytes;
  let values = job.values + <usize>block * <usize>BLOCK * rowBytes;
  for (let first = 0; first < BLOCK; first += RUN, values += <usize>RUN * rowBytes) {
    fetch(values, <usize>RUN * rowBytes);
    for (let path = 0; path < RUN; path += 4) {
      const row = <usize>path * rowBytes;
      fillRealised(day, basis, first + path, values + row, realised + row, rowBytes);
    }
    if (basis.marginals) followRun(job, day, first, realised, values);
    for (let path = 0; !basis.marginals && path < RUN; path++) {
      const row = <usize>path * rowBytes;
      compareShifts(job, day, basis, first + path, realised + row, values + row, realised + <usize>RUN * rowBytes);
    }
    for (let path = 0; path < RUN; path += 4) {
      addProducts(
        earlier,
        denseRows,
        at<f32>(weighted, first + path),
        values + <usize>path * rowBytes,
        rowBytes,
        products,
      );
    }
  }
  carryProducts(earlier, products, sums);
}

/** Chunks depend only on the number of paths, so the sums are the same on any number of threads. */
export function backwardChunk(job: BackwardJob, chunk: i32): void {
  const sums = job.sums + <usize>chunk * <usize>job.sumsBytes;
  clear(sums, job.sumsBytes);
  const end = ((chunk + 1) * job.blocks) / job.chunks;
  for (let block = (chunk * job.blocks) / job.chunks; block < end; block++) backwardBlock(job, block, sums);
}
