import { toDay, type IsoDay } from '../case/days';
import { figure } from '../case/problem';

/** A term that has no effect. One that is merely past in a running contract had its effect, and is not idle. */
export interface IdleTerm {
  field: string;
  message: string;
  /** True if it looks like a slip that may change a decision; false if it only repeats what holds anyway. */
  warns: boolean;
}

export interface Dates {
  firstDay: IsoDay;
  lastDay: IsoDay;
}

const MOST_LISTED = 8;

export function idle(field: string, cause: string, warns = true): IdleTerm {
  return { field, message: `${field} has no effect: ${cause}.`, warns };
}

export function datesOf({ firstDay, lastDay }: Dates): string {
  return firstDay === lastDay ? firstDay : `${firstDay} to ${lastDay}`;
}

/** The indices of the rows that set `valueOf` on some day of the term; -1 if a day keeps the `usual` value. */
export function decidingRows<Row extends Dates>(
  term: Dates,
  rows: Row[],
  valueOf: (row: Row) => number | undefined,
  usual: number,
  beats: (value: number, held: number) => boolean,
): Set<number> {
  const first = toDay(term.firstDay);
  const held = new Float64Array(toDay(term.lastDay) - first + 1).fill(usual);
  const deciding = new Int32Array(held.length).fill(-1);
  rows.forEach((row, index) => {
    const value = valueOf(row);
    if (value === undefined) return;
    const end = Math.min(held.length, toDay(row.lastDay) - first + 1);
    for (let at = Math.max(0, toDay(row.firstDay) - first); at < end; at++) {
      if (beats(value, held[at])) [held[at], deciding[at]] = [value, index];
    }
  });
  return new Set(deciding);
}

/** The rows of a list that decide nothing. */
export function idleRows(
  term: Dates,
  key: string,
  rows: Dates[],
  deciding: Set<number>[],
  cause: string,
  warns = false,
): IdleTerm[] {
  return rows.flatMap((row, index) => {
    if (deciding.some((indices) => indices.has(index))) return [];
    const field = `contract.${key}[${index}]`;
    const outside = row.lastDay < term.firstDay || row.firstDay > term.lastDay;
    return outside ? idle(field, `${datesOf(row)} is outside the term, ${datesOf(term)}`) : idle(field, cause, warns);
  });
}

/** As a result carries them. */
export function idleRemarks(terms: IdleTerm[]): { warnings: string[]; notes: string[] } {
  const listed = (warns: boolean): string[] => {
    const messages = terms.filter((term) => term.warns === warns).map(({ message }) => message);
    const more = messages.length - MOST_LISTED;
    return more > 1 ? [...messages.slice(0, MOST_LISTED), `${figure(more)} more terms have no effect.`] : messages;
  };
  return { warnings: listed(true), notes: listed(false) };
}
