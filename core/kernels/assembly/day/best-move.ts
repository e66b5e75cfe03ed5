// The best move from one stock at one spot price.
import { CHOICES, get, scratch } from '../memory';
import { considerInPeriod, listChoices } from '../period/choices';
import { findMembers, memberValue } from '../period/members';
import { buyPrice, considerStock, sellPrice, standingCash } from './cash';
import { levelOf, shareOf } from './levels';
import { canHold, highest, lowest, nearerEdge } from './reach';
import { StorageDay } from './records';

/** Holding wins a tie, so that rounding never makes a pointless trade. */
const HOLD_BONUS: f64 = 1e-13;

/** The closing stock that bestMove chose. */
export let chosenStock: f64 = 0;

/** The worth of a move to a stock between two levels, if it beats `best`; then it becomes the choice. @inline */
function tryBetween(best: f64, cash: f64, values: usize, stride: usize, level: i32, share: f64, closing: f64): f64 {
  const address = values + <usize>level * stride;
  const worth = cash + load<f64>(address) + share * (load<f64>(address + stride) - load<f64>(address));
  if (worth <= best) return best;
  chosenStock = closing;
  return worth;
}

/**
 * Chooses the best move from the stock last considered, and returns its cash plus continuation value. The
 * continuation is linear between levels, with level i at `values + i × stride`, so the best move ends on a level, at
 * a full rate, or where it began. `first` and `last` are the levels of the lowest and highest closing stocks.
 * @inline */
export function bestMove(
  day: StorageDay,
  stock: f64,
  spot: f64,
  values: usize,
  stride: usize,
  first: i32,
  last: i32,
): f64 {
  const stocks = day.closing.stocks;
  const buy = buyPrice(day, spot);
  const sell = sellPrice(day, spot);
  const lowShare = shareOf(day, first, lowest);
  const stranded = lowShare < 0 && first === last;
  const from = stranded ? nearerEdge(day, first) : first + <i32>(lowShare !== 0);
  const to = stranded ? from : last;

  // The best so far and its level ride in vector lanes, to keep the loop free of branches.
  let bestLanes = f64x2.splat(-Infinity);
  let levelLanes = i64x2.splat(first);
  for (let level = from; level <= to; level++) {
    const change = f64x2.splat(get<f64>(stocks, level) - stock);
    const price = v128.bitselect(f64x2.splat(buy), f64x2.splat(sell), f64x2.gt(change, f64x2.splat(0)));
    const bonus = v128.and(f64x2.eq(change, f64x2.splat(0)), f64x2.splat(HOLD_BONUS));
    const value = f64x2.add(v128.load64_splat(values + <usize>level * stride), bonus);
    const worth = f64x2.sub(value, f64x2.mul(change, price));
    levelLanes = v128.bitselect(i64x2.splat(level), levelLanes, f64x2.gt(worth, bestLanes));
    bestLanes = f64x2.pmax(bestLanes, worth);
  }
  let best = f64x2.extract_lane(bestLanes, 0);
  chosenStock = get<f64>(stocks, i32x4.extract_lane(levelLanes, 0));

  if (lowShare > 0) {
    const cash = (stock - lowest) * (lowest > stock ? buy : sell);
    best = tryBetween(best, cash, values, stride, first, lowShare, lowest);
  }
  const highShare = shareOf(day, last, highest);
  if (highShare > 0) {
    const cash = (stock - highest) * (highest > stock ? buy : sell);
    best = tryBetween(best, cash, values, stride, last, highShare, highest);
  }
  if (canHold(day, stock)) {
    const level = levelOf(day, stock);
    const share = shareOf(day, level, stock);
    if (share > 0) best = tryBetween(best, HOLD_BONUS, values, stride, level, share, stock);
  }
  return best + standingCash(day, stock, spot);
}

/** bestMove on a day of a period, after considerInPeriod. */
export function bestChoice(day: StorageDay, stock: f64, opened: f64, spot: f64, values: usize, stride: usize): f64 {
  const buy = buyPrice(day, spot);
  const sell = sellPrice(day, spot);
  let best = -Infinity;
  for (let index = 0, count = listChoices(day, stock, opened); index < count; index++) {
    const closing = get<f64>(scratch + CHOICES, index);
    const worth = (stock - closing) * (closing > stock ? buy : sell) + memberValue<f64>(day, closing, values, stride);
    if (index > 0 && worth <= best + HOLD_BONUS) continue;
    best = worth;
    chosenStock = closing;
  }
  return best + standingCash(day, stock, spot);
}

/** For TypeScript: the value of a closing stock on a day of a period, less its penalty, from f64[level]. */
export function periodValue(day: StorageDay, opened: f64, closing: f64, values: usize): f64 {
  findMembers(day, opened);
  return memberValue<f64>(day, closing, values, 8);
}

/** The best move from any stock. `opened` is the stock at which the day's period opened, if it is in one. */
export function bestFrom(day: StorageDay, stock: f64, opened: f64, spot: f64, values: usize, stride: usize): f64 {
  if (day.period) {
    considerInPeriod(day, stock, opened);
    return bestChoice(day, stock, opened, spot, values, stride);
  }
  considerStock(day, stock);
  return bestMove(day, stock, spot, values, stride, levelOf(day, lowest), levelOf(day, highest));
}
