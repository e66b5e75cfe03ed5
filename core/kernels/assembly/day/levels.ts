// Finds a stock among the levels at which a day's closing value is held.
import { get } from '../memory';
import { Levels, StorageDay } from './records';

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
  return get<u8>(levels.gaps, level) ? -1 : (stock - below) / (get<f64>(levels.stocks, level + 1) - below);
}
