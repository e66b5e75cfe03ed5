// The closing stocks that a fitted policy chooses for a block of paths.
import { bestChoice, bestMove, chosenStock } from '../day/best-move';
import { considerStock, terminalCash } from '../day/cash';
import { levelOf } from '../day/levels';
import { between, highest, lowest, rateAt, withinBand } from '../day/reach';
import { StorageDay } from '../day/records';
import {
  at,
  CLOSINGS,
  CONTINUATION,
  FEATURES,
  get,
  HIGHEST,
  LOWEST,
  OPENED,
  put,
  scratch,
  SPOTS,
  STOCKS,
  TARGETS,
} from '../memory';
import { considerInPeriod } from '../period/choices';
import { locate, lowerLevel, upperLevel, weight } from '../period/members';
import { BLOCK } from '../records';
import { fitAt } from './fit';
import { Basis } from './records';
import { fillFeatures } from './regressors';
import { searchWithinReach } from './target-search';
import { findTargets } from './target-table';

/** A reach of fewer cells than this is quicker to search than the whole band. The first path's stands for its block's. */
const NARROW_REACH: f64 = 24;

/** Writes a path's continuation at the levels from `first` to `last`, as f64[level]. `features` points at the path. */
function fillContinuation(
  day: StorageDay,
  basis: Basis,
  features: usize,
  spot: f64,
  first: i32,
  last: i32,
  values: usize,
): void {
  if (day.terminal) {
    for (let level = first; level <= min(last, day.closing.count - 1); level++) {
      put<f64>(values, level, terminalCash(day, get<f64>(day.closing.stocks, level), spot));
    }
    return;
  }
  for (let level = first; level <= last; level += 4) {
    const sum = fitAt(basis, features, level);
    v128.store(at<f64>(values, level), f64x2.promote_low_f32x4(sum));
    v128.store(at<f64>(values, level), f64x2.promote_low_f32x4(v128.shuffle<f64>(sum, sum, 1, 1)), 16);
  }
}

/** The continuation at every closing level when the factors stand at `snapshot`'s first path. */
export function continuationAt(day: StorageDay, basis: Basis, factors: i32, snapshot: usize, values: usize): void {
  if (!day.terminal) fillFeatures(basis, factors, snapshot, snapshot, scratch + FEATURES);
  fillContinuation(day, basis, scratch + FEATURES, day.forward, 0, day.closing.count - 1, values);
}

/** The stocks of two paths' targets; `targets` points at one of the first path's. @inline */
function targetStocks(stocks: usize, targets: usize): v128 {
  return v128.load64_lane(
    at<f64>(stocks, load<i32>(targets, 8)),
    v128.load64_zero(at<f64>(stocks, load<i32>(targets))),
    1,
  );
}

function headForTargets(day: StorageDay, basis: Basis): void {
  const end = at<f64>(scratch, BLOCK);
  for (let pair = scratch; pair < end; pair += 16) {
    const stocks = v128.load(pair, STOCKS);
    v128.store(pair, withinBand(day, f64x2.sub(stocks, rateAt(day, stocks, false))), LOWEST);
    v128.store(pair, withinBand(day, f64x2.add(stocks, rateAt(day, stocks, true))), HIGHEST);
  }
  const reach = get<f64>(scratch + HIGHEST, 0) - get<f64>(scratch + LOWEST, 0);
  if (!basis.targets && reach * day.closing.density < NARROW_REACH) searchWithinReach(day, basis);
  else findTargets(day, basis, scratch + FEATURES);
  const levels = day.closing.stocks;
  for (let pair = scratch; pair < end; pair += 16) {
    const stocks = v128.load(pair, STOCKS);
    const wanted = between(stocks, targetStocks(levels, pair + TARGETS), targetStocks(levels, pair + TARGETS + 4));
    v128.store(pair, between(wanted, v128.load(pair, LOWEST), v128.load(pair, HIGHEST)), CLOSINGS);
  }
}

function searchMoves(day: StorageDay, basis: Basis): void {
  for (let path = 0; path < BLOCK; path++) {
    const stock = get<f64>(scratch + STOCKS, path);
    const spot = <f64>get<f32>(scratch + SPOTS, path);
    considerStock(day, stock);
    const first = levelOf(day, lowest);
    const last = levelOf(day, highest);
    fillContinuation(day, basis, at<f32>(scratch + FEATURES, path), spot, first, last + 1, scratch + CONTINUATION);
    bestMove(day, stock, spot, scratch + CONTINUATION, 8, first, last);
    put<f64>(scratch + CLOSINGS, path, chosenStock);
  }
}

function searchMembers(day: StorageDay, basis: Basis, livePaths: i32): void {
  const values = scratch + CONTINUATION;
  for (let path = 0; path < livePaths; path++) {
    const stock = get<f64>(scratch + STOCKS, path);
    const opened = get<f64>(scratch + OPENED, path);
    const spot = <f64>get<f32>(scratch + SPOTS, path);
    const features = at<f32>(scratch + FEATURES, path);
    considerInPeriod(day, stock, opened);
    locate(day, lowest);
    const lowerFrom = lowerLevel;
    const upperFrom = upperLevel;
    locate(day, highest);
    fillContinuation(day, basis, features, spot, lowerFrom, lowerLevel + 1, values);
    if (weight > 0) fillContinuation(day, basis, features, spot, upperFrom, upperLevel + 1, values);
    bestChoice(day, stock, opened, spot, values, 8);
    put<f64>(scratch + CLOSINGS, path, chosenStock);
  }
}

/** Fills the CLOSINGS row from the STOCKS, OPENED, SPOTS and FEATURES rows. */
export function chooseClosings(day: StorageDay, basis: Basis, livePaths: i32): void {
  if (day.period) searchMembers(day, basis, livePaths);
  else if (basis.marginals) headForTargets(day, basis);
  else searchMoves(day, basis);
}
