// The normal equations of a day's weighted regression, with one right-hand side for each stock level.
import { CELL, DENSE, LOWER_HAT, NOISE, UPPER_HAT } from './features';
import { TILE_ROW } from './fitted-values';
import { addTo, ROW } from './memory';
import { Basis, BLOCK } from './records';
import { interleaveHigh, interleaveLow, joinHigh, joinLow } from './transpose';
import { loadWidened, madd, madd64 } from './vector-math';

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
    const weight = v128.and(
      f32x4.div(f32x4.splat(1), f32x4.mul(noise, noise)),
      i32x4.lt_s(path, i32x4.splat(livePaths)),
    );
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
  const both = f64x2.add(even, odd);
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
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
function addHats(cellRow: usize, rowBytes: usize, values: v128, lower: v128, upper: v128): void {
  v128.store(cellRow, madd(values, lower, v128.load(cellRow)));
  v128.store(cellRow + rowBytes, madd(values, upper, v128.load(cellRow + rowBytes)));
}

/** Adds four paths of a tile to regressor × value, f32[row][stride]. `weighted` and `values` point at the first. */
export function addProducts(basis: Basis, levels: i32, weighted: usize, values: usize, products: usize): void {
  const rowBytes = <usize>basis.stride * 4;
  const row0 = products + load<usize>(weighted, CELL) * rowBytes;
  const row1 = products + load<usize>(weighted, CELL + 4) * rowBytes;
  const row2 = products + load<usize>(weighted, CELL + 8) * rowBytes;
  const row3 = products + load<usize>(weighted, CELL + 12) * rowBytes;
  const denseRows = products + <usize>basis.knotCount * rowBytes;
  const denseEnd = weighted + DENSE + <usize>(basis.termCount + basis.controlCount) * ROW;
  let source = values;
  for (let offset: usize = 0; offset < <usize>levels * 4; offset += 16, source += 4 * TILE_ROW) {
    const level0 = v128.load(source);
    const level1 = v128.load(source, TILE_ROW);
    const level2 = v128.load(source, 2 * TILE_ROW);
    const level3 = v128.load(source, 3 * TILE_ROW);
    const low01 = interleaveLow(level0, level1);
    const high01 = interleaveHigh(level0, level1);
    const low23 = interleaveLow(level2, level3);
    const high23 = interleaveHigh(level2, level3);
    const path0 = joinLow(low01, low23);
    const path1 = joinHigh(low01, low23);
    const path2 = joinLow(high01, high23);
    const path3 = joinHigh(high01, high23);
    addHats(
      row0 + offset,
      rowBytes,
      path0,
      v128.load32_splat(weighted, LOWER_HAT),
      v128.load32_splat(weighted, UPPER_HAT),
    );
    addHats(
      row1 + offset,
      rowBytes,
      path1,
      v128.load32_splat(weighted, LOWER_HAT + 4),
      v128.load32_splat(weighted, UPPER_HAT + 4),
    );
    addHats(
      row2 + offset,
      rowBytes,
      path2,
      v128.load32_splat(weighted, LOWER_HAT + 8),
      v128.load32_splat(weighted, UPPER_HAT + 8),
    );
    addHats(
      row3 + offset,
      rowBytes,
      path3,
      v128.load32_splat(weighted, LOWER_HAT + 12),
      v128.load32_splat(weighted, UPPER_HAT + 12),
    );
    let address = denseRows + offset;
    for (let row = weighted + DENSE; row < denseEnd; row += ROW, address += rowBytes) {
      const firstTwo = madd(path0, v128.load32_splat(row), f32x4.mul(path1, v128.load32_splat(row, 4)));
      const lastTwo = madd(path2, v128.load32_splat(row, 8), f32x4.mul(path3, v128.load32_splat(row, 12)));
      v128.store(address, f32x4.add(f32x4.add(firstTwo, lastTwo), v128.load(address)));
    }
  }
}

/** Moves the single-precision products of a few tiles into the double-precision sums. */
export function carryProducts(basis: Basis, products: usize, sums: usize): void {
  const bytes = <usize>(rowCount(basis) * basis.stride) * 4;
  for (let offset: usize = 0; offset < bytes; offset += 16) {
    const address = sums + 2 * offset;
    v128.store(address, f64x2.add(v128.load(address), loadWidened(products + offset)));
    v128.store(address, f64x2.add(v128.load(address, 16), loadWidened(products + offset + 8)), 16);
    v128.store(products + offset, f32x4.splat(0));
  }
}
