// Runs a policy on fresh paths.
import { exposureOf, pairCash, terminalCash, terminalSlope } from '../day/cash';
import { StorageDay } from '../day/records';
import {
  addTo,
  at,
  clear,
  CLOSING_LEVELS,
  CLOSING_SHARES,
  CLOSINGS,
  copy,
  FEATURES,
  get,
  INDEX_RATIOS,
  inlined,
  OPENED,
  pointed,
  put,
  ROW,
  scratch,
  SPOTS,
  STATE,
  STOCKS,
  TODAY,
  TOMORROW,
} from '../memory';
import { advance } from '../paths/factor-step';
import { PathDate } from '../paths/records';
import { fillSpots, netOfIndex } from '../paths/simulate';
import { opensPeriod, periodPenalty } from '../period/members';
import { chooseClosings } from '../policy/choose';
import { Basis } from '../policy/records';
import { DENSE, fillFeatures } from '../policy/regressors';
import { BLOCK } from '../records';
import { loadWidened, madd, madd64, neighbours, total } from '../vector-math';
import { DaySums, ForwardJob, VISITING_PATHS } from './records';
import { countVisits, locateAmongMembers, locateClosings } from './stocks';

/** Paths that only pad the block stand still with no stock and no price, so they add nothing to a sum. */
function emptyPadding(livePaths: i32): void {
  for (let path = livePaths; path < BLOCK; path++) {
    put<f64>(scratch + STOCKS, path, 0);
    put<f64>(scratch + CLOSINGS, path, 0);
    put<f32>(scratch + SPOTS, path, 0);
  }
}

/** Adds the cash of each path's move from STOCKS to CLOSINGS, and writes the block's sums for the day. */
function settleDay(day: StorageDay, livePaths: i32, cash: usize, sums: DaySums): void {
  const base = scratch;
  const zero = f64x2.splat(0);
  let injected = zero;
  let withdrawn = zero;
  let injectedWorth = zero;
  let withdrawnWorth = zero;
  let held = zero;
  let prices = zero;
  for (let offset: usize = 0; offset < 2 * ROW; offset += 16) {
    const stocks = v128.load(base + offset, STOCKS);
    const closings = v128.load(base + offset, CLOSINGS);
    const spots = loadWidened(base + SPOTS + offset / 2);
    const rise = f64x2.pmax(f64x2.sub(closings, stocks), zero);
    const fall = f64x2.pmax(f64x2.sub(stocks, closings), zero);
    const net = pairCash(day, stocks, closings, rise, fall, spots);
    v128.store(cash + offset, f64x2.add(v128.load(cash + offset), net));
    injected = f64x2.add(injected, rise);
    withdrawn = f64x2.add(withdrawn, fall);
    injectedWorth = madd64(rise, spots, injectedWorth);
    withdrawnWorth = madd64(f64x2.add(fall, f64x2.splat(day.firmSale)), spots, withdrawnWorth);
    held = f64x2.add(held, closings);
    prices = f64x2.add(prices, spots);
  }
  sums.spot = total(prices);
  sums.injected = total(injected);
  sums.withdrawn = total(withdrawn) + day.firmSale * livePaths;
  sums.injectedWorth = total(injectedWorth);
  sums.withdrawnWorth = total(withdrawnWorth);
  sums.exposure = exposureOf(day, sums.injectedWorth, sums.withdrawnWorth);
  sums.stock = total(held);
}

function settleTerminal(day: StorageDay, livePaths: i32, cash: usize, sums: DaySums): void {
  for (let path = 0; path < livePaths; path++) {
    const closing = get<f64>(scratch + CLOSINGS, path);
    const spot = <f64>get<f32>(scratch + SPOTS, path);
    addTo<f64>(cash, path, terminalCash(day, closing, spot));
    sums.exposure += terminalSlope(day, closing) * spot;
  }
}

function settlePeriod(day: StorageDay, livePaths: i32, cash: usize): void {
  for (let path = 0; path < livePaths; path++) {
    addTo<f64>(cash, path, -periodPenalty(day, get<f64>(scratch + OPENED, path), get<f64>(scratch + CLOSINGS, path)));
  }
}

/** The day was settled at prices net of the strike's rise. Its sums are to be of the spot price, and of the index apart. */
function sumIndex(day: StorageDay, openStrike: f64, livePaths: i32, sums: DaySums): void {
  sums.index = sums.indexWorth = 0;
  for (let path = 0; path < livePaths; path++) {
    const ratio = <f64>get<f32>(scratch + INDEX_RATIOS, path);
    sums.index += ratio;
    sums.indexWorth += ratio * (day.firmSale + get<f64>(scratch + STOCKS, path) - get<f64>(scratch + CLOSINGS, path));
  }
  sums.spot += openStrike * (sums.index - livePaths);
  sums.withdrawnWorth += openStrike * (sums.indexWorth - sums.withdrawn);
  sums.exposure = exposureOf(day, sums.injectedWorth, sums.withdrawnWorth);
}

/** Adds each control times its coefficient at the path's closing stock. */
function addControls(basis: Basis, livePaths: i32, sums: usize): void {
  const rowBytes = <usize>basis.stride * 4;
  const firstRow = basis.coefficients + <usize>(basis.knotCount + basis.termCount) * rowBytes;
  const end = firstRow + <usize>basis.controlCount * rowBytes;
  const firstControl = FEATURES + DENSE + <usize>basis.termCount * ROW;
  for (let own = scratch; own < at<f32>(scratch, livePaths); own += 16, sums += 32) {
    const shares = v128.load(own, CLOSING_SHARES);
    let amounts = f32x4.splat(0);
    for (let row = firstRow, control = own + firstControl; row < end; row += rowBytes, control += ROW) {
      const first = neighbours(row, own + CLOSING_LEVELS);
      const second = neighbours(row, own + CLOSING_LEVELS + 8);
      const below = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
      const rise = f32x4.sub(v128.shuffle<f32>(first, second, 1, 3, 5, 7), below);
      amounts = madd(madd(rise, shares, below), v128.load(control), amounts);
    }
    const upper = v128.shuffle<f64>(amounts, amounts, 1, 1);
    v128.store(sums, f64x2.add(v128.load(sums), f64x2.promote_low_f32x4(amounts)));
    v128.store(sums, f64x2.add(v128.load(sums, 16), f64x2.promote_low_f32x4(upper)), 16);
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

/** Plays one day for a block whose SPOTS and FEATURES are in the scratch area. */
function playDay(job: ForwardJob, index: i32, date: i32, livePaths: i32): void {
  const dateCount = job.paths.dateCount;
  const day = pointed<StorageDay>(job.days, date);
  const sums = inlined<DaySums>(job.sums, index * dateCount + date);
  const cash = at<f64>(job.cash, index * BLOCK);
  const basis = pointed<Basis>(job.bases, date);
  if (opensPeriod(day)) copy(scratch + OPENED, scratch + STOCKS, 2 * ROW);
  chooseClosings(day, basis, livePaths);
  emptyPadding(livePaths);
  settleDay(day, livePaths, cash, sums);
  if (day.period && day.daysLeft === 0) settlePeriod(day, livePaths, cash);
  if (job.paths.rows > job.paths.factors)
    sumIndex(day, pointed<PathDate>(job.paths.dates, date).openStrike, livePaths, sums);
  const visiting = (job.firstBlock + index) * BLOCK < VISITING_PATHS;
  if (visiting) {
    locateClosings(day, day.shown, livePaths);
    countVisits(day.shown, livePaths, at<i32>(job.visits, date * job.widest));
  }
  if (day.closing.starts) locateAmongMembers(day, livePaths);
  else if (!visiting || day.shown !== day.closing) locateClosings(day, day.closing, livePaths);
  if (day.terminal) settleTerminal(day, livePaths, cash, sums);
  else addControls(basis, livePaths, at<f64>(job.controls, index * BLOCK));
  copy(scratch + STOCKS, scratch + CLOSINGS, 2 * ROW);
}

export function forwardBlock(job: ForwardJob, index: i32): void {
  const paths = job.paths;
  const block = job.firstBlock + index;
  const opening = get<f64>(pointed<StorageDay>(job.days, 0).opening.stocks, 0);
  for (let path = 0; path < BLOCK; path++) put<f64>(scratch + STOCKS, path, opening);
  clear(at<f64>(job.cash, index * BLOCK), 2 * ROW);
  clear(at<f64>(job.controls, index * BLOCK), 2 * ROW);
  clear(job.surprises + <usize>(index * job.months) * ROW, <usize>job.months * ROW);
  clear(scratch + STATE, <usize>paths.rows * 2 * ROW);

  advance(paths, block, 0, scratch + STATE, scratch + TODAY);
  for (let date = 0; date < paths.dateCount; date++) {
    const today = scratch + (date & 1 ? TOMORROW : TODAY);
    const tomorrow = scratch + (date & 1 ? TODAY : TOMORROW);
    fillSpots(scratch + SPOTS, paths, date, today);
    addSurprises(pointed<StorageDay>(job.days, date), job.surprises + <usize>(index * job.months) * ROW);
    netOfIndex(scratch + SPOTS, paths, date, today);
    if (date + 1 < paths.dateCount) {
      advance(paths, block, date + 1, scratch + STATE, tomorrow);
      fillFeatures(pointed<Basis>(job.bases, date), paths.factors, today, tomorrow, scratch + FEATURES);
    }
    playDay(job, index, date, min(BLOCK, job.pathCount - block * BLOCK));
  }
}
