import { isIsoDay, toDay, toIso } from '../../../core/case/days';
import { tidy } from '../../../core/case/problem';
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
  measure?: Measure | ((row: Row) => Measure);
  /** A day that may be left empty. */
  optional?: boolean;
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

export function measureOf<Row extends TermRow>({ measure }: RowColumn<Row>, row: Row): Measure | undefined {
  return typeof measure === 'function' ? measure(row) : measure;
}

/** The rows that have a figure, and an empty one for each span that none of those reaches into. */
export function withSpans(rows: (TermRow & Dates)[], spans: Dates[]): Dates[] {
  const kept = rows.filter((row) => Object.values(row).some((cell) => typeof cell === 'number'));
  const free = spans.filter((span) => kept.every((row) => row.lastDay < span.firstDay || row.firstDay > span.lastDay));
  // The kept rows stay in their order, since in a schedule the later row wins.
  const merged: Dates[] = [];
  for (const row of kept) {
    while (free.length > 0 && free[0].firstDay < row.firstDay) merged.push(...free.splice(0, 1));
    merged.push(row);
  }
  return [...merged, ...free];
}

/** Each empty cell takes the figure above it. A volume keeps its share, so 70% of January gives 70% of February. */
export function copiedDown<Row extends TermRow>(given: Row[], columns: RowColumn<Row>[]): Row[] {
  const rows = given.map((row) => ({ ...row }));
  // From the right, since a minimum may be a share of the maximum beside it.
  for (const column of [...columns].reverse().filter(({ kind }) => kind !== 'day')) {
    const wholeOf = (row: Row): number => measureOf(column, row)?.whole ?? NaN;
    let source: Row | undefined;
    for (const row of rows) {
      if (row[column.key] !== undefined) source = row;
      else if (source) {
        const scale = wholeOf(row) / wholeOf(source);
        Object.assign(row, { [column.key]: tidy(Number(source[column.key]) * (Number.isFinite(scale) ? scale : 1)) });
      }
    }
  }
  return rows;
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
  fieldOf: (column: number, row: TermRow[string][], line: number) => Field = () => ({}),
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
    const read = (cell: string, at: number, field: Field): TermRow[string] => {
      if (kinds[at] === 'text') return cell;
      if (kinds[at] === 'day') {
        const day = cellDates(cell)[order];
        return day === undefined ? cell : toIso(day);
      }
      if (isMissing(cell)) return undefined;
      if ((field.measure || field.unit) && /[\p{L}\p{Sc}%/]/u.test(cell)) {
        const habits = mark === 'comma' ? { groupsWithDots: true, decimalComma: true } : USER_HABITS;
        const found = readQuantity(cell, habits, field);
        if ('error' in found) met.refusal ??= found.error;
        met.cubic ||= 'cubic' in found;
        return 'error' in found ? NaN : found.value;
      }
      return shiftDecimal(parseNumber(cell, mark) ?? NaN, kinds[at] === 'percent' ? -2 : 0);
    };
    // A share may rest on the other cells of its row, so the shares are read last.
    return block.map((cells, line) => {
      const row: TermRow[string][] = [];
      const columns = [...cells.keys()]
        .reverse()
        .sort((a, b) => Number(cells[a].includes('%')) - Number(cells[b].includes('%')));
      for (const at of columns) row[at] = read(cells[at], at, fieldOf(at, row, line));
      return row;
    });
  });
  return { ...met, rows, question: questions.find(({ answer }) => answer === undefined) };
}
