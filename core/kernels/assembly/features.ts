// A block's regressors on one day, as rows. Of the hat functions only two are not zero on a path: those at the ends
// of its cell.
import { get, inlined, ROW, scratch, SLOTS } from './memory';
import { Basis, FactorBasis, UNIT_SLOT } from './records';
import { exp, expm1, limited, madd } from './vector-math';

/** i32: the knot at the cell's lower end. */
export const CELL: usize = 0;
/** The price level that scales the basis, and the forward price that scales the noise. Both are near 1. */
export const LEVEL: usize = ROW;
export const NOISE: usize = 2 * ROW;
export const LOWER_HAT: usize = 3 * ROW;
export const UPPER_HAT: usize = 4 * ROW;
/** A row for each term, then one for each control. */
export const DENSE: usize = 5 * ROW;

/** Keeps products of features inside single precision. */
const LOG_BOUND: f32 = 15;
/** Polynomials level off beyond this many standard deviations, where they have no data. */
const TERM_BOUND: f32 = 4;
/** The last control lets the hedge lean with the primary factor, up to this many standard deviations. */
const LEAN_BOUND: f32 = 1.5;

function fillScales(basis: Basis, factors: i32, today: usize, features: usize): void {
  const slots = scratch + SLOTS;
  for (let offset: usize = 0; offset < ROW; offset += 16) {
    let logLevel = f32x4.splat(0);
    let logNoise = logLevel;
    for (let index = 0; index < factors; index++) {
      const factor = inlined<FactorBasis>(basis.factors, index);
      const row = <usize>index * ROW + offset;
      const centred = f32x4.sub(v128.load(today + row), f32x4.splat(factor.mean));
      v128.store(slots + row, limited(f32x4.mul(centred, f32x4.splat(factor.inverseSpread)), TERM_BOUND));
      logLevel = madd(centred, f32x4.splat(factor.levelLoading), logLevel);
      logNoise = madd(centred, f32x4.splat(factor.noiseLoading), logNoise);
    }
    v128.store(slots + <usize>UNIT_SLOT * ROW + offset, f32x4.splat(1));
    v128.store(features + offset, factors > 1 ? exp(limited(logLevel, LOG_BOUND)) : f32x4.splat(1), LEVEL);
    v128.store(features + offset, exp(limited(logNoise, LOG_BOUND)), NOISE);
  }
}

/** The end cells run on as straight lines. */
function fillHats(basis: Basis, today: usize, features: usize): void {
  const primary = today + <usize>basis.primary * ROW;
  const mean = f32x4.splat(inlined<FactorBasis>(basis.factors, basis.primary).mean);
  const curvature = f32x4.splat(basis.curvature);
  const knots = basis.knots;
  const innerEnd = knots + 4 * <usize>(basis.knotCount - 1);
  for (let offset: usize = 0; offset < ROW; offset += 16) {
    const u = expm1(limited(f32x4.mul(f32x4.sub(v128.load(primary + offset), mean), curvature), LOG_BOUND));
    let cell = i32x4.splat(0);
    for (let knot = knots + 4; knot < innerEnd; knot += 4) cell = i32x4.sub(cell, f32x4.ge(u, v128.load32_splat(knot)));
    const ends01 = v128.load64_lane(
      knots + 4 * i32x4.extract_lane(cell, 1),
      v128.load64_zero(knots + 4 * i32x4.extract_lane(cell, 0)),
      1,
    );
    const ends23 = v128.load64_lane(
      knots + 4 * i32x4.extract_lane(cell, 3),
      v128.load64_zero(knots + 4 * i32x4.extract_lane(cell, 2)),
      1,
    );
    const lower = v128.shuffle<f32>(ends01, ends23, 0, 2, 4, 6);
    const share = f32x4.div(f32x4.sub(u, lower), f32x4.sub(v128.shuffle<f32>(ends01, ends23, 1, 3, 5, 7), lower));
    const level = v128.load(features + offset, LEVEL);
    const upperHat = f32x4.mul(level, share);
    v128.store(features + offset, cell, CELL);
    v128.store(features + offset, f32x4.sub(level, upperHat), LOWER_HAT);
    v128.store(features + offset, upperHat, UPPER_HAT);
  }
}

/** Terms scale with the price level. The product of the unit slot with itself stands for costs, which do not. */
function fillTerms(basis: Basis, features: usize): void {
  for (let term = 0; term < basis.termCount; term++) {
    const firstSlot = get<i32>(basis.terms, 2 * term);
    const first = scratch + SLOTS + <usize>firstSlot * ROW;
    const second = scratch + SLOTS + <usize>get<i32>(basis.terms, 2 * term + 1) * ROW;
    const row = features + DENSE + <usize>term * ROW;
    for (let offset: usize = 0; offset < ROW; offset += 16) {
      const level = v128.load(features + offset, LEVEL);
      const product = f32x4.mul(level, f32x4.mul(v128.load(first + offset), v128.load(second + offset)));
      v128.store(row + offset, firstSlot === UNIT_SLOT ? f32x4.sub(level, f32x4.splat(1)) : product);
    }
  }
}

/** Each is something known today times a surprise with mean zero, so any multiple of it leaves a mean unchanged. */
function fillControls(basis: Basis, factors: i32, today: usize, tomorrow: usize, features: usize): void {
  const controls = features + DENSE + <usize>basis.termCount * ROW;
  for (let index = 0; index < factors; index++) {
    const factor = inlined<FactorBasis>(basis.factors, index);
    const decay = f32x4.splat(-factor.decay);
    const loading = f32x4.splat(factor.controlLoading);
    const drift = f32x4.splat(factor.controlDrift);
    const inverse = f32x4.splat(1 / factor.controlLoading);
    for (let offset: usize = 0; offset < ROW; offset += 16) {
      const row = <usize>index * ROW + offset;
      const shock = madd(v128.load(today + row), decay, v128.load(tomorrow + row));
      const surprise = f32x4.mul(expm1(limited(madd(shock, loading, drift), 2 * LOG_BOUND)), inverse);
      v128.store(controls + row, f32x4.mul(surprise, v128.load(features + offset, NOISE)));
    }
  }
  const primary = <usize>basis.primary * ROW;
  for (let offset: usize = 0; basis.controlCount > factors && offset < ROW; offset += 16) {
    const lean = limited(v128.load(scratch + SLOTS + primary + offset), LEAN_BOUND);
    v128.store(controls + <usize>factors * ROW + offset, f32x4.mul(lean, v128.load(controls + primary + offset)));
  }
}

export function fillFeatures(basis: Basis, factors: i32, today: usize, tomorrow: usize, features: usize): void {
  fillScales(basis, factors, today, features);
  fillHats(basis, today, features);
  fillTerms(basis, features);
  if (basis.controlCount > 0) fillControls(basis, factors, today, tomorrow, features);
}
