// A block's regressors on one day, as rows. Of the hat functions only two are not zero on a path: those at the ends
// of its cell.
import { clear, get, inlined, MOVES, ROW, scratch, SLOTS } from '../memory';
import { exp, expm1, lanes, limited, madd, neighbours, ONE } from '../vector-math';
import { Basis, Control, FactorBasis, SIGNAL_SLOT, UNIT_SLOT } from './records';

/** i32: the knot at the cell's lower end. */
export const CELL: usize = 0;
/** The price level that scales the basis, and the forward price that scales the noise. Both are near 1. */
const LEVEL: usize = ROW;
export const NOISE: usize = 2 * ROW;
export const LOWER_HAT: usize = 3 * ROW;
export const UPPER_HAT: usize = 4 * ROW;
/** A row for each term, then one for each control. */
export const DENSE: usize = 5 * ROW;

/** Keeps products of features inside single precision. */
const LOG_BOUNDS = memory.data<f32>([-15, 15]);
const MOVE_BOUNDS = memory.data<f32>([-30, 30]);
/** Polynomials level off beyond this many standard deviations, where they have no data. */
const TERM_BOUNDS = memory.data<f32>([-4, 4]);
/** A hedge leans with a slot, up to this many standard deviations. */
const LEAN_BOUNDS = memory.data<f32>([-1.5, 1.5]);

/** Fills the price level, the slots, and the signal, which waits in the UPPER_HAT row. */
function fillScales(basis: Basis, factors: i32, today: usize, features: usize): void {
  const slots = scratch + SLOTS;
  clear(features + LEVEL, ROW);
  clear(features + UPPER_HAT, ROW);
  for (let index = 0; index < factors; index++) {
    const factor = inlined<FactorBasis>(basis.factors, index);
    const mean = f32x4.splat(factor.mean);
    const inverseSpread = f32x4.splat(factor.inverseSpread);
    const inLevel = f32x4.splat(factor.levelLoading);
    const inSignal = f32x4.splat(factor.signalLoading);
    const row = <usize>index * ROW;
    for (let offset: usize = 0; offset < ROW; offset += 16) {
      const centred = f32x4.sub(v128.load(today + row + offset), mean);
      v128.store(slots + row + offset, limited(f32x4.mul(centred, inverseSpread), TERM_BOUNDS));
      v128.store(features + offset, madd(centred, inLevel, v128.load(features + offset, LEVEL)), LEVEL);
      v128.store(features + offset, madd(centred, inSignal, v128.load(features + offset, UPPER_HAT)), UPPER_HAT);
    }
  }
  const inverseSpread = f32x4.splat(basis.inverseSpread);
  for (let offset: usize = 0; offset < ROW; offset += 16) {
    const own = features + offset;
    const signal = limited(f32x4.mul(v128.load(own, UPPER_HAT), inverseSpread), TERM_BOUNDS);
    v128.store(slots + <usize>SIGNAL_SLOT * ROW + offset, signal);
    v128.store(slots + <usize>UNIT_SLOT * ROW + offset, lanes(ONE));
    v128.store(own, factors > 1 ? exp(limited(v128.load(own, LEVEL), LOG_BOUNDS)) : lanes(ONE), LEVEL);
  }
}

/** The end cells run on as straight lines. */
function fillHats(basis: Basis, features: usize): void {
  const knots = basis.knots;
  const innerEnd = knots + 4 * <usize>(basis.knotCount - 1);
  const persistence = f32x4.splat(basis.persistence);
  for (let offset: usize = 0; offset < ROW; offset += 16) {
    const u = expm1(limited(v128.load(features + offset, UPPER_HAT), LOG_BOUNDS));
    v128.store(features + offset, u, UPPER_HAT);
    v128.store(
      features + offset,
      f32x4.mul(v128.load(features + offset, LEVEL), madd(u, persistence, lanes(ONE))),
      NOISE,
    );
  }
  for (let offset: usize = 0; offset < ROW; offset += 32) {
    const first = v128.load(features + offset, UPPER_HAT);
    const second = v128.load(features + offset, UPPER_HAT + 16);
    let firstCells = i32x4.splat(0);
    let secondCells = firstCells;
    for (let knot = knots + 4; knot < innerEnd; knot += 4) {
      const edge = v128.load32_splat(knot);
      firstCells = i32x4.sub(firstCells, f32x4.ge(first, edge));
      secondCells = i32x4.sub(secondCells, f32x4.ge(second, edge));
    }
    v128.store(features + offset, firstCells, CELL);
    v128.store(features + offset, secondCells, CELL + 16);
  }
  for (let own = features; own < features + ROW; own += 16) {
    const ends01 = neighbours(knots, own + CELL);
    const ends23 = neighbours(knots, own + CELL + 8);
    const lower = v128.shuffle<f32>(ends01, ends23, 0, 2, 4, 6);
    const width = f32x4.sub(v128.shuffle<f32>(ends01, ends23, 1, 3, 5, 7), lower);
    const level = v128.load(own, LEVEL);
    const upperHat = f32x4.mul(level, f32x4.div(f32x4.sub(v128.load(own, UPPER_HAT), lower), width));
    v128.store(own, f32x4.sub(level, upperHat), LOWER_HAT);
    v128.store(own, upperHat, UPPER_HAT);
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
      v128.store(row + offset, firstSlot === UNIT_SLOT ? f32x4.sub(level, lanes(ONE)) : product);
    }
  }
}

/** Fills the MOVES rows. */
function fillMoves(basis: Basis, factors: i32, today: usize, tomorrow: usize): void {
  const moves = scratch + MOVES;
  const signalMoves = moves + <usize>SIGNAL_SLOT * ROW;
  clear(signalMoves, ROW);
  for (let index = 0; index < factors; index++) {
    const factor = inlined<FactorBasis>(basis.factors, index);
    const decay = f32x4.splat(-factor.decay);
    const loading = f32x4.splat(factor.moveLoading);
    const inverse = f32x4.splat(1 / factor.moveLoading);
    const inSignal = f32x4.splat(factor.signalLoading);
    for (let offset: usize = 0; offset < ROW; offset += 16) {
      const row = <usize>index * ROW + offset;
      const shock = madd(v128.load(today + row), decay, v128.load(tomorrow + row));
      const move = f32x4.mul(expm1(limited(f32x4.mul(shock, loading), MOVE_BOUNDS)), inverse);
      v128.store(moves + row, move);
      v128.store(signalMoves + offset, madd(move, inSignal, v128.load(signalMoves + offset)));
    }
  }
}

/** Each has mean zero whatever is known today, so any multiple of it leaves a mean unchanged. */
function fillControls(basis: Basis, features: usize): void {
  for (let index = 0; index < basis.controlCount; index++) {
    const control = inlined<Control>(basis.controls, index);
    const leans = scratch + SLOTS + <usize>control.lean * ROW;
    const moves = scratch + MOVES + <usize>control.move * ROW;
    const floor = f32x4.splat(control.lowest);
    const ceiling = f32x4.splat(control.highest);
    const mean = f32x4.splat(control.mean);
    const row = features + DENSE + <usize>(basis.termCount + index) * ROW;
    for (let offset: usize = 0; offset < ROW; offset += 16) {
      const surprise = f32x4.sub(f32x4.pmin(f32x4.pmax(v128.load(moves + offset), floor), ceiling), mean);
      const size = f32x4.mul(limited(v128.load(leans + offset), LEAN_BOUNDS), v128.load(features + offset, NOISE));
      v128.store(row + offset, f32x4.mul(size, surprise));
    }
  }
}

export function fillFeatures(basis: Basis, factors: i32, today: usize, tomorrow: usize, features: usize): void {
  fillScales(basis, basis.stateRows, today, features);
  fillHats(basis, features);
  fillTerms(basis, features);
  if (basis.controlCount === 0) return;
  fillMoves(basis, factors, today, tomorrow);
  fillControls(basis, features);
}
