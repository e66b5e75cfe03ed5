// Rolling intrinsic's one step: find each path's best plan on its new curve, and trade into it if that pays.
import { cashFixed, cashSlope, considerStock, dayCash } from '../day/cash';
import { levelOf, shareOf } from '../day/levels';
import { highest, lowest, nearerEdge } from '../day/reach';
import { StorageDay } from '../day/records';
import { addTo, at, CHOICES, get, pointed, put, scratch, thread } from '../memory';
import { considerInPeriod, listChoices } from '../period/choices';
import { memberValue, opensPeriod, periodOf, periodPenalty } from '../period/members';
import { fillTerminalGains, stepBack } from './backward-step';
import { fillCurves, TILE_ROW } from './curves';
import { RetradeJob, TILE } from './records';

/** A smaller gain, as a share of the worth of a full store, may be the rounding of single precision. */
const LEAST_GAIN: f64 = 1e-6;
/** The move that is held wins by this much, so that rounding never makes a pointless trade. */
const KEEP_BONUS: f64 = 1e-7;

// The day that chooseClosing is deciding, and the best that it has found.
let price: f64 = 0;
let heldSlope: f64 = 0;
/** The stock at which the new plan opens the day's period. */
let opened: f64 = 0;
let bestGain: f64 = 0;
let bestClosing: f64 = 0;

/** @inline */
function offer(job: RetradeJob, day: StorageDay, stock: f64, closing: f64, later: f64): void {
  const sold = cashSlope(day, closing - stock) - heldSlope;
  const gain = sold * price - abs(sold) * job.halfSpread + cashFixed(day, stock, closing - stock) + later;
  if (gain <= bestGain) return;
  bestGain = gain;
  bestClosing = closing;
}

/** Offers a closing stock that may lie between levels, unless it is out of reach or in a gap. */
function offerStock(job: RetradeJob, day: StorageDay, stock: f64, closing: f64, gains: usize, bonus: f64): void {
  if (closing < lowest - day.tolerance || closing > highest + day.tolerance) return;
  if (day.period) {
    offer(job, day, stock, closing, memberValue<f32>(day, closing, gains, TILE_ROW) + bonus);
    return;
  }
  const level = levelOf(day, closing);
  const share = shareOf(day, level, closing);
  const below = <f64>get<f32>(gains, level * TILE);
  if (share === 0) offer(job, day, stock, closing, below + bonus);
  if (share > 0) offer(job, day, stock, closing, below + share * (get<f32>(gains, (level + 1) * TILE) - below) + bonus);
}

/** Sets bestClosing and bestGain. The plan that is held goes from `heldStock` to `heldClosing`. */
function chooseClosing(
  job: RetradeJob,
  day: StorageDay,
  stock: f64,
  heldStock: f64,
  heldClosing: f64,
  gains: usize,
): void {
  if (day.period) considerInPeriod(day, stock, opened);
  else considerStock(day, stock);
  heldSlope = cashSlope(day, heldClosing - heldStock);
  bestGain = -Infinity;
  offerStock(job, day, stock, heldClosing, gains, KEEP_BONUS);
  if (stock !== heldStock) offerStock(job, day, stock, stock + heldClosing - heldStock, gains, KEEP_BONUS);
  if (day.period) {
    for (let index = 0, count = listChoices(day, stock, opened); index < count; index++) {
      offerStock(job, day, stock, get<f64>(scratch + CHOICES, index), gains, 0);
    }
    return;
  }
  offerStock(job, day, stock, stock, gains, 0);
  offerStock(job, day, stock, lowest, gains, 0);
  offerStock(job, day, stock, highest, gains, 0);
  const first = levelOf(day, lowest);
  for (let level = first + 1; get<f64>(day.closing.stocks, level) < highest; level++) {
    offer(job, day, stock, get<f64>(day.closing.stocks, level), get<f32>(gains, level * TILE));
  }
  if (bestGain === -Infinity) bestClosing = get<f64>(day.closing.stocks, nearerEdge(day, first));
}

/** `path` indexes the path's entry for date 0. */
function openingStock(job: RetradeJob, path: i32, date: i32): f64 {
  if (date > 0) return get<f64>(job.closings, path + (date - 1) * TILE);
  return get<f64>(pointed<StorageDay>(job.days, 0).opening.stocks, 0);
}

function hold(job: RetradeJob, path: i32, plan: usize): void {
  let stock = openingStock(job, path, job.date);
  for (let date = job.date; date < job.dateCount; date++) {
    const day = pointed<StorageDay>(job.days, date);
    const closing = get<f64>(plan, date);
    considerStock(day, stock);
    put<f32>(job.slopes, path + date * TILE, <f32>cashSlope(day, closing - stock));
    put<f32>(job.fixeds, path + date * TILE, <f32>cashFixed(day, stock, closing - stock));
    put<f64>(job.closings, path + date * TILE, (stock = closing));
  }
}

/** Writes the path's best plan, and returns what trading into it gains. */
function findPlan(job: RetradeJob, path: i32, gains: usize, plan: usize): f64 {
  let stock = openingStock(job, path, job.date);
  let heldStock = stock;
  const today = pointed<StorageDay>(job.days, job.date);
  opened = openingStock(job, path, job.date - (today.period ? periodOf(today).dayCount - 1 - today.daysLeft : 0));
  let heldOpened = opened;
  let gain: f64 = 0;
  for (let date = job.date; date < job.dateCount; date++) {
    const day = pointed<StorageDay>(job.days, date);
    const entry = path + date * TILE;
    const heldClosing = get<f64>(job.closings, entry);
    price = get<f32>(job.prices, entry);
    if (opensPeriod(day)) {
      opened = stock;
      heldOpened = heldStock;
    }
    chooseClosing(job, day, stock, heldStock, heldClosing, at<f32>(gains, date * job.widest * TILE));
    if (date === job.date && job.exact && bestGain - get<f32>(job.fixeds, entry) <= LEAST_GAIN) return 0;
    if (stock !== heldStock || bestClosing !== heldClosing) {
      gain += dayCash(day, stock, bestClosing, price) - dayCash(day, heldStock, heldClosing, price);
      gain -= abs(cashSlope(day, bestClosing - stock) - heldSlope) * job.halfSpread;
    }
    if (day.period) gain += periodPenalty(day, heldOpened, heldClosing) - periodPenalty(day, opened, bestClosing);
    heldStock = heldClosing;
    put<f64>(plan, date, (stock = bestClosing));
  }
  return gain;
}

export function retradeTile(job: RetradeJob, tile: i32): void {
  const first = tile * job.dateCount * TILE;
  if (job.firstPlan) {
    for (let lane = 0; lane < TILE; lane++) hold(job, first + lane, job.firstPlan);
    return;
  }
  const dayGains = job.widest * TILE;
  const gains = job.work + thread * <usize>job.workBytes;
  const plan = at<f32>(gains, job.dateCount * dayGains);
  const last = job.dateCount - 1;
  if (job.curve) fillCurves(job, tile, at<f32>(job.prices, first));
  fillTerminalGains(job, first + last * TILE, at<f32>(gains, last * dayGains));
  for (let date = last; date > job.date; date--) {
    stepBack(job, date, first + date * TILE, at<f32>(gains, date * dayGains), at<f32>(gains, (date - 1) * dayGains));
  }
  for (let lane = 0; lane < TILE; lane++) {
    const gain = findPlan(job, first + lane, at<f32>(gains, lane), plan);
    if (gain <= LEAST_GAIN) continue;
    addTo<f64>(job.gains, tile * TILE + lane, gain);
    hold(job, first + lane, plan);
  }
}
