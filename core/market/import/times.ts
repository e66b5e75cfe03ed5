import { dayOf, type Day } from '../../case/days';
import { dateReadings, inAnyOrder, type DateReadings } from '../dates';
import { parsePeriod } from '../periods';
import { isNumber } from './numbers';
import type { Cell } from './types';

/** Excel counts days from here, for every date after February 1900. */
export const EXCEL_EPOCH: Day = dayOf(1899, 12, 30);
const SERIAL_DAYS = { first: dayOf(1970, 1, 1), last: dayOf(2099, 12, 31) };

/** As `dateReadings`, and Excel's serial numbers too. */
export function cellDates(cell: Cell): DateReadings {
  const serial = /^(\d{5})(?:[.,]\d+)?$/.exec(String(cell));
  if (!serial) return dateReadings(String(cell));
  const day = EXCEL_EPOCH + Number(serial[1]);
  return inAnyOrder(day >= SERIAL_DAYS.first && day <= SERIAL_DAYS.last ? day : undefined);
}

export function isDate(cell: Cell): boolean {
  const { dmy, mdy, ymd } = cellDates(cell);
  return (dmy ?? mdy ?? ymd) !== undefined;
}

/** `numeral` could be a date or a year, but is also just a number: 46023, 20270101, 2027. */
export type CellKind = 'date' | 'label' | 'numeral' | 'number' | 'other';

export type Classifier = (cell: Cell | undefined) => CellKind;

/** Tells cells apart, remembering each answer, since a large file repeats its cells. */
export function cellClassifier(): Classifier {
  const known = new Map<Cell, CellKind>();
  const classify = (cell: Cell): CellKind => {
    const text = String(cell);
    if (!/\d/.test(text)) return 'other';
    if (isNumber(cell)) {
      const mayBeTime = /^(?:\d{4,8}|\d{5}[.,]\d+|\d\d\.20\d\d)$/.test(text);
      return mayBeTime && (isDate(cell) || parsePeriod(text)) ? 'numeral' : 'number';
    }
    if (isDate(cell)) return 'date';
    return parsePeriod(text) ? 'label' : 'other';
  };
  return (cell = '') => {
    const kind = known.get(cell) ?? classify(cell);
    known.set(cell, kind);
    return kind;
  };
}

export function isTime(kind: CellKind): boolean {
  return kind === 'date' || kind === 'label' || kind === 'numeral';
}

export function isNumeric(kind: CellKind): boolean {
  return kind === 'number' || kind === 'numeral';
}
