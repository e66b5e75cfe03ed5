// The value of a path whose period opened between two members' stocks. It is taken from both at the same volume moved
// so far, or as near to that as their bands allow. On the period's last day the closing levels are plain again.
import { levelAmong } from '../day/levels';
import { Levels, StorageDay } from '../day/records';
import { get } from '../memory';
import { Period } from './records';

// What findMembers found. Each member's levels run from its first to its last.
let opening: f64 = 0;
let lowerFirst: i32 = 0;
let lowerLast: i32 = 0;
let upperFirst: i32 = 0;
let upperLast: i32 = 0;
/** The upper member's weight, and how far its opening stock lies above the lower one's. */
export let weight: f64 = 0;
let apart: f64 = 0;
/** The closing stocks between the two members' bands. */
export let bandLow: f64 = 0;
export let bandHigh: f64 = 0;
/** The nearer member's levels, which stand for the path's own stocks less `shift`. */
export let nearFirst: i32 = 0;
export let nearLast: i32 = 0;
export let shift: f64 = 0;

/** @inline */
export function periodOf(day: StorageDay): Period {
  return changetype<Period>(day.period);
}

/** Whether the day's opening stock is also its period's. @inline */
export function opensPeriod(day: StorageDay): bool {
  return day.period !== 0 && day.daysLeft === periodOf(day).dayCount - 1;
}

/** Where a member's levels start. Among plain levels, as on the period's first morning, each member has one. @inline */
export function memberStart(levels: Levels, member: i32): i32 {
  return levels.starts ? get<i32>(levels.starts, member) : member;
}

export function findMembers(day: StorageDay, opened: f64): void {
  const closing = day.closing;
  opening = opened;
  weight = apart = shift = 0;
  lowerFirst = upperFirst = 0;
  lowerLast = upperLast = closing.count - 1;
  if (closing.starts) {
    const openings = periodOf(day).openings;
    const last = openings.count - 1;
    const member = levelAmong(openings.stocks, last, openings.origin, openings.density, opened + day.tolerance);
    const above = opened - get<f64>(openings.stocks, member);
    const upper = member + <i32>(member < last && above > day.tolerance);
    if (upper > member) {
      apart = get<f64>(openings.stocks, upper) - get<f64>(openings.stocks, member);
      weight = above / apart;
      shift = weight > 0.5 ? above - apart : above;
    }
    lowerFirst = memberStart(closing, member);
    lowerLast = memberStart(closing, member + 1) - 1;
    upperFirst = memberStart(closing, upper);
    upperLast = memberStart(closing, upper + 1) - 1;
  }
  nearFirst = weight > 0.5 ? upperFirst : lowerFirst;
  nearLast = weight > 0.5 ? upperLast : lowerLast;
  bandLow = (1 - weight) * get<f64>(closing.stocks, lowerFirst) + weight * get<f64>(closing.stocks, upperFirst);
  bandHigh = (1 - weight) * get<f64>(closing.stocks, lowerLast) + weight * get<f64>(closing.stocks, upperLast);
}

/** The last of a member's levels at or under a stock; its first if there is none. @inline */
export function levelWithin(day: StorageDay, first: i32, last: i32, stock: f64): i32 {
  const stocks = day.closing.stocks;
  const raised = stock + day.tolerance;
  const bottom = get<f64>(stocks, first);
  const place = (raised - bottom) / (get<f64>(stocks, last) - bottom + day.tolerance);
  let level = first + <i32>(min(max(place, 0), 1) * (last - first));
  while (level > first && get<f64>(stocks, level) > raised) level--;
  while (level < last && get<f64>(stocks, level + 1) <= raised) level++;
  return level;
}

/** @inline */
function shareWithin(day: StorageDay, level: i32, last: i32, stock: f64): f64 {
  const below = get<f64>(day.closing.stocks, level);
  if (level === last || stock - below <= day.tolerance) return 0;
  return (stock - below) / (get<f64>(day.closing.stocks, level + 1) - below);
}

// What locate found: in each member, a level and the share of the way to the next.
export let lowerLevel: i32 = 0;
export let lowerShare: f64 = 0;
export let upperLevel: i32 = 0;
export let upperShare: f64 = 0;

/** Finds a stock in each member, such that their weighted mean is the closing stock. @inline */
export function locate(day: StorageDay, closing: f64): void {
  const stocks = day.closing.stocks;
  let lower = closing;
  if (weight > 0) {
    const inside = min(max(closing, bandLow), bandHigh);
    const rest = 1 - weight;
    const least = max(get<f64>(stocks, lowerFirst), (inside - weight * get<f64>(stocks, upperLast)) / rest);
    const most = min(get<f64>(stocks, lowerLast), (inside - weight * get<f64>(stocks, upperFirst)) / rest);
    lower = min(max(inside - weight * apart, least), most);
    const upper = (inside - rest * lower) / weight;
    upperLevel = levelWithin(day, upperFirst, upperLast, upper);
    upperShare = shareWithin(day, upperLevel, upperLast, upper);
  }
  lowerLevel = levelWithin(day, lowerFirst, lowerLast, lower);
  lowerShare = shareWithin(day, lowerLevel, lowerLast, lower);
}

/** What a closing stock costs in a period that opened at `opened`: nothing but on its last day. @inline */
export function periodPenalty(day: StorageDay, opened: f64, closing: f64): f64 {
  if (day.daysLeft > 0) return 0;
  const period = periodOf(day);
  return period.penalty * max(0, max(period.wantedLow - (closing - opened), closing - opened - period.wantedHigh));
}

/** @inline */
function blend<T>(values: usize, stride: usize, level: i32, share: f64): f64 {
  const address = values + <usize>level * stride;
  const below = <f64>load<T>(address);
  return share > 0 ? below + share * (<f64>load<T>(address + stride) - below) : below;
}

/** The value of a closing stock, less its penalty. Level i's is a T at `values + i × stride`. */
export function memberValue<T>(day: StorageDay, closing: f64, values: usize, stride: usize): f64 {
  locate(day, closing);
  let value = blend<T>(values, stride, lowerLevel, lowerShare);
  if (weight > 0) value += weight * (blend<T>(values, stride, upperLevel, upperShare) - value);
  return value - periodPenalty(day, opening, closing);
}
