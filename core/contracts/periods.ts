/** Limits on a period's volume. A storage's and a swing's both become bounds on the change of the schedule's stock. */
import { toDay, toIso, type Day, type IsoDay } from '../case/days';
import { figure, inputError, tidy } from '../case/problem';
import type { StoragePeriod, SwingPeriod } from '../case/schema';
import { datesOf, idle, type Dates, type IdleTerm } from './idle';
import { resolveSpan } from './term';

type Row = StoragePeriod | SwingPeriod;

/** A bound on a period's change of stock, with the term that sets it. */
export interface ChangeLimit {
  change: number;
  field: string;
  stated: number;
}

export interface SchedulePeriod {
  /** Its first and last open days, counted from the schedule's first. */
  first: number;
  last: number;
  /** Firm bounds on the change of stock over those days. */
  floor?: ChangeLimit;
  ceiling?: ChangeLimit;
  /** Each unit by which the change misses this range costs the penalty, on the last day. */
  wanted: { low: number; high: number };
  penalty: number;
}

/** What each key bounds: the change of stock times `sign`, from below if it is a minimum. */
const BOUNDS = {
  minInjection: { sign: 1, minimum: true },
  maxInjection: { sign: 1, minimum: false },
  minWithdrawal: { sign: -1, minimum: true },
  maxWithdrawal: { sign: -1, minimum: false },
  min: { sign: -1, minimum: true },
  max: { sign: -1, minimum: false },
} as const;
type BoundKey = keyof typeof BOUNDS;
type AnyRow = Dates & Partial<Record<BoundKey | 'shortfallPenalty' | 'withdrawn' | 'taken', number>>;

const rowField = (index: number): string => `contract.periodLimits[${index}]`;

function boundsOf(row: AnyRow, index: number): (ChangeLimit & { minimum: boolean; isFloor: boolean })[] {
  return (Object.keys(BOUNDS) as BoundKey[]).flatMap((key) => {
    const [stated, { sign, minimum }] = [row[key], BOUNDS[key]];
    if (stated === undefined) return [];
    return {
      change: sign * stated,
      field: `${rowField(index)}.${key}`,
      stated,
      minimum,
      isFloor: minimum === sign > 0,
    };
  });
}

function checkRows(rows: Row[]): void {
  const spans = rows.map((row, index) => ({ ...resolveSpan(row, rowField(index)), index }));
  spans.sort((a, b) => a.firstDay - b.firstDay);
  spans.forEach(({ firstDay, index }, at) => {
    if (at > 0 && firstDay <= spans[at - 1].lastDay) {
      const field = `${rowField(index)}.firstDay`;
      const cause = `inside the period ${datesOf(rows[spans[at - 1].index])}. Periods may not overlap`;
      throw inputError(`${field} is ${toIso(firstDay)}, ${cause}.`, field);
    }
    const bounds = boundsOf(rows[index], index);
    for (const { change, field, stated } of bounds.filter(({ isFloor }) => isFloor)) {
      const other = bounds.find((each) => !each.isFloor && each.change < change);
      if (!other) continue;
      const cause = `but ${other.field} is ${figure(other.stated)}. No net volume from ${datesOf(rows[index])} can meet both`;
      throw inputError(`${field} is ${figure(stated)}, ${cause}.`, field);
    }
  });
}

const pastVolume = (row: AnyRow): number | undefined => row.withdrawn ?? row.taken;

/** The periods that have open days, in order. A day's firm sale counts toward its period, but is no part of the stock. */
export function resolvePeriods(rows: Row[] = [], days: { day: Day; firmSale: number }[]): SchedulePeriod[] {
  checkRows(rows);
  const periods = rows.flatMap((row, index) => {
    const start = toDay(row.firstDay) - days[0].day;
    const [first, last] = [Math.max(0, start), Math.min(days.length - 1, toDay(row.lastDay) - days[0].day)];
    if (first > last || boundsOf(row, index).length === 0) return [];
    const past = start < 0 ? (pastVolume(row) ?? 0) : 0;
    const gone = days.slice(first, last + 1).reduce((sum, { firmSale }) => sum + firmSale, past);
    const { shortfallPenalty } = row;
    const wanted = { low: -Infinity, high: Infinity };
    const period: SchedulePeriod = { first, last, wanted, penalty: shortfallPenalty ?? 0 };
    for (const { minimum, isFloor, ...bound } of boundsOf(row, index)) {
      const limit = { ...bound, change: bound.change + gone };
      if (minimum && shortfallPenalty !== undefined) wanted[isFloor ? 'low' : 'high'] = limit.change;
      else if (isFloor && limit.change > (period.floor?.change ?? -Infinity)) period.floor = limit;
      else if (!isFloor && limit.change < (period.ceiling?.change ?? Infinity)) period.ceiling = limit;
    }
    return period;
  });
  return periods.sort((a, b) => a.first - b.first);
}

/** What a period costs on its last day, if the stock has changed by this much over it. */
export function periodPenalty({ wanted, penalty }: SchedulePeriod, change: number): number {
  return penalty * Math.max(0, wanted.low - change, change - wanted.high);
}

/** Gas that has flowed from the day `from`, up to the day before `openFrom`. */
export interface PastFlows {
  flows: { date: IsoDay; volume: number }[];
  from: IsoDay;
  openFrom: IsoDay;
}

/** The rows with the flows added to what each had behind it before. `sign` is 1 if a flow's volume counts as it stands. */
export function withPastVolumes<Key extends 'withdrawn' | 'taken', Period extends Dates & Partial<Record<Key, number>>>(
  rows: Period[],
  key: Key,
  sign: 1 | -1,
  { flows, from, openFrom }: PastFlows,
): Period[] {
  return rows.map((row) => {
    if (row.firstDay >= openFrom) return row;
    const within = flows.filter(({ date }) => date >= row.firstDay && date <= row.lastDay && date < openFrom);
    const before = row.firstDay < from ? (row[key] ?? 0) : 0;
    return { ...row, [key]: tidy(within.reduce((sum, { volume }) => sum + sign * volume, before)) };
  });
}

/**
 * A period that is running on the date, but has no past volume, would be valued with rights that it has used. Periods that
 * end before `since` no longer matter.
 */
export function periodWarnings(
  terms: Dates & { type: string; periodLimits?: Row[] },
  date: IsoDay,
  since = date,
): string[] {
  const openFrom = date > terms.firstDay ? date : terms.firstDay;
  const key = terms.type === 'swing' ? 'taken' : 'withdrawn';
  return (terms.periodLimits ?? []).flatMap((row, index) => {
    const [field, past] = [`${rowField(index)}.${key}`, pastVolume(row)];
    const firstDay = row.firstDay > terms.firstDay ? row.firstDay : terms.firstDay;
    if (row.lastDay < since || boundsOf(row, index).length === 0) return [];
    if (past && row.firstDay >= openFrom) {
      return `${field} is ${figure(past)}, but the period has no days before ${openFrom}. That volume is not counted.`;
    }
    if (past !== undefined || firstDay >= openFrom) return [];
    const days = datesOf({ firstDay, lastDay: toIso(toDay(openFrom) - 1) });
    return `${field} is not given, so nothing counts toward the period's limits for ${days}. Enter what was ${key} on those days.`;
  });
}

/** A limit of up to 100 that is under this share of the contract's size was probably meant as a percentage. */
const TINY_SHARE = 1e-3;

export function idlePeriods(terms: Dates & { periodLimits?: Row[] }, size: number): IdleTerm[] {
  return (terms.periodLimits ?? []).flatMap((row, index) => {
    const field = rowField(index);
    const bounds = boundsOf(row, index);
    const hasMinimum = bounds.some(({ minimum }) => minimum);
    // The form lays out a row for each month, and those that are left empty are no slip.
    if (bounds.length === 0 && !row.shortfallPenalty) return [];
    if (row.lastDay < terms.firstDay || row.firstDay > terms.lastDay) {
      return idle(field, `${datesOf(row)} is outside the term, ${datesOf(terms)}`);
    }
    const tiny = bounds.find(({ stated }) => stated > 0 && stated <= 100 && stated < TINY_SHARE * size);
    if (tiny) {
      const volume = figure(tiny.stated);
      const message = `${tiny.field} is a volume of ${volume} for ${datesOf(row)}, which is almost nothing. If you meant a share, type ${volume}%.`;
      return { field: tiny.field, message, warns: true };
    }
    if (row.shortfallPenalty && !hasMinimum) return idle(`${field}.shortfallPenalty`, 'the period has no minimum');
    if (row.shortfallPenalty === 0 && hasMinimum) {
      const message = `${field}.shortfallPenalty is 0, so missing the period's minimum costs nothing. Leave it out for a firm minimum.`;
      return { field, message, warns: true };
    }
    if (row.lastDay <= terms.lastDay) return [];
    const message = `${field} runs past the contract's last day, so its whole limit is applied to the days up to ${terms.lastDay}.`;
    return { field, message, warns: true };
  });
}
