// Runs a policy, or given plans, on fresh paths.
import {
  bestMove,
  between,
  cashFixed,
  cashSlope,
  chosenStock,
  considerStock,
  highest,
  levelOf,
  lowest,
  terminalCash,
  terminalSlope,
} from './decision';
import { DENSE, fillFeatures } from './features';
import {
  addTo,
  at,
  clear,
  CONTINUATION,
  FEATURES,
  TARGETS,
  get,
  inlined,
  pointed,
  put,
  ROW,
  scratch,
  SPOTS,
  STATE,
  STOCKS,
  TODAY,
  TOMORROW,
  CLOSING_LEVELS,
  CLOSING_SHARES,
} from './memory';
import { fillSpots } from './paths';
import { Basis, BLOCK, DaySums, ForwardJob, StorageDay } from './records';
import { advance } from './step';
import { findTargets, fitAt } from './targets';
import { madd, neighbours } from './vector-math';

/** Writes a path's continuation at the levels from `first` to `last`, as f64[level]. `features` points at the path. @inline */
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
  fillFeatures(basis, factors, snapshot, snapshot, scratch + FEATURES);
  fillContinuation(day, basis, scratch + FEATURES, day.forward, 0, day.closing.count - 1, values);
}

/** Where a path's policy would take the stock last considered. @inline */
function policyClosing(day: StorageDay, basis: Basis, path: i32, stock: f64, spot: f64): f64 {
  if (basis.marginals) {
    const fill = get<f64>(day.closing.stocks, get<i32>(scratch + TARGETS, 2 * path));
    const empty = get<f64>(day.closing.stocks, get<i32>(scratch + TARGETS, 2 * path + 1));
    return between(between(stock, fill, empty), lowest, highest);
  }
  return searchedClosing(day, basis, path, stock, spot);
}

function searchedClosing(day: StorageDay, basis: Basis, path: i32, stock: f64, spot: f64): f64 {
  const first = levelOf(day, lowest);
  const last = levelOf(day, highest);
  fillContinuation(day, basis, at<f32>(scratch + FEATURES, path), spot, first, last + 1, scratch + CONTINUATION);
  bestMove(day, stock, spot, scratch + CONTINUATION, 8, first, last);
  return chosenStock;
}

function runDay(job: ForwardJob, date: i32, firstPath: i32, livePaths: i32, sums: DaySums): void {
  const day = pointed<StorageDay>(job.days, date);
  const basis = job.bases ? pointed<Basis>(job.bases, date) : changetype<Basis>(0);
  const base = scratch;
  if (job.bases && basis.marginals) findTargets(day, basis, base + FEATURES);
  let flows = f64x2.splat(0);
  let worths = flows;
  let exposure: f64 = 0;
  let held: f64 = 0;
  for (let path = 0; path < livePaths; path++) {
    const stock = get<f64>(base + STOCKS, path);
    const spot = <f64>get<f32>(base + SPOTS, path);
    considerStock(day, stock);
    const closing = job.bases
      ? policyClosing(day, basis, path, stock, spot)
      : get<f64>(job.plans, (firstPath + path) * job.paths.dateCount + date);
    const change = closing - stock;
    const linked = cashSlope(day, change) * spot;
    addTo<f64>(job.cash, firstPath + path, linked + cashFixed(day, stock, change));
    exposure += linked;
    if (day.terminal) {
      addTo<f64>(job.cash, firstPath + path, terminalCash(day, closing, spot));
      exposure += terminalSlope(day, closing) * spot;
    }
    const flow = f64x2.pmax(f64x2(change, -change), f64x2.splat(0));
    flows = f64x2.add(flows, flow);
    worths = f64x2.add(worths, f64x2.mul(flow, f64x2.splat(spot)));
    held += closing;
    put<f64>(base + STOCKS, path, closing);
  }
  sums.injected = f64x2.extract_lane(flows, 0);
  sums.withdrawn = f64x2.extract_lane(flows, 1);
  sums.injectedWorth = f64x2.extract_lane(worths, 0);
  sums.withdrawnWorth = f64x2.extract_lane(worths, 1);
  sums.exposure = exposure;
  sums.stock = held;
}

/** Finds each closing stock among the levels, and counts the visit. */
function locateClosings(job: ForwardJob, date: i32, livePaths: i32): void {
  const day = pointed<StorageDay>(job.days, date);
  const stocks = day.closing.stocks;
  const base = scratch;
  const counts = base + CONTINUATION;
  clear(base + CLOSING_LEVELS, ROW);
  clear(counts, <usize>day.closing.count * 4);
  for (let path = 0; path < livePaths; path++) {
    const closing = get<f64>(base + STOCKS, path);
    const level = levelOf(day, closing);
    const below = get<f64>(stocks, level);
    put<i32>(base + CLOSING_LEVELS, path, level);
    // Above the last level lies infinity, which makes this 0.
    put<f32>(base + CLOSING_SHARES, path, <f32>(closing - below) / <f32>(get<f64>(stocks, level + 1) - below));
  }
  for (let path = 0; path < livePaths; path++) {
    addTo<i32>(counts, get<i32>(base + CLOSING_LEVELS, path) + <i32>(get<f32>(base + CLOSING_SHARES, path) > 0.5), 1);
  }
  // Counts are whole numbers, so the order in which threads add them does not matter.
  for (let level = 0; level < day.closing.count; level++) {
    const count = get<i32>(counts, level);
    if (count > 0) atomic.add<i32>(at<i32>(job.visits, date * job.widest + level), count);
  }
}

/** Adds each control times its coefficient at the path's closing stock. */
function addControls(basis: Basis, livePaths: i32, sums: usize): void {
  const base = scratch;
  for (let row = basis.termCount; row < basis.termCount + basis.controlCount; row++) {
    const coefficients = at<f32>(basis.coefficients, (basis.knotCount + row) * basis.stride);
    const controls = base + FEATURES + DENSE + <usize>row * ROW;
    for (let offset: usize = 0; offset < <usize>livePaths * 4; offset += 16) {
      const first = neighbours(coefficients, base + CLOSING_LEVELS + offset);
      const second = neighbours(coefficients, base + CLOSING_LEVELS + offset + 8);
      const below = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
      const rise = f32x4.sub(v128.shuffle<f32>(first, second, 1, 3, 5, 7), below);
      const amounts = f32x4.mul(
        madd(rise, v128.load(base + offset, CLOSING_SHARES), below),
        v128.load(controls + offset),
      );
      const address = sums + 2 * offset;
      v128.store(address, f64x2.add(v128.load(address), f64x2.promote_low_f32x4(amounts)));
      v128.store(
        address,
        f64x2.add(v128.load(address, 16), f64x2.promote_low_f32x4(v128.shuffle<f64>(amounts, amounts, 1, 1))),
        16,
      );
    }
  }
}

function addSurprises(day: StorageDay, surprises: usize): void {
  const row = surprises + <usize>day.month * ROW;
  const forward = f32x4.splat(<f32>day.forward);
  for (let offset: usize = 0; offset < ROW; offset += 16) {
    v128.store(
      row + offset,
      f32x4.add(v128.load(row + offset), f32x4.sub(v128.load(scratch + SPOTS + offset), forward)),
    );
  }
}

export function forwardBlock(job: ForwardJob, index: i32): void {
  const paths = job.paths;
  const block = job.firstBlock + index;
  const firstPath = index * BLOCK;
  const livePaths = min(BLOCK, job.pathCount - block * BLOCK);
  const surprises = job.surprises + <usize>(index * job.months) * ROW;
  const opening = get<f64>(pointed<StorageDay>(job.days, 0).opening.stocks, 0);
  for (let path = 0; path < BLOCK; path++) put<f64>(scratch + STOCKS, path, opening);
  clear(at<f64>(job.cash, firstPath), 2 * ROW);
  clear(at<f64>(job.controls, firstPath), 2 * ROW);
  clear(surprises, <usize>job.months * ROW);
  clear(scratch + STATE, <usize>paths.factors * 2 * ROW);

  advance(paths, block, 0, scratch + STATE, scratch + TODAY);
  for (let date = 0; date < paths.dateCount; date++) {
    const today = scratch + (date & 1 ? TOMORROW : TODAY);
    const tomorrow = scratch + (date & 1 ? TODAY : TOMORROW);
    fillSpots(scratch + SPOTS, paths, date, today);
    if (date + 1 < paths.dateCount) {
      advance(paths, block, date + 1, scratch + STATE, tomorrow);
      if (job.bases) fillFeatures(pointed<Basis>(job.bases, date), paths.factors, today, tomorrow, scratch + FEATURES);
    }
    runDay(job, date, firstPath, livePaths, inlined<DaySums>(job.sums, index * paths.dateCount + date));
    addSurprises(pointed<StorageDay>(job.days, date), surprises);
    locateClosings(job, date, livePaths);
    if (job.bases && date + 1 < paths.dateCount)
      addControls(pointed<Basis>(job.bases, date), livePaths, at<f64>(job.controls, firstPath));
  }
}
