// The normal equations of a day's weighted regression, with one right-hand side for each stock level.
import { addTo, clear, ROW } from '../memory';
import { Basis } from '../policy/records';
import { CELL, DENSE, LOWER_HAT, NOISE, UPPER_HAT } from '../policy/regressors';
import { BLOCK } from '../records';
import { lanes, loadWidened, madd, madd64, ONE, total } from '../vector-math';

/** @inline */
export function rowCount(basis: Basis): i32 {
  return basis.knotCount + basis.termCount + basis.controlCount;
}

/** A path's noise grows with its price level, so it weighs 1 / level². Paths that only pad the block weigh nothing. */
export function weighFeatures(basis: Basis, features: usize, livePaths: i32, weighted: usize): void {
  const end = DENSE + <usize>(basis.termCount + basis.controlCount) * ROW;
  let path = i32x4(0, 1, 2, 3);
  for (let offset: usize = 0; offset < ROW; offset += 16, path = i32x4.add(path, i32x4.splat(4))) {
    const noise = v128.load(features + offset, NOISE);
    const weight = v128.and(f32x4.div(lanes(ONE), f32x4.mul(noise, noise)), i32x4.lt_s(path, i32x4.splat(livePaths)));
    v128.store(weighted + offset, v128.load(features + offset, CELL), CELL);
    for (let row = LOWER_HAT + offset; row < end; row += ROW) {
      v128.store(weighted + row, f32x4.mul(weight, v128.load(features + row)));
    }
  }
}

function dot(first: usize, second: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (let offset: usize = 0; offset < ROW; offset += 16) {
    even = madd64(loadWidened(first + offset), loadWidened(second + offset), even);
    odd = madd64(loadWidened(first + offset + 8), loadWidened(second + offset + 8), odd);
  }
  return total(f64x2.add(even, odd));
}

/** @inline */
function addPair(address: usize, pair: v128, factor: f32): void {
  v128.store(address, madd64(pair, f64x2.splat(factor), v128.load(address)));
}

/** Adds a block to the lower triangle of regressor × regressor. */
export function addGram(basis: Basis, features: usize, weighted: usize, gram: usize): void {
  const rows = rowCount(basis);
  const knots = basis.knotCount;
  const rowBytes = <usize>rows * 8;
  const denseEnd = DENSE + <usize>(rows - knots) * ROW;
  for (let offset: usize = 0; offset < <usize>BLOCK * 4; offset += 4) {
    const own = features + offset;
    const hats = f64x2(load<f32>(weighted + offset, LOWER_HAT), load<f32>(weighted + offset, UPPER_HAT));
    const column = gram + load<usize>(own, CELL) * 8;
    const diagonal = column + load<usize>(own, CELL) * rowBytes;
    addPair(diagonal, hats, load<f32>(own, LOWER_HAT));
    addPair(diagonal + rowBytes, hats, load<f32>(own, UPPER_HAT));
    let address = column + <usize>knots * rowBytes;
    for (let row = DENSE; row < denseEnd; row += ROW, address += rowBytes) addPair(address, hats, load<f32>(own + row));
  }
  for (let row = knots; row < rows; row++) {
    for (let column = knots; column <= row; column++) {
      const product = dot(
        features + DENSE + <usize>(row - knots) * ROW,
        weighted + DENSE + <usize>(column - knots) * ROW,
      );
      addTo<f64>(gram, row * rows + column, product);
    }
  }
}

/** @inline */
function addHats(values: usize, lowerSums: usize, upperSums: usize, lower: v128, upper: v128): void {
  const value = v128.load(values);
  v128.store(lowerSums, madd(value, lower, v128.load(lowerSums)));
  v128.store(upperSums, madd(value, upper, v128.load(upperSums)));
}

function addHatProducts(weighted: usize, values: usize, products: usize, productBytes: usize): void {
  const lower = v128.load32_splat(weighted, LOWER_HAT);
  const upper = v128.load32_splat(weighted, UPPER_HAT);
  const end = values + productBytes;
  let sums = products + load<usize>(weighted, CELL) * productBytes;
  for (; values + 48 < end; values += 64, sums += 64) {
    const next = sums + productBytes;
    addHats(values, sums, next, lower, upper);
    addHats(values + 16, sums + 16, next + 16, lower, upper);
    addHats(values + 32, sums + 32, next + 32, lower, upper);
    addHats(values + 48, sums + 48, next + 48, lower, upper);
  }
  for (; values < end; values += 16, sums += 16) addHats(values, sums, sums + productBytes, lower, upper);
}

/** Four paths by two rows of features, whose eight weights just fit in registers. */
function addDenseProducts(weighted: usize, values: usize, rowBytes: usize, sums: usize, productBytes: usize): void {
  const first0 = v128.load32_splat(weighted);
  const first1 = v128.load32_splat(weighted, 4);
  const first2 = v128.load32_splat(weighted, 8);
  const first3 = v128.load32_splat(weighted, 12);
  const second0 = v128.load32_splat(weighted, ROW);
  const second1 = v128.load32_splat(weighted, ROW + 4);
  const second2 = v128.load32_splat(weighted, ROW + 8);
  const second3 = v128.load32_splat(weighted, ROW + 12);
  for (const end = values + productBytes; values < end; values += 16, sums += 16) {
    const value0 = v128.load(values);
    const value1 = v128.load(values + rowBytes);
    const value2 = v128.load(values + 2 * rowBytes);
    const value3 = v128.load(values + 3 * rowBytes);
    const first = f32x4.add(
      madd(value0, first0, f32x4.mul(value1, first1)),
      madd(value2, first2, f32x4.mul(value3, first3)),
    );
    v128.store(sums, f32x4.add(v128.load(sums), first));
    const second = f32x4.add(
      madd(value0, second0, f32x4.mul(value1, second1)),
      madd(value2, second2, f32x4.mul(value3, second3)),
    );
    v128.store(sums + productBytes, f32x4.add(v128.load(sums + productBytes), second));
  }
}

/**
 * Adds four paths to regressor × value, f32[row + 1][stride]; the spare row takes the second of an odd last pair.
 * `weighted` and `values` point at the first path.
 */
export function addProducts(
  basis: Basis,
  denseRows: i32,
  weighted: usize,
  values: usize,
  rowBytes: usize,
  products: usize,
): void {
  const productBytes = <usize>basis.stride * 4;
  for (let lane: usize = 0; lane < 4; lane++)
    addHatProducts(weighted + 4 * lane, values + lane * rowBytes, products, productBytes);
  for (let row: usize = 0; row < <usize>denseRows; row += 2) {
    const sums = products + (<usize>basis.knotCount + row) * productBytes;
    addDenseProducts(weighted + DENSE + row * ROW, values, rowBytes, sums, productBytes);
  }
}

/** Moves the single-precision products of a block into the double-precision sums. */
export function carryProducts(basis: Basis, products: usize, sums: usize): void {
  const bytes = <usize>(rowCount(basis) * basis.stride) * 4;
  for (let offset: usize = 0; offset < bytes; offset += 16) {
    const address = sums + 2 * offset;
    v128.store(address, f64x2.add(v128.load(address), loadWidened(products + offset)));
    v128.store(address, f64x2.add(v128.load(address, 16), loadWidened(products + offset + 8)), 16);
    v128.store(products + offset, f32x4.splat(0));
  }
  clear(products + bytes, <usize>basis.stride * 4);
}
