/**
 * The stocks that keep a period's firm limits. Within a period they are one range a day: where step ratchets would leave
 * a gap, the stocks beyond it are given up.
 */
import { toIso } from '../../case/days';
import { figure, inputError, type ProblemError } from '../../case/problem';
import { clamp } from '../../math/interpolation';
import type { SchedulePeriod } from '../periods';
import type { ScheduleDay } from './schedule';
import { reachedFrom, STOCK_TOLERANCE, UNDER_STEP, type StockRange } from './stock-sets';

/** A period within the other terms. `limits` is indexed like the band, from the opening stock. */
export interface BoundedPeriod {
  period: SchedulePeriod;
  days: ScheduleDay[];
  limits: StockRange[];
  volume: number;
}

const SAMPLES = 32;
const HALVINGS = 48;
const RELIEF_HALVINGS = 30;

/** The lowest stock such that it, and every stock above it, can close the day at the target or higher. */
function lowestLeadingTo(target: number, { rates, injectionShare }: ScheduleDay, volume: number): number {
  for (let index = rates.length - 1, top = target; index >= 0; index--) {
    const { from, injection, injectionSlope } = rates[index];
    if (from > top) continue;
    const [start, rise] = [from + injectionShare * injection, 1 + injectionShare * injectionSlope];
    if (start + rise * (top - from) < target - STOCK_TOLERANCE * volume) return top;
    if (start < target) return Math.min(top, from + (target - start) / Math.max(rise, STOCK_TOLERANCE));
    top = from;
  }
  return -Infinity;
}

/** The highest stock such that it, and every stock under it, can close the day at the target or lower. */
function highestLeadingTo(target: number, { rates, withdrawalShare }: ScheduleDay, volume: number): number {
  for (let index = 0; index < rates.length; index++) {
    const { from, withdrawal, withdrawalSlope } = rates[index];
    const end = index + 1 < rates.length ? rates[index + 1].from : Infinity;
    if (end <= target) continue;
    const [start, rise] = [from - withdrawalShare * withdrawal, 1 - withdrawalShare * withdrawalSlope];
    if (from > target && start > target + STOCK_TOLERANCE * volume) return from - UNDER_STEP * volume;
    if (rise > 0 && start + rise * (end - from) > target) return from + (target - start) / rise;
  }
  return Infinity;
}

/** From the period's opening to its close: the stocks from which its change can still end within `change`. */
export function leadingToChange(
  { period, days, limits, volume }: BoundedPeriod,
  opened: number,
  change: StockRange = { low: period.floor?.change ?? -Infinity, high: period.ceiling?.change ?? Infinity },
): StockRange[] {
  const ranges: StockRange[] = [];
  let [low, high] = [opened + change.low, opened + change.high];
  for (let index = period.last + 1; index > period.first; index--) {
    const range = { low: Math.max(low, limits[index].low), high: Math.min(high, limits[index].high) };
    ranges.push(range);
    low = lowestLeadingTo(range.low, days[index - 1], volume);
    high = highestLeadingTo(range.high, days[index - 1], volume);
  }
  return [...ranges, { low, high }].reverse();
}

/** The stocks that a period can pass through, from its opening to its close, if it opens at feasible stocks. */
export function rangesFrom(bounded: BoundedPeriod, lowest: number, highest = lowest): StockRange[] {
  const { period, days, limits, volume } = bounded;
  const floors = leadingToChange(bounded, lowest);
  const ceilings = highest === lowest ? floors : leadingToChange(bounded, highest);
  const ranges = [{ low: lowest, high: highest }];
  for (let at = 1; at < floors.length; at++) {
    const reached = reachedFrom([ranges[at - 1]], days[period.first + at - 1], volume);
    const limit = limits[period.first + at];
    const low = clamp(Math.min(Math.max(reached[0].low, floors[at].low), ceilings[at].high), limit.low, limit.high);
    ranges.push({ low, high: clamp(Math.min(reached[reached.length - 1].high, ceilings[at].high), low, limit.high) });
  }
  return ranges;
}

/** Negative by the volume that is missing if the period cannot be kept from this opening stock. */
function marginFrom(bounded: BoundedPeriod, opened: number): number {
  const [{ low, high }, ...later] = leadingToChange(bounded, opened);
  return later.reduce(
    (least, range) => Math.min(least, range.high - range.low),
    Math.min(opened - low, high - opened, 0),
  );
}

/** The margin is concave under constant rates, and nearly so under ratchets, so the best sample has the best stock beside it. */
function bestOpening(bounded: BoundedPeriod, samples: number[]): { opened: number; margin: number } {
  const tried = samples.map((opened) => ({ opened, margin: marginFrom(bounded, opened) }));
  const best = tried.reduce((most, each) => (each.margin > most.margin ? each : most));
  const at = tried.indexOf(best);
  let [low, high] = [samples[Math.max(0, at - 1)], samples[Math.min(samples.length - 1, at + 1)]];
  for (let turn = 0; best.margin < 0 && turn < 2 * HALVINGS; turn++) {
    const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
    if (marginFrom(bounded, left) < marginFrom(bounded, right)) low = left;
    else high = right;
  }
  const margin = marginFrom(bounded, low);
  return margin > best.margin ? { opened: low, margin } : best;
}

/** By how much one of the period's limits must give way before the period can be kept. Undefined if that is not enough. */
function leastRelief(bounded: BoundedPeriod, samples: number[], side: 'floor' | 'ceiling'): number | undefined {
  const { period, volume } = bounded;
  const limit = period[side];
  if (!limit) return undefined;
  const isKept = (relief: number): boolean => {
    const eased = { ...period, [side]: { ...limit, change: limit.change + (side === 'floor' ? -relief : relief) } };
    return bestOpening({ ...bounded, period: eased }, samples).margin >= -STOCK_TOLERANCE * volume;
  };
  let [low, high] = [0, Math.abs(limit.change) + volume];
  if (!isKept(high)) return undefined;
  for (let turn = 0; turn < RELIEF_HALVINGS; turn++) {
    const middle = (low + high) / 2;
    if (isKept(middle)) high = middle;
    else low = middle;
  }
  return high;
}

function unkept(bounded: BoundedPeriod, samples: number[], missing: number): ProblemError {
  const { period, days, volume } = bounded;
  const floorAlone = bestOpening({ ...bounded, period: { ...period, ceiling: undefined } }, samples).margin;
  const side = floorAlone < -STOCK_TOLERANCE * volume || !period.ceiling ? 'floor' : 'ceiling';
  const limit = period[side];
  const dates = `from ${toIso(days[period.first].day)} to ${toIso(days[period.last].day)}`;
  const gap = figure(Number((leastRelief(bounded, samples, side) ?? missing).toPrecision(6)));
  const cause = `cannot be kept ${dates}. With the daily rates and the other limits, the nearest schedule misses it by about ${gap}`;
  if (!limit) return inputError(`The ratchets ${cause}.`, 'contract.periodLimits');
  return inputError(`${limit.field} is ${figure(limit.stated)}, which ${cause}.`, limit.field);
}

/** The opening stocks from which the period can be kept. Throws if there is none. */
export function feasibleOpenings(bounded: BoundedPeriod): StockRange {
  const { low, high } = bounded.limits[bounded.period.first];
  const count = high > low ? SAMPLES : 0;
  const samples = Array.from({ length: count + 1 }, (_, at) =>
    at === count ? high : low + ((high - low) * at) / count,
  );
  const best = bestOpening(bounded, samples);
  if (best.margin < -STOCK_TOLERANCE * bounded.volume) throw unkept(bounded, samples, -best.margin);

  const keeps = (opened: number): boolean => marginFrom(bounded, opened) >= best.margin - 1e-13 * bounded.volume;
  const edge = (outward: number[]): number => {
    const failing = outward.findIndex((opened) => !keeps(opened));
    if (failing < 0) return outward.at(-1) ?? best.opened;
    let [inside, outside] = [outward[failing - 1] ?? best.opened, outward[failing]];
    for (let turn = 0; turn < HALVINGS; turn++) {
      const middle = (inside + outside) / 2;
      if (keeps(middle)) inside = middle;
      else outside = middle;
    }
    const round = Number(inside.toPrecision(10));
    return keeps(round) ? clamp(round, low, high) : inside;
  };
  return {
    low: edge(samples.filter((opened) => opened < best.opened).reverse()),
    high: edge(samples.filter((opened) => opened > best.opened)),
  };
}
