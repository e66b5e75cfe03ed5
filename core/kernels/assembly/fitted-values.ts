// The fitted continuation of a tile of paths at every closing level. Tiles are f32[level][TILE].
import { terminalCash } from './decision';
import { CELL, DENSE, LOWER_HAT, UPPER_HAT } from './features';
import { get, put, ROW } from './memory';
import { Basis, StorageDay, TILE } from './records';
import { interleaveHigh, interleaveLow, joinHigh, joinLow } from './transpose';
import { madd } from './vector-math';

/** Bytes in one level of a tile. */
export const TILE_ROW: usize = <usize>TILE * 4;

/** One path's two hats at four levels. @inline */
function hatValues(cellRow: usize, rowBytes: usize, lower: v128, upper: v128): v128 {
  return madd(v128.load(cellRow), lower, f32x4.mul(v128.load(cellRow + rowBytes), upper));
}

/** Each path has its own cell, so four paths are evaluated along the levels and then transposed. */
function fitHats(basis: Basis, levels: i32, features: usize, fitted: usize): void {
  const rowBytes = <usize>basis.stride * 4;
  const row0 = basis.coefficients + load<usize>(features, CELL) * rowBytes;
  const row1 = basis.coefficients + load<usize>(features, CELL + 4) * rowBytes;
  const row2 = basis.coefficients + load<usize>(features, CELL + 8) * rowBytes;
  const row3 = basis.coefficients + load<usize>(features, CELL + 12) * rowBytes;
  const lower0 = v128.load32_splat(features, LOWER_HAT);
  const lower1 = v128.load32_splat(features, LOWER_HAT + 4);
  const lower2 = v128.load32_splat(features, LOWER_HAT + 8);
  const lower3 = v128.load32_splat(features, LOWER_HAT + 12);
  const upper0 = v128.load32_splat(features, UPPER_HAT);
  const upper1 = v128.load32_splat(features, UPPER_HAT + 4);
  const upper2 = v128.load32_splat(features, UPPER_HAT + 8);
  const upper3 = v128.load32_splat(features, UPPER_HAT + 12);
  let target = fitted;
  for (let offset: usize = 0; offset < <usize>levels * 4; offset += 16, target += 4 * TILE_ROW) {
    const path0 = hatValues(row0 + offset, rowBytes, lower0, upper0);
    const path1 = hatValues(row1 + offset, rowBytes, lower1, upper1);
    const path2 = hatValues(row2 + offset, rowBytes, lower2, upper2);
    const path3 = hatValues(row3 + offset, rowBytes, lower3, upper3);
    const low01 = interleaveLow(path0, path1);
    const high01 = interleaveHigh(path0, path1);
    const low23 = interleaveLow(path2, path3);
    const high23 = interleaveHigh(path2, path3);
    v128.store(target, joinLow(low01, low23));
    v128.store(target, joinHigh(low01, low23), TILE_ROW);
    v128.store(target, joinLow(high01, high23), 2 * TILE_ROW);
    v128.store(target, joinHigh(high01, high23), 3 * TILE_ROW);
  }
}

/** Adds the terms to the fit, and writes what the paths realised beyond the fit and the controls. */
function addDenseRows(
  basis: Basis,
  levels: i32,
  features: usize,
  realised: usize,
  fitted: usize,
  residual: usize,
): void {
  const rowBytes = <usize>basis.stride * 4;
  const firstCoefficient = basis.coefficients + <usize>basis.knotCount * rowBytes;
  const termsEnd = features + DENSE + <usize>basis.termCount * ROW;
  const controlsEnd = termsEnd + <usize>basis.controlCount * ROW;
  const hasTerms = basis.termCount > 0;
  for (let level: usize = 0; level < <usize>levels; level++) {
    const offset = level * TILE_ROW;
    let sum0 = v128.load(fitted + offset);
    let sum1 = v128.load(fitted + offset, 16);
    let sum2 = v128.load(fitted + offset, 32);
    let sum3 = v128.load(fitted + offset, 48);
    let coefficient = firstCoefficient + level * 4;
    for (let row = features + DENSE; row < controlsEnd; row += ROW, coefficient += rowBytes) {
      if (hasTerms && row === termsEnd) storeLevel(fitted + offset, sum0, sum1, sum2, sum3);
      const lanes = v128.load32_splat(coefficient);
      sum0 = madd(v128.load(row), lanes, sum0);
      sum1 = madd(v128.load(row, 16), lanes, sum1);
      sum2 = madd(v128.load(row, 32), lanes, sum2);
      sum3 = madd(v128.load(row, 48), lanes, sum3);
    }
    const own = realised + offset;
    storeLevel(
      residual + offset,
      f32x4.sub(v128.load(own), sum0),
      f32x4.sub(v128.load(own, 16), sum1),
      f32x4.sub(v128.load(own, 32), sum2),
      f32x4.sub(v128.load(own, 48), sum3),
    );
  }
}

/** @inline */
export function storeLevel(address: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  v128.store(address, first);
  v128.store(address, second, 16);
  v128.store(address, third, 32);
  v128.store(address, fourth, 48);
}

/** `features` points at the tile's first path. */
export function fitTile(
  basis: Basis,
  levels: i32,
  features: usize,
  realised: usize,
  fitted: usize,
  residual: usize,
): void {
  for (let offset: usize = 0; offset < TILE_ROW; offset += 16)
    fitHats(basis, levels, features + offset, fitted + offset);
  addDenseRows(basis, levels, features, realised, fitted, residual);
}

/** On the last day the continuation is the terminal amount, which is known. */
export function fitLastTile(day: StorageDay, spots: usize, fitted: usize, residual: usize): void {
  for (let level = 0; level < day.closing.count; level++) {
    for (let lane = 0; lane < TILE; lane++) {
      const cash = terminalCash(day, get<f64>(day.closing.stocks, level), get<f32>(spots, lane));
      put<f32>(fitted, level * TILE + lane, <f32>cash);
      put<f32>(residual, level * TILE + lane, 0);
    }
  }
}
