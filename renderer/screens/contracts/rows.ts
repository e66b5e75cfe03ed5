import { isIsoDay, toDay, toIso } from '../../../core/case/days';
import { dateOrderOf, decimalMarkOf } from '../../../core/market/import/columns/conventions';
import { isMissing, parseNumber } from '../../../core/market/import/cells/numbers';
import { Reading } from '../../../core/market/import/reading';
import { cellDates } from '../../../core/market/import/cells/times';
import type { DecimalMark, ImportOptions, Question } from '../../../core/market/import/types';
import { shiftDecimal } from '../../../core/typing/number';
import { readQuantity, type Field, type Measure } from '../../../core/typing/quantity';
import { USER_HABITS } from '../../ui/fields/typing';
import type { Dates } from '../../../core/contracts/idle';

export type TermRow = Record<string, string | number | undefined>;

type Kind = 'day' | 'number' | 'percent' | 'text';

export interface RowColumn<Row extends TermRow> {
  key: keyof Row & string;
  label: string;
  kind: Kind;
  unit?: string;
  measure?: Measure;
  /** What an empty cell stands for. */
  placeholder?: string | ((row: Row) => string | undefined);
}

export const SPAN_COLUMNS = [
  { key: 'firstDay', label: 'From', kind: 'day' },
  { key: 'lastDay', label: 'To', kind: 'day' },
] as const;

/** A new row of one day: the one after the last row's, if that is within the term. */
export function nextSpan(last: Dates | undefined, term: Dates): Dates {
  const goesOn = last && isIsoDay(last.lastDay) && last.lastDay < term.lastDay;
  const day = goesOn ? toIso(toDay(last.lastDay) + 1) : term.firstDay;
  return { firstDay: day, lastDay: day };
}

/** Cells copied from a spreadsheet; undefined for a single value, which its field takes as if typed. */
export function pastedCells(text: string): string[][] | undefined {
  const lines = text.trimEnd().split(/\r?\n/);
  // In a lone column an empty cell holds its place, or every value under it would land on the wrong row.
  const kept = text.includes('\t') ? lines.filter((line) => line.trim() !== '') : lines;
  const cells = kept.map((line) => line.split('\t').map((cell) => cell.trim()));
  return cells.length > 1 || cells[0]?.length > 1 ? cells : undefined;
}

function withoutHeading(cells: string[][]): string[][] {
  const isHeading = cells.length > 1 && cells[0].some((cell) => !isMissing(cell)) && !/\d/.test(cells[0].join());
  return isHeading ? cells.slice(1) : cells;
}

function blockDecimalMark(numbers: string[], days: string[], reading: Reading): DecimalMark {
  // The days go beside the numbers, since dotted ones suggest a decimal comma.
  const rows = numbers.map((number, line) => ({ line, cells: [number, days.at(0) ?? ''] }));
  // Where 1.500 is fifteen hundred, a spreadsheet writes what the importer knows as a file with semicolons.
  const delimiter = USER_HABITS.groupsWithDots ? ';' : '\t';
  return decimalMarkOf({ names: [], above: [], rows, size: rows.length, turned: false, delimiter }, 0, reading);
}

/**
 * Reads a pasted block as the importer would: the order of its dates and its decimal mark come from the whole block, or
 * else from the user. What is unreadable becomes NaN, or stays as the text of a day, for the form to flag.
 */
export function readBlock(
  cells: string[][],
  kinds: Kind[],
  answers: ImportOptions = {},
  fields: Field[] = [],
): { rows: TermRow[string][][]; question?: Question; refusal?: string; cubic: boolean } {
  const block = withoutHeading(cells).map((row) =>
    row.slice(0, kinds.length).map((cell, at) => (kinds[at] === 'percent' ? cell.replace(/\s*%$/, '') : cell)),
  );
  const days = block.flatMap((row) => row.filter((_, at) => kinds[at] === 'day'));
  const numbers = block.flatMap((row) => row.filter((_, at) => kinds[at] === 'number' || kinds[at] === 'percent'));
  const reading = new Reading(answers);
  const met: { refusal?: string; cubic: boolean } = { cubic: false };
  const { rows, questions } = reading.collect(() => {
    const order = dateOrderOf(days, reading);
    const mark = blockDecimalMark(numbers, days, reading);
    const read = (cell: string, at: number): TermRow[string] => {
      if (kinds[at] === 'text') return cell;
      if (kinds[at] === 'day') {
        const day = cellDates(cell)[order];
        return day === undefined ? cell : toIso(day);
      }
      if (isMissing(cell)) return undefined;
      if ((fields[at]?.measure || fields[at]?.unit) && /[\p{L}\p{Sc}%/]/u.test(cell)) {
        const habits = mark === 'comma' ? { groupsWithDots: true, decimalComma: true } : USER_HABITS;
        const found = readQuantity(cell, habits, fields[at]);
        if ('error' in found) met.refusal ??= found.error;
        met.cubic ||= 'cubic' in found;
        return 'error' in found ? NaN : found.value;
      }
      return shiftDecimal(parseNumber(cell, mark) ?? NaN, kinds[at] === 'percent' ? -2 : 0);
    };
    return block.map((row) => row.map(read));
  });
  return { ...met, rows, question: questions.find(({ answer }) => answer === undefined) };
}
