// A path's fitted value at the closing levels, from its features and the day's coefficients.
import { at, ROW } from '../memory';
import { madd } from '../vector-math';
import { Basis } from './records';
import { CELL, DENSE, LOWER_HAT, UPPER_HAT } from './regressors';

/** @inline */
export function hatsAt(cellRow: usize, rowBytes: usize, lower: v128, upper: v128): v128 {
  return madd(v128.load(cellRow), lower, f32x4.mul(v128.load(cellRow + rowBytes), upper));
}

/** @inline */
export function plusTerms(sum: v128, termRow: usize, rowBytes: usize, features: usize, termBytes: usize): v128 {
  for (let term = features + DENSE, end = term + termBytes; term < end; term += ROW, termRow += rowBytes) {
    sum = madd(v128.load(termRow), v128.load32_splat(term), sum);
  }
  return sum;
}

/** One path's fitted value at four levels from `level`. `features` points at the path. @inline */
export function fitAt(basis: Basis, features: usize, level: i32): v128 {
  const rowBytes = <usize>basis.stride * 4;
  const column = at<f32>(basis.coefficients, level);
  const lower = v128.load32_splat(features, LOWER_HAT);
  const hats = hatsAt(
    column + load<usize>(features, CELL) * rowBytes,
    rowBytes,
    lower,
    v128.load32_splat(features, UPPER_HAT),
  );
  return plusTerms(hats, column + <usize>basis.knotCount * rowBytes, rowBytes, features, <usize>basis.termCount * ROW);
}

/** fitAt for every level, as f32[level]. Sixteen levels share each load of a feature. */
export function fillFit(basis: Basis, features: usize, fits: usize): void {
  const rowBytes = <usize>basis.stride * 4;
  const lower = v128.load32_splat(features, LOWER_HAT);
  const upper = v128.load32_splat(features, UPPER_HAT);
  const end = features + DENSE + <usize>basis.termCount * ROW;
  let level = 0;
  for (; level + 16 <= basis.stride; level += 16) {
    const column = at<f32>(basis.coefficients, level);
    const cellRow = column + load<usize>(features, CELL) * rowBytes;
    let first = hatsAt(cellRow, rowBytes, lower, upper);
    let second = hatsAt(cellRow + 16, rowBytes, lower, upper);
    let third = hatsAt(cellRow + 32, rowBytes, lower, upper);
    let fourth = hatsAt(cellRow + 48, rowBytes, lower, upper);
    for (
      let term = features + DENSE, row = column + <usize>basis.knotCount * rowBytes;
      term < end;
      term += ROW, row += rowBytes
    ) {
      const feature = v128.load32_splat(term);
      first = madd(v128.load(row), feature, first);
      second = madd(v128.load(row, 16), feature, second);
      third = madd(v128.load(row, 32), feature, third);
      fourth = madd(v128.load(row, 48), feature, fourth);
    }
    v128.store(at<f32>(fits, level), first);
    v128.store(at<f32>(fits, level), second, 16);
    v128.store(at<f32>(fits, level), third, 32);
    v128.store(at<f32>(fits, level), fourth, 48);
  }
  for (; level < basis.stride; level += 4) v128.store(at<f32>(fits, level), fitAt(basis, features, level));
}
