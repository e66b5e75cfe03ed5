// Runs a policy, or given plans, on fresh paths.
import {
  bestMove,
  cashFixed,
  cashSlope,
  chosenLevel,
  chosenShare,
  chosenStock,
  considerStock,
  highest,
  levelOf,
  lowest,
  shareOf,
  terminalCash,
  terminalSlope,
} from './decision';
import { CELL, DENSE, fillFeatures, LOWER_HAT, UPPER_HAT } from './features';
import {
  addTo,
  at,
  clear,
  CONTINUATION,
  FEATURES,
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
  VISITS,
} from './memory';
import { fillSpots } from './paths';
import { Basis, BLOCK, DaySums, ForwardJob, StorageDay } from './records';
import { advance } from './step';
import { madd } from './vector-math';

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
  const rowBytes = <usize>basis.stride * 4;
  const cellRow = load<usize>(features, CELL) * rowBytes;
  const termsEnd = features + DENSE + <usize>basis.termCount * ROW;
  for (let level = first; level <= last; level += 4) {
    const column = at<f32>(basis.coefficients, level);
    let sum = f32x4.mul(v128.load(column + cellRow), v128.load32_splat(features, LOWER_HAT));
    sum = madd(v128.load(column + cellRow + rowBytes), v128.load32_splat(features, UPPER_HAT), sum);
    let address = column + <usize>basis.knotCount * rowBytes;
    for (let row = features + DENSE; row < termsEnd; row += ROW, address += rowBytes) {
      sum = madd(v128.load(address), v128.load32_splat(row), sum);
    }
    v128.store(at<f64>(values, level), f64x2.promote_low_f32x4(sum));
    v128.store(at<f64>(values, level), f64x2.promote_low_f32x4(v128.shuffle<f64>(sum, sum, 1, 1)), 16);
  }
}

/** The continuation at every closing level when the factors stand at `snapshot`'s first path. */
export function continuationAt(day: StorageDay, basis: Basis, factors: i32, snapshot: usize, values: usize): void {
  fillFeatures(basis, factors, snapshot, snapshot, scratch + FEATURES);
  fillContinuation(day, basis, scratch + FEATURES, day.forward, 0, day.closing.count - 1, values);
}

/** The day's controls at the closing stock just chosen. @inline */
function chosenControls(basis: Basis, features: usize): f64 {
  let address = at<f32>(basis.coefficients, (basis.knotCount + basis.termCount) * basis.stride + chosenLevel);
  const start = features + DENSE + <usize>basis.termCount * ROW;
  let sum = f32x4.splat(0);
  for (let row = start; row < start + <usize>basis.controlCount * ROW; row += ROW, address += <usize>basis.stride * 4) {
    sum = madd(v128.load64_zero(address), v128.load32_splat(row), sum);
  }
  const below = <f64>f32x4.extract_lane(sum, 0);
  return below + chosenShare * (<f64>f32x4.extract_lane(sum, 1) - below);
}

function runDay(job: ForwardJob, date: i32, firstPath: i32, livePaths: i32, sums: DaySums): void {
  const day = pointed<StorageDay>(job.days, date);
  const basis = job.bases ? pointed<Basis>(job.bases, date) : changetype<Basis>(0);
  const base = scratch;
  let flows = f64x2.splat(0);
  let worths = flows;
  let exposure: f64 = 0;
  let held: f64 = 0;
  for (let path = 0; path < livePaths; path++) {
    const stock = get<f64>(base + STOCKS, path);
    const spot = <f64>get<f32>(base + SPOTS, path);
    considerStock(day, stock);
    let closing: f64, nearest: i32;
    if (job.bases) {
      const features = at<f32>(base + FEATURES, path);
      const first = levelOf(day, lowest);
      const last = levelOf(day, highest);
      fillContinuation(day, basis, features, spot, first, last + 1, base + CONTINUATION);
      bestMove(day, stock, spot, base + CONTINUATION, 8, first, last);
      closing = chosenStock;
      nearest = chosenLevel + <i32>(chosenShare > 0.5);
      if (!day.terminal) addTo<f64>(job.controls, firstPath + path, chosenControls(basis, features));
    } else {
      closing = get<f64>(job.plans, (firstPath + path) * job.paths.dateCount + date);
      nearest = levelOf(day, closing);
      nearest += <i32>(shareOf(day, nearest, closing) > 0.5);
    }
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
    put<i32>(base + VISITS, path, nearest);
  }
  sums.injected = f64x2.extract_lane(flows, 0);
  sums.withdrawn = f64x2.extract_lane(flows, 1);
  sums.injectedWorth = f64x2.extract_lane(worths, 0);
  sums.withdrawnWorth = f64x2.extract_lane(worths, 1);
  sums.exposure = exposure;
  sums.stock = held;
}

/** Counts are whole numbers, so the order in which threads add them does not matter. */
function countVisits(job: ForwardJob, date: i32, livePaths: i32): void {
  const counts = scratch + CONTINUATION;
  const levels = pointed<StorageDay>(job.days, date).closing.count;
  clear(counts, <usize>levels * 4);
  for (let path = 0; path < livePaths; path++) addTo<i32>(counts, get<i32>(scratch + VISITS, path), 1);
  for (let level = 0; level < levels; level++) {
    const count = get<i32>(counts, level);
    if (count > 0) atomic.add<i32>(at<i32>(job.visits, date * job.widest + level), count);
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
    if (job.visits) countVisits(job, date, livePaths);
  }
}
