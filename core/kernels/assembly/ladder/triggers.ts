import { bestFrom, chosenStock } from '../day/best-move';
import { buyFixed, sellFixed } from '../day/cash';
import { levelOf, shareOf } from '../day/levels';
import { canHold, highest, lowest } from '../day/reach';
import { StorageDay } from '../day/records';
import { get, put } from '../memory';

/** NaN in a gap. */
function valueAt(day: StorageDay, values: usize, stock: f64): f64 {
  const level = levelOf(day, stock);
  const share = shareOf(day, level, stock);
  const below = get<f64>(values, level);
  return share === 0 ? below : share < 0 ? NaN : below + share * (get<f64>(values, level + 1) - below);
}

/**
 * Given the continuation `values`, f64[level], writes three f64: the best closing stock at the forward price, the spot
 * price under which injecting beats holding, and the one over which withdrawing does. A trigger is infinite where that
 * move, or holding, is not allowed.
 */
export function findTriggers(day: StorageDay, stock: f64, values: usize, results: usize): void {
  bestFrom(day, stock, day.forward, values, 8);
  let injectBelow: f64 = -Infinity;
  let withdrawAbove: f64 = Infinity;
  const held = canHold(day, stock) ? valueAt(day, values, stock) : NaN;
  for (let level = levelOf(day, lowest); level <= levelOf(day, highest) + 1; level++) {
    const closing = min(max(get<f64>(day.closing.stocks, level), lowest), highest);
    // Over a sliver of stock, rounding in the values would swamp their slope.
    if (abs(closing - stock) <= max(day.tolerance, 1e-3 * (highest - lowest))) continue;
    const unitValue = (valueAt(day, values, closing) - held) / (closing - stock);
    if (isNaN(unitValue)) continue;
    if (closing > stock) injectBelow = max(injectBelow, (unitValue - buyFixed) / day.buySlope);
    else withdrawAbove = min(withdrawAbove, (unitValue - sellFixed) / day.sellSlope);
  }
  put<f64>(results, 0, chosenStock);
  put<f64>(results, 1, injectBelow);
  put<f64>(results, 2, withdrawAbove);
}
