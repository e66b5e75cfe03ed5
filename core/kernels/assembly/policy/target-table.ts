// Under one factor the targets depend on nothing else. So they are searched for once a day, at a block of states that
// divide the basis's cells into equal bins, and each path only looks up its bin.
import { StorageDay } from '../day/records';
import { at, copy, FEATURES, get, inlined, put, ROW, scratch, SPOTS, TARGETS, TODAY } from '../memory';
import { Paths } from '../paths/records';
import { fillSpots } from '../paths/simulate';
import { BLOCK } from '../records';
import { lanes } from '../vector-math';
import { Basis, FactorBasis } from './records';
import { CELL, fillFeatures, UPPER_HAT } from './regressors';
import { searchTargets } from './target-search';

/** 1.5 × 2²³. Added to a whole number, it leaves that number in the low bits. */
const WHOLE = memory.data<f32>([12582912]);

/** @inline */
function binsPerCell(basis: Basis): i32 {
  return BLOCK / (basis.knotCount - 1);
}

export function tabulateTargets(day: StorageDay, basis: Basis, paths: Paths, date: i32): void {
  const bins = binsPerCell(basis);
  const factor = inlined<FactorBasis>(basis.factors, 0);
  const states = scratch + TODAY;
  for (let bin = 0; bin < BLOCK; bin++) {
    const cell = min(bin / bins, basis.knotCount - 2);
    const lower = <f64>get<f32>(basis.knots, cell);
    const u = lower + ((<f64>get<f32>(basis.knots, cell + 1) - lower) * (<f64>(bin % bins) + 0.5)) / bins;
    put<f32>(states, bin, factor.mean + <f32>Math.log1p(u) / factor.signalLoading);
  }
  fillSpots(scratch + SPOTS, paths, date, states);
  fillFeatures(basis, 1, states, states, scratch + FEATURES);
  searchTargets(day, basis, scratch + FEATURES, 0, BLOCK);
  copy(basis.targets, scratch + TARGETS, 2 * ROW);
}

/** Writes each path's two target levels to the scratch area. */
export function findTargets(day: StorageDay, basis: Basis, features: usize): void {
  const table = basis.targets;
  if (!table) {
    searchTargets(day, basis, features, 0, BLOCK);
    return;
  }
  const bins = binsPerCell(basis);
  const counts = i32x4.splat(bins);
  const scale = f32x4.splat(<f32>bins);
  const targets = scratch + TARGETS;
  for (let path = 0; path < BLOCK; path += 4) {
    const own = at<f32>(features, path);
    const within = f32x4.floor(f32x4.mul(v128.load(own, UPPER_HAT), scale));
    const steps = i32x4.sub(f32x4.add(within, lanes(WHOLE)), lanes(WHOLE));
    if (v128.any_true(i32x4.ge_u(steps, counts))) {
      // A path beyond the end knots has no bin.
      searchTargets(day, basis, features, path, path + 4);
      continue;
    }
    const found = i32x4.add(i32x4.mul(v128.load(own, CELL), counts), steps);
    put<i64>(targets, path, get<i64>(table, i32x4.extract_lane(found, 0)));
    put<i64>(targets, path + 1, get<i64>(table, i32x4.extract_lane(found, 1)));
    put<i64>(targets, path + 2, get<i64>(table, i32x4.extract_lane(found, 2)));
    put<i64>(targets, path + 3, get<i64>(table, i32x4.extract_lane(found, 3)));
  }
}
