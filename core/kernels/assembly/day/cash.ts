// The one home of a day's cash. No other kernel reads a price, a cost or a terminal amount from a StorageDay.
//
//   cash = (withdrawn + firm sale) × selling price − injected × buying price − holding cost × closing stock
//          − idle cost × the unused share of the rate, plus the terminal amount on the last day.
//
// The searches want it as a unit price for each side plus a standing part, which does not depend on the move. So the
// holding cost is charged on the opening stock and added to both prices, and the idle cost is charged in full and given
// back for each unit moved. Everything is linear in the spot price: slope × spot + fixed.
import { madd, madd64 } from '../vector-math';
import { findReach, injectionRate, rateAt, withdrawalRate } from './reach';
import { StorageDay, Terminal } from './records';

/** The idle cost that each unit moved saves: all of it at the full rate. @inline */
function idleSaving(day: StorageDay, rate: v128): v128 {
  return v128.and(f64x2.div(f64x2.splat(day.idleCost), rate), f64x2.gt(rate, f64x2.splat(day.tolerance)));
}

// One stock, in double precision. considerStock comes first; the functions after it speak of that stock.

/** The parts of the two unit prices that do not move with the spot price. */
export let buyFixed: f64 = 0;
export let sellFixed: f64 = 0;

/** Finds the day's reach and unit prices from an opening stock. @inline */
export function considerStock(day: StorageDay, stock: f64): void {
  findReach(day, stock);
  buyFixed = day.buyFixed + day.holdingCost;
  sellFixed = day.sellFixed + day.holdingCost;
  if (day.idleCost > 0) {
    buyFixed -= f64x2.extract_lane(idleSaving(day, f64x2.splat(injectionRate)), 0);
    sellFixed += f64x2.extract_lane(idleSaving(day, f64x2.splat(withdrawalRate)), 0);
  }
}

/** @inline */
export function buyPrice(day: StorageDay, spot: f64): f64 {
  return day.buySlope * spot + buyFixed;
}

/** @inline */
export function sellPrice(day: StorageDay, spot: f64): f64 {
  return day.sellSlope * spot + sellFixed;
}

/** Whatever the move, the day brings standingSlope × spot + standingFixed. @inline */
function standingSlope(day: StorageDay): f64 {
  return day.firmSale * day.sellSlope;
}

/** @inline */
function standingFixed(day: StorageDay, stock: f64): f64 {
  return day.firmSale * day.sellFixed - day.holdingCost * stock - day.idleCost;
}

/** @inline */
export function standingCash(day: StorageDay, stock: f64, spot: f64): f64 {
  return standingSlope(day) * spot + standingFixed(day, stock);
}

/** The cash of a change of stock is cashSlope × spot + cashFixed. @inline */
export function cashSlope(day: StorageDay, change: f64): f64 {
  return standingSlope(day) - change * (change > 0 ? day.buySlope : day.sellSlope);
}

/** @inline */
export function cashFixed(day: StorageDay, stock: f64, change: f64): f64 {
  return standingFixed(day, stock) - change * (change > 0 ? buyFixed : sellFixed);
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

/** The cash of any move, with the terminal amount on the last day. It considers the stock itself. */
export function dayCash(day: StorageDay, stock: f64, closing: f64, spot: f64): f64 {
  considerStock(day, stock);
  const cash = cashSlope(day, closing - stock) * spot + cashFixed(day, stock, closing - stock);
  return day.terminal ? cash + terminalCash(day, closing, spot) : cash;
}

// Two paths, in double precision: what the fresh pass books.

/** Without the terminal amount. `injected` and `withdrawn` are the rise and the fall of the stock. @inline */
export function pairCash(
  day: StorageDay,
  stocks: v128,
  closings: v128,
  injected: v128,
  withdrawn: v128,
  spots: v128,
): v128 {
  const sold = f64x2.add(withdrawn, f64x2.splat(day.firmSale));
  const income = f64x2.mul(sold, madd64(spots, f64x2.splat(day.sellSlope), f64x2.splat(day.sellFixed)));
  const outlay = f64x2.mul(injected, madd64(spots, f64x2.splat(day.buySlope), f64x2.splat(day.buyFixed)));
  let net = f64x2.sub(income, madd64(closings, f64x2.splat(day.holdingCost), outlay));
  if (day.idleCost > 0) {
    net = madd64(injected, idleSaving(day, rateAt(day, stocks, true)), f64x2.sub(net, f64x2.splat(day.idleCost)));
    net = madd64(withdrawn, idleSaving(day, rateAt(day, stocks, false)), net);
  }
  return net;
}

/** The part of the cash that scales with the spot price, from each side's volume × spot price. @inline */
export function exposureOf(day: StorageDay, injectedWorth: f64, withdrawnWorth: f64): f64 {
  return day.sellSlope * withdrawnWorth - day.buySlope * injectedWorth;
}

// Single precision, for a policy that heads for target levels. Such a day has no idle cost.

/** The buying and the selling price of two paths, side by side, from the spot prices in the two low lanes. @inline */
export function pairPrices(day: StorageDay, spots: v128): v128 {
  const slopes = f32x4.demote_f64x2_zero(f64x2(day.buySlope, day.sellSlope));
  const fixeds = f32x4.demote_f64x2_zero(f64x2(day.buyFixed + day.holdingCost, day.sellFixed + day.holdingCost));
  return madd(
    v128.shuffle<f32>(spots, spots, 0, 0, 1, 1),
    v128.shuffle<f64>(slopes, slopes, 0, 0),
    v128.shuffle<f64>(fixeds, fixeds, 0, 0),
  );
}

/** A move to a given closing stock brings openingPrice × the opening stock + closingCash. @inline */
export function openingPrice(day: StorageDay, injecting: bool, spot: f32): f32 {
  return injecting ? <f32>day.buySlope * spot + <f32>day.buyFixed : <f32>day.sellSlope * spot + <f32>day.sellFixed;
}

/** @inline */
export function closingCash(day: StorageDay, closing: f32, price: f32, spot: f32): f32 {
  return <f32>standingCash(day, 0, spot) - closing * (price + <f32>day.holdingCost);
}
