import { readNumber, shiftDecimal, USER_HABITS } from '../fields/read-number';

export type TermRow = Record<string, string | number | undefined>;

export interface RowColumn<Row extends TermRow> {
  key: keyof Row & string;
  label: string;
  kind: 'day' | 'number' | 'percent';
  unit?: string;
  placeholder?: string;
}

/** Cells copied from a spreadsheet; undefined for a single value, which its field takes as if typed. */
export function pastedCells(text: string): string[][] | undefined {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() !== '');
  const cells = lines.map((line) => line.split('\t'));
  return cells.length > 1 || cells[0]?.length > 1 ? cells : undefined;
}

/** What is unreadable becomes NaN, or stays as the text of a day, for the form to flag. */
export function readCell(text: string, kind: RowColumn<TermRow>['kind']): TermRow[string] {
  if (kind === 'day') return text.trim();
  const reading = readNumber(kind === 'percent' ? text.replace(/%\s*$/, '') : text, USER_HABITS);
  if ('error' in reading) return NaN;
  return kind === 'percent' && reading.value !== undefined ? shiftDecimal(reading.value, -2) : reading.value;
}
