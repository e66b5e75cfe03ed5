// One day's choice for one stock: what can be reached, what it pays, and which move is best.
import { get } from './memory';
import { idleSaving, rateAt, withinBand } from './rates';
import { Levels, StorageDay, Terminal } from './records';

/** Holding wins a tie, so that rounding never makes a pointless trade. */
const HOLD_BONUS: f64 = 1e-13;

// What considerStock found.
export let lowest: f64 = 0;
export let highest: f64 = 0;
/** Moving a unit costs, or brings, slope × spot + these. They include the holding and idle costs that it changes. */
export let buyFixed: f64 = 0;
export let sellFixed: f64 = 0;

/** The closing stock that bestMove chose. */
export let chosenStock: f64 = 0;

/** Finds the day's reach and unit costs from an opening stock. @inline */
export function considerStock(day: StorageDay, stock: f64): void {
  const stocks = f64x2.splat(stock);
  const injection = rateAt(day, stocks, true);
  const withdrawal = rateAt(day, stocks, false);
  lowest = f64x2.extract_lane(withinBand(day, f64x2.sub(stocks, withdrawal)), 0);
  highest = f64x2.extract_lane(withinBand(day, f64x2.add(stocks, injection)), 0);
  buyFixed = day.buyFixed + day.holdingCost;
  sellFixed = day.sellFixed + day.holdingCost;
  if (day.idleCost > 0) {
    buyFixed -= f64x2.extract_lane(idleSaving(day, injection), 0);
    sellFixed += f64x2.extract_lane(idleSaving(day, withdrawal), 0);
  }
}

/** The cash of a move from the stock last considered is cashSlope × spot + cashFixed. @inline */
export function cashSlope(day: StorageDay, change: f64): f64 {
  return -change * (change > 0 ? day.buySlope : day.sellSlope);
}

/** @inline */
export function cashFixed(day: StorageDay, stock: f64, change: f64): f64 {
  return -change * (change > 0 ? buyFixed : sellFixed) - day.holdingCost * stock - day.idleCost;
}

export function terminalSlope(day: StorageDay, stock: f64): f64 {
  const terminal = changetype<Terminal>(day.terminal);
  const excess = stock - terminal.target;
  return excess * (excess > 0 ? terminal.surplusSlope : terminal.shortfallSlope);
}

export function terminalCash(day: StorageDay, stock: f64, spot: f64): f64 {
  const terminal = changetype<Terminal>(day.terminal);
  const excess = stock - terminal.target;
  return terminalSlope(day, stock) * spot + excess * (excess > 0 ? terminal.surplusFixed : terminal.shortfallFixed);
}

/** levelOf with the fields of the Levels passed in, for a loop that would otherwise load them for every stock. @inline */
export function levelAmong(stocks: usize, last: i32, origin: f64, density: f64, raised: f64): i32 {
  // Adding 1.5 × 2⁵² leaves the nearest whole number in the low bits, which is far quicker than a checked conversion.
  const guess = <i32>reinterpret<i64>((raised - origin) * density + 6755399441055744.0);
  let level = max(0, min(guess, last));
  while (get<f64>(stocks, level) > raised && level > 0) level--;
  while (get<f64>(stocks, level + 1) <= raised) level++;
  return level;
}

/** The last level at or under a stock that is not under the first. @inline */
export function levelOf(day: StorageDay, stock: f64): i32 {
  const levels = day.closing;
  return levelAmong(levels.stocks, levels.count - 1, levels.origin, levels.density, stock + day.tolerance);
}

/** How far a stock lies from its level to the next: 0 if it is on the level, and −1 if it is in a gap. @inline */
export function shareOf(day: StorageDay, level: i32, stock: f64): f64 {
  const levels: Levels = day.closing;
  const below = get<f64>(levels.stocks, level);
  if (stock - below <= day.tolerance) return 0;
  return get<i32>(levels.gaps, level) ? -1 : (stock - below) / (get<f64>(levels.stocks, level + 1) - below);
}

/** @inline */
export function canHold(day: StorageDay, stock: f64): bool {
  return stock >= lowest - day.tolerance && stock <= highest + day.tolerance;
}

/** For when rounding leaves the whole reach just inside the gap above a level. */
export function nearerEdge(day: StorageDay, level: i32): i32 {
  const stocks = day.closing.stocks;
  return level + <i32>(get<f64>(stocks, level + 1) - highest < lowest - get<f64>(stocks, level));
}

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
  const buy = day.buySlope * spot + buyFixed;
  const sell = day.sellSlope * spot + sellFixed;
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
  return best - day.holdingCost * stock - day.idleCost;
}
