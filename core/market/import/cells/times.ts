import { dayOf, type Day } from '../../../case/days';
import { dateReadings, inAnyOrder, type DateReadings, LONGEST_LABEL } from '../../dates';
import { parsePeriod } from '../../periods';
import { remembering } from '../reading';
import type { Cell } from '../types';
import { instrumentNamed } from './instruments';
import { isNumber } from './numbers';

/** Excel counts days from here, for every date after February 1900. */
export const EXCEL_EPOCH: Day = dayOf(1899, 12, 30);
const SERIAL_DAYS = { first: dayOf(1970, 1, 1), last: dayOf(2099, 12, 31) };

/** Seconds or milliseconds since 1970, from 2001 to 2065. */
export const UNIX_TIME = /^[12]\d{9}(?:\d{3})?$/;
const unixMinutes = (text: string): number => Number(text.slice(0, 10)) / 60;

/** As `dateReadings`, and Excel's serial numbers and Unix times too. */
export function cellDates(cell: Cell): DateReadings {
  if (UNIX_TIME.test(String(cell))) return inAnyOrder(Math.floor(unixMinutes(String(cell)) / 1440));
  const serial = /^(\d{5})(?:[.,]\d+)?$/.exec(String(cell));
  if (!serial) return dateReadings(String(cell));
  const day = EXCEL_EPOCH + Number(serial[1]);
  return inAnyOrder(day >= SERIAL_DAYS.first && day <= SERIAL_DAYS.last ? day : undefined);
}

export function isDate(cell: Cell): boolean {
  const { dmy, mdy, ymd } = cellDates(cell);
  return (dmy ?? mdy ?? ymd) !== undefined;
}

/** A cell's day as it is written, and its time in minutes if it has one. */
export function splitStamp(cell: Cell): { day: string; minute?: number } {
  const text = String(cell);
  if (UNIX_TIME.test(text)) return { day: String(cellDates(text).ymd), minute: unixMinutes(text) % 1440 };
  const serial = /^(\d{5})[.,](\d+)$/.exec(text);
  if (serial) return { day: serial[1], minute: 1440 * Number(`0.${serial[2]}`) };
  const time = /(?:^|t|,? )(\d\d?):(\d\d)(?::(\d\d))?[.,\d]* ?([ap]\.?m)?/i.exec(text.slice(0, LONGEST_LABEL));
  if (!time) return { day: text };
  const hour = time[4] ? (Number(time[1]) % 12) + (/p/i.test(time[4]) ? 12 : 0) : Number(time[1]);
  return { day: text.slice(0, time.index), minute: 60 * hour + Number(time[2]) + Number(time[3] ?? 0) / 60 };
}

/**
 * A `label` names its days, like `Apr 27`; a `relative` one needs a trade date, like `M+1`; and a `name` has either among
 * other words. A `numeral` could be a date or a year, but is also just a number: 46023, 20270101, 2027.
 */
export type CellKind = 'date' | 'label' | 'relative' | 'name' | 'numeral' | 'number' | 'other';

export type Classifier = (cell: Cell | undefined) => CellKind;

function classify(cell: Cell = ''): CellKind {
  const text = String(cell);
  if (isNumber(cell)) {
    const mayBeTime = /^(?:\d{4,8}|\d{6}\.0|\d{10}|\d{13}|\d{5}[.,]\d+|\d\d\.20\d\d)$/.test(text);
    return mayBeTime && (isDate(cell) || parsePeriod(text)) ? 'numeral' : 'number';
  }
  if (isDate(cell)) return 'date';
  if (parsePeriod(text)) return 'label';
  const instrument = instrumentNamed(text, true);
  if (!instrument) return 'other';
  return instrument.amongWords ? 'name' : 'relative';
}

export function cellClassifier(): Classifier {
  return remembering(classify);
}

export function isTime(kind: CellKind): boolean {
  return kind !== 'number' && kind !== 'other';
}

export function isNumeric(kind: CellKind): boolean {
  return kind === 'number' || kind === 'numeral';
}
