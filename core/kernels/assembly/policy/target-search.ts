// Where the continuation is concave in the stock, the best move heads for a target: inject up to the level where a unit
// in store is no longer worth the buying price, and withdraw down to where it is worth the selling price. Finding those
// two levels is far quicker than comparing moves at every level.
import { pairPrices } from '../day/cash';
import { levelAmong } from '../day/levels';
import { StorageDay } from '../day/records';
import { at, FEATURES, get, HIGHEST, LOWEST, PRICES, put, ROW, scratch, SPOTS, TARGETS } from '../memory';
import { BLOCK } from '../records';
import { hatsAt, plusTerms } from './fit';
import { Basis } from './records';
import { CELL, LOWER_HAT, UPPER_HAT } from './regressors';

/** Between levels closer than this share of the usual step, a difference in value is mostly rounding. */
const SLIVER: f64 = 0.05;

/** Fills the basis's `marginals` from its coefficients. */
export function tabulateMarginals(day: StorageDay, basis: Basis): void {
  const stocks = day.closing.stocks;
  const last = day.closing.count - 1;
  const rows = basis.knotCount + basis.termCount;
  const width = basis.samples * (1 + basis.span);
  const sliver = (SLIVER * (get<f64>(stocks, last) - get<f64>(stocks, 0))) / last;
  for (let cell = 0; cell < basis.samples * basis.span; cell++) {
    let from = max(0, min(cell, last - 1));
    let to = min(from + 1, last);
    while (get<f64>(stocks, to) - get<f64>(stocks, from) < sliver) {
      if (to < last) to++;
      else from--;
    }
    const inverse = last > 0 ? <f32>(1 / (get<f64>(stocks, to) - get<f64>(stocks, from))) : 0;
    const sampled = (cell + 1) % basis.span === 0;
    for (let row = 0; row < rows; row++) {
      const values = at<f32>(basis.coefficients, row * basis.stride);
      const marginal = (get<f32>(values, to) - get<f32>(values, from)) * inverse;
      put<f32>(basis.marginals, row * width + basis.samples + cell, marginal);
      if (sampled) put<f32>(basis.marginals, row * width + cell / basis.span, marginal);
    }
  }
}

/** Totals two vectors of counts at once: the first's total ends in lane 0, the second's in lane 1. @inline */
function totals(first: v128, second: v128): v128 {
  const halves = i32x4.add(v128.shuffle<i32>(first, second, 0, 4, 1, 5), v128.shuffle<i32>(first, second, 2, 6, 3, 7));
  return i32x4.add(halves, v128.shuffle<i32>(halves, halves, 2, 3, 2, 3));
}

/** Writes each path's buying and selling price side by side. */
function fillPrices(day: StorageDay, first: i32, end: i32): void {
  for (let offset = <usize>first * 4; offset < <usize>end * 4; offset += 8) {
    const spots = v128.load64_zero(scratch + offset, SPOTS);
    v128.store(scratch + 2 * offset, pairPrices(day, spots), PRICES);
  }
}

/**
 * One stage of the search for every path: among the samples, or within the spans that those pointed to. It is inlined
 * for each value of its flags, which leaves each loop with only the work that it needs.
 * @inline */
function searchStage(
  basis: Basis,
  features: usize,
  first: i32,
  end: i32,
  sampling: bool,
  withTerms: bool,
  last: i32,
): void {
  const sampleBytes = <usize>basis.samples * 4;
  const rowBytes = sampleBytes * <usize>(1 + basis.span);
  const searchedBytes = sampling ? sampleBytes : <usize>basis.span * 4;
  const table = sampling ? basis.marginals : basis.marginals + sampleBytes;
  const termRows = table + <usize>basis.knotCount * rowBytes;
  const termBytes = withTerms ? <usize>basis.termCount * ROW : 0;
  const limit = i32x4.splat(last);
  const scale = i32x4.splat(basis.span);
  for (
    let own = at<f32>(features, first), pair = at<i64>(scratch, first);
    own < at<f32>(features, end);
    own += 4, pair += 8
  ) {
    const lower = v128.load32_splat(own + LOWER_HAT);
    const upper = v128.load32_splat(own + UPPER_HAT);
    const buy = v128.load32_splat(pair + PRICES);
    const sell = v128.load32_splat(pair + PRICES + 4);
    const cellRow = table + load<usize>(own, CELL) * rowBytes;
    const fillStart: usize = sampling ? 0 : 4 * load<usize>(pair, TARGETS);
    const emptyStart: usize = sampling ? 0 : 4 * load<usize>(pair, TARGETS + 4);
    let fills = i32x4.splat(0);
    let empties = fills;
    let column: usize = 0;
    do {
      let low = hatsAt(cellRow + fillStart + column, rowBytes, lower, upper);
      if (withTerms) low = plusTerms(low, termRows + fillStart + column, rowBytes, own, termBytes);
      let high = sampling ? low : hatsAt(cellRow + emptyStart + column, rowBytes, lower, upper);
      if (withTerms && !sampling) high = plusTerms(high, termRows + emptyStart + column, rowBytes, own, termBytes);
      fills = i32x4.sub(fills, f32x4.gt(low, buy));
      empties = i32x4.sub(empties, f32x4.gt(high, sell));
      column += 16;
    } while (column < searchedBytes);
    const counts = totals(fills, empties);
    const found = sampling
      ? i32x4.mul(i32x4.min_s(counts, limit), scale)
      : i32x4.min_s(i32x4.add(counts, v128.load64_zero(pair + TARGETS)), limit);
    store<i64>(pair, i64x2.extract_lane(found, 0), TARGETS);
  }
}

/** Writes the two target levels of an even run of paths. A target is the count of cells whose marginal value is above the price. */
export function searchTargets(day: StorageDay, basis: Basis, features: usize, first: i32, end: i32): void {
  fillPrices(day, first, end);
  if (basis.termCount > 0) {
    searchStage(basis, features, first, end, true, true, basis.samples - 1);
    searchStage(basis, features, first, end, false, true, day.closing.count - 1);
  } else {
    searchStage(basis, features, first, end, true, false, basis.samples - 1);
    searchStage(basis, features, first, end, false, false, day.closing.count - 1);
  }
}

/**
 * The same for paths whose stocks are known, as in the fresh pass. A target beyond the day's reach is as good as one at
 * its edge, so only the cells between the LOWEST and HIGHEST rows are counted.
 */
export function searchWithinReach(day: StorageDay, basis: Basis): void {
  const base = scratch;
  const levels = day.closing;
  const stocks = levels.stocks;
  const last = levels.count - 1;
  const rowBytes = <usize>(basis.samples * (1 + basis.span)) * 4;
  const table = at<f32>(basis.marginals, basis.samples);
  const termRows = table + <usize>basis.knotCount * rowBytes;
  const termBytes = <usize>basis.termCount * ROW;
  fillPrices(day, 0, BLOCK);
  for (let path = 0; path < BLOCK; path++) {
    const own = at<f32>(base + FEATURES, path);
    const pair = at<i64>(base, path);
    const cellRow = table + load<usize>(own, CELL) * rowBytes;
    const lower = v128.load32_splat(own, LOWER_HAT);
    const upper = v128.load32_splat(own, UPPER_HAT);
    const highest = load<f64>(pair, HIGHEST);
    let cell = levelAmong(stocks, last, levels.origin, levels.density, load<f64>(pair, LOWEST) + day.tolerance);
    let fill = cell;
    let empty = cell;
    do {
      const hats = hatsAt(at<f32>(cellRow, cell), rowBytes, lower, upper);
      const marginals = plusTerms(hats, at<f32>(termRows, cell), rowBytes, own, termBytes);
      const real = (1 << min(4, last - cell)) - 1;
      fill += popcnt(real & i32x4.bitmask(f32x4.gt(marginals, v128.load32_splat(pair, PRICES))));
      empty += popcnt(real & i32x4.bitmask(f32x4.gt(marginals, v128.load32_splat(pair, PRICES + 4))));
      cell += 4;
    } while (cell < last && get<f64>(stocks, cell) < highest);
    store<i32>(pair, fill, TARGETS);
    store<i32>(pair, empty, TARGETS + 4);
  }
}
