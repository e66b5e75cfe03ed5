// The closing stocks that are tried on a day of a period. Every one of them keeps the period's firm limits.
import { considerStock } from '../day/cash';
import { highest, lowest, narrowReach } from '../day/reach';
import { Ratchet, StorageDay } from '../day/records';
import { CHOICES, get, inlined, pointed, put, scratch } from '../memory';
import { bandHigh, bandLow, findMembers, levelWithin, nearFirst, nearLast, periodOf, shift } from './members';

// These two are those of core/contracts/storage/period-band.ts.

function lowestLeadingTo(day: StorageDay, target: f64): f64 {
  let top = target;
  for (let index = day.ratchetCount - 1; index >= 0; index--) {
    const row = inlined<Ratchet>(day.ratchets, index);
    if (row.from > top) continue;
    const start = row.from + day.injectionShare * row.injection;
    const rise = 1 + day.injectionShare * row.injectionSlope;
    if (start + rise * (top - row.from) < target - day.tolerance) return top;
    if (start < target) return min(top, row.from + (target - start) / max(rise, day.tolerance));
    top = row.from;
  }
  return -Infinity;
}

function highestLeadingTo(day: StorageDay, target: f64, underStep: f64): f64 {
  for (let index = 0; index < day.ratchetCount; index++) {
    const row = inlined<Ratchet>(day.ratchets, index);
    const end = index + 1 < day.ratchetCount ? inlined<Ratchet>(day.ratchets, index + 1).from : Infinity;
    if (end <= target) continue;
    const start = row.from - day.withdrawalShare * row.withdrawal;
    const rise = 1 - day.withdrawalShare * row.withdrawalSlope;
    if (row.from > target && start > target + day.tolerance) return row.from - underStep;
    if (rise > 0 && start + rise * (end - row.from) > target) return row.from + (target - start) / rise;
  }
  return Infinity;
}

/** Narrows the reach to the stocks from which the limits can still be kept, going back from the period's last day. */
function keepLimits(day: StorageDay, opened: f64): void {
  const period = periodOf(day);
  let floor = opened + period.floor;
  let ceiling = opened + period.ceiling;
  for (let index = period.dayCount - 1; index >= period.dayCount - day.daysLeft; index--) {
    const later = pointed<StorageDay>(period.days, index);
    const stocks = later.shown.stocks;
    // Within the band's own edge, a bound adds nothing on the days before either.
    const loose = floor <= get<f64>(stocks, 0);
    const high = ceiling >= get<f64>(stocks, later.shown.count - 1);
    if (loose && high) return;
    floor = loose ? -Infinity : lowestLeadingTo(later, floor);
    ceiling = high ? Infinity : highestLeadingTo(later, ceiling, period.underStep);
  }
  narrowReach(floor, ceiling);
}

/** considerStock for a day of a period. */
export function considerInPeriod(day: StorageDay, stock: f64, opened: f64): void {
  considerStock(day, stock);
  findMembers(day, opened);
  // Under constant rates a mean of two feasible stocks is feasible, and a member's own band always is.
  if (day.daysLeft === 0 || (periodOf(day).underStep > 0 && shift !== 0)) keepLimits(day, opened);
  narrowReach(bandLow, bandHigh);
}

/** Adds a choice that is none of the first three. @inline */
function offer(day: StorageDay, count: i32, closing: f64): i32 {
  const inside = closing > lowest + day.tolerance && closing < highest - day.tolerance;
  if (!inside || abs(closing - get<f64>(scratch + CHOICES, 0)) <= day.tolerance) return count;
  put<f64>(scratch + CHOICES, count, closing);
  return count + 1;
}

/**
 * Writes the choices from the stock last considered to the CHOICES rows, and returns their number: holding or the
 * nearest to it, both edges of the reach, where a penalty sets in, and levels in between.
 */
export function listChoices(day: StorageDay, stock: f64, opened: f64): i32 {
  const period = periodOf(day);
  const held = min(max(stock, lowest), highest);
  let count = 0;
  put<f64>(scratch + CHOICES, count++, held);
  if (held - lowest > day.tolerance) put<f64>(scratch + CHOICES, count++, lowest);
  if (highest - held > day.tolerance) put<f64>(scratch + CHOICES, count++, highest);
  if (day.daysLeft === 0) count = offer(day, offer(day, count, opened + period.wantedLow), opened + period.wantedHigh);
  const first = levelWithin(day, nearFirst, nearLast, lowest - shift);
  const last = levelWithin(day, nearFirst, nearLast, highest - shift);
  const spacing = 1 + (last - first) / period.mostMoves;
  for (let level = first + 1, due = first + spacing; level <= last; level++) {
    if (level < due && !get<u8>(day.closing.landmarks, level)) continue;
    due = level + spacing;
    count = offer(day, count, get<f64>(day.closing.stocks, level) + shift);
  }
  return count;
}

/** For TypeScript: writes the lowest and the highest closing stock, then the choices, and returns how many those are. */
export function periodChoices(day: StorageDay, stock: f64, opened: f64, results: usize): i32 {
  considerInPeriod(day, stock, opened);
  const count = listChoices(day, stock, opened);
  put<f64>(results, 0, lowest);
  put<f64>(results, 1, highest);
  for (let index = 0; index < count; index++) put<f64>(results, 2 + index, get<f64>(scratch + CHOICES, index));
  return count;
}
