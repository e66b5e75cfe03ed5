/** Reads option volatilities from a file or pasted text: a month and a volatility in each row, and perhaps a trade date. */
import { calendarOf, endOfMonth, monthOf, toIso, type Day, type IsoDay } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import type { DateOrder } from '../../market/dates';
import { preferring } from '../../market/import/cells/headings';
import { isMissing, parseNumber } from '../../market/import/cells/numbers';
import { cellClassifier, cellDates, isDate } from '../../market/import/cells/times';
import { findTable } from '../../market/import/layout/find-table';
import { cellAt, type Table } from '../../market/import/layout/table';
import { groupedBy, listed, placeOf, quoted, type Row } from '../../market/import/reading';
import { readSheets, type Source } from '../../market/import/source';
import type { Cell } from '../../market/import/types';
import { parsePeriod, type Period } from '../../market/periods';
import { MOST_VOLATILITY, MOST_VOLATILITY_MONTHS, type OptionQuote } from './quotes';

export interface ReadVolatilities {
  /** In order. A file without trade dates gives one entry, without one. */
  days: { tradeDate?: IsoDay; months: OptionQuote[] }[];
  warnings: string[];
  notes: string[];
}

/** A bare number up to this is a fraction, and a larger one a percentage. */
const LARGEST_FRACTION = 3;
const LEAST_VOLATILITY = 0.01;
const LAYOUT = 'Each row needs a delivery month and a volatility, such as "Jun 27" and "45%".';
const VOLATILITY_HEADING = /vol(?!ume)|\biv\b|implied|\batm\b|%/i;
const NO_VOLATILITY_HEADING = /price|settle|strike|premium|volume|interest|delta|change|chg/i;

/** `45%`, `45` and `0.45` are all 0.45. No volatility has a thousands separator, so a comma is a decimal mark. */
export function parseVolatility(cell: Cell): number | undefined {
  const text = String(cell).replace(/\s*%$/, '');
  const value = parseNumber(text, text.includes(',') ? 'comma' : 'point');
  if (value === undefined) return undefined;
  return text !== String(cell) || Math.abs(value) > LARGEST_FRACTION ? Number((value / 100).toPrecision(12)) : value;
}

export function volatilityFault(volatility: number | undefined): string | undefined {
  if (volatility !== undefined && volatility >= LEAST_VOLATILITY && volatility <= MOST_VOLATILITY) return undefined;
  return `A volatility must be from ${100 * LEAST_VOLATILITY}% to ${figure(100 * MOST_VOLATILITY)}%, written like 45%, 45 or 0.45.`;
}

function tableOf(source: Source): Table {
  const classify = cellClassifier();
  const kindOf = (cell: Cell = ''): ReturnType<typeof classify> => classify(String(cell).replace(/\s*%$/, ''));
  const tables = readSheets(source).flatMap((sheet) => findTable(sheet, kindOf) ?? []);
  const named = preferring(tables, ({ names }) => names.some((name) => VOLATILITY_HEADING.test(name)));
  if (named.length === 0) throw inputError(`No volatilities were found. ${LAYOUT}`);
  return named.sort((a, b) => b.size - a.size)[0];
}

/** The days of a column under each order of day and month that reads all its dates, each different reading once. */
function readingsOf({ rows }: Table, column: number): (Day | undefined)[][] {
  const cells = rows.map((row) => cellAt(row, column));
  const under = (order: DateOrder): (Day | undefined)[] => cells.map((cell) => cellDates(cell)[order]);
  const whole = (days: (Day | undefined)[]): boolean =>
    days.some((day) => day !== undefined) && days.every((day, at) => day !== undefined || !isDate(cells[at]));
  return [...new Map([under('dmy'), under('mdy')].filter(whole).map((days) => [days.join(), days])).values()];
}

function wholeMonths(cell: Cell): Period | undefined {
  const period = parsePeriod(String(cell));
  const whole = period && calendarOf(period.firstDay).dayOfMonth === 1 && endOfMonth(period.lastDay) === period.lastDay;
  return whole ? period : undefined;
}

/** Labels of months or strips, or the first days of months, which is what a spreadsheet makes of such labels. */
function deliveriesIn(table: Table, column: number): (Period | undefined)[] {
  const firsts = readingsOf(table, column).find((days) =>
    days.every((day) => day === undefined || calendarOf(day).dayOfMonth === 1),
  );
  return table.rows.map((row, at) => {
    const day = firsts?.[at];
    return day === undefined ? wholeMonths(cellAt(row, column)) : { firstDay: day, lastDay: endOfMonth(day) };
  });
}

function monthColumn(table: Table): number {
  const scores = table.names.map((name, column) => {
    const periods = deliveriesIn(table, column).flatMap((period) => period ?? []);
    // A lone number such as 2027 reads as a year too.
    if (/trade|as of/i.test(name) || !periods.some(({ firstDay, lastDay }) => lastDay - firstDay < 300)) return 0;
    const variety = new Set(periods.map(({ firstDay }) => firstDay)).size;
    return /expir/i.test(name) ? 0.5 : variety + Number(/month|contract|deliver|period/i.test(name)) / 2;
  });
  if (Math.max(...scores) === 0) throw inputError(`No column holds delivery months. ${LAYOUT}`);
  return scores.indexOf(Math.max(...scores));
}

function tradeDates(table: Table, months: number): { column?: number; days: (Day | undefined)[] } {
  const column = table.names.findIndex(
    (name, at) =>
      at !== months &&
      /trade|as of|date|day|datum|^column/i.test(name) &&
      !/expir|last|deliver|start|end/i.test(name) &&
      readingsOf(table, at).length > 0,
  );
  if (column < 0) return { days: [] };
  const readings = readingsOf(table, column);
  if (readings.length === 1) return { column, days: readings[0] };
  const example = quoted(cellAt(table.rows[0], column));
  throw inputError(`The trade date ${example} could be day first or month first. Write the dates like 2027-03-15.`);
}

function volatilityColumn({ names, rows }: Table, taken: (number | undefined)[], wanted?: string): number {
  if (wanted !== undefined) return placeOf(wanted, names, 'column');
  const cells = (column: number): Cell[] => rows.map((row) => cellAt(row, column));
  const numeric = [...names.keys()].filter(
    (at) => !taken.includes(at) && cells(at).some((cell) => parseVolatility(cell) !== undefined),
  );
  const likely = [
    (at: number) => VOLATILITY_HEADING.test(names[at]) || cells(at).some((cell) => /%$/.test(String(cell))),
    (at: number) => !NO_VOLATILITY_HEADING.test(names[at]),
    (at: number) => /\batm\b|at.the.money/i.test(names[at]),
    (at: number) => /\bmid\b/i.test(names[at]),
  ].reduce((left, test) => preferring(left, test), numeric);
  const [only] = likely.map((at) => names[at]);
  if (likely.length === 1 && (VOLATILITY_HEADING.test(only) || !NO_VOLATILITY_HEADING.test(only))) return likely[0];
  if (likely.length < 2) throw inputError(`No column holds volatilities: the columns are ${listed(names)}. ${LAYOUT}`);
  throw inputError(
    `Several columns could hold the volatilities: ${listed(likely.map((at) => names[at]))}. Head the right one "ATM volatility".`,
    'column',
  );
}

interface Entry extends Period {
  row: Row;
  volatility: number;
  tradeDay?: Day;
}

/** A strip gives its volatility to each of its months that no shorter product quotes. */
function monthsOf(entries: Entry[]): OptionQuote[] {
  const lengthOf = ({ firstDay, lastDay }: Period): number => lastDay - firstDay;
  const byMonth = new Map<string, Entry>();
  for (const entry of [...entries].sort((a, b) => lengthOf(a) - lengthOf(b))) {
    for (let day = entry.firstDay; day <= entry.lastDay; day = endOfMonth(day) + 1) {
      const held = byMonth.get(monthOf(day)) ?? entry;
      if (lengthOf(held) === lengthOf(entry) && held.volatility !== entry.volatility) {
        const rows = `Rows ${held.row.line} and ${entry.row.line}`;
        throw inputError(`${rows} give ${monthOf(day)} different volatilities. Keep the at-the-money one.`);
      }
      byMonth.set(monthOf(day), held);
    }
    if (byMonth.size > MOST_VOLATILITY_MONTHS)
      throw inputError(`A trade date may have volatilities for at most ${MOST_VOLATILITY_MONTHS} months.`);
  }
  return [...byMonth.keys()].sort().map((month) => ({ month, volatility: byMonth.get(month)?.volatility ?? NaN }));
}

/** `column` names the volatilities' heading. */
export function readVolatilities(source: Source, column?: string): ReadVolatilities {
  const table = tableOf(source);
  const months = monthColumn(table);
  const traded = tradeDates(table, months);
  const figures = volatilityColumn(table, [months, traded.column], column);
  const deliveries = deliveriesIn(table, months);
  const warnings: string[] = [];
  const entries = table.rows.flatMap((row, at): Entry[] => {
    const [period, cell] = [deliveries[at], cellAt(row, figures)];
    const volatility = parseVolatility(cell);
    if (!period && volatility === undefined) return [];
    const lacking = [
      !period && `${quoted(cellAt(row, months))} is no delivery month`,
      isMissing(cell) && 'it has no volatility',
      traded.column !== undefined && traded.days[at] === undefined && 'it has no trade date',
    ].find(Boolean);
    if (lacking) warnings.push(`Row ${row.line} is left out: ${lacking}.`);
    if (lacking || !period) return [];
    const fault = volatilityFault(volatility);
    if (fault || volatility === undefined) throw inputError(`Row ${row.line} has ${quoted(cell)}. ${fault}`);
    return [{ ...period, row, volatility, tradeDay: traded.days[at] }];
  });
  if (entries.length === 0) throw inputError(`No row could be read. ${warnings[0] ?? LAYOUT}`);
  const days = [...groupedBy(entries, ({ tradeDay }) => tradeDay)]
    .sort(([a = 0], [b = 0]) => a - b)
    .map(([day, rows]) => ({ tradeDate: day === undefined ? undefined : toIso(day), months: monthsOf(rows) }));
  const notes = [
    table.names.length > 2 && `The volatilities are read from the column ${quoted(table.names[figures])}.`,
    entries.some(({ firstDay, lastDay }) => lastDay > endOfMonth(firstDay)) &&
      'The volatility of a quarter, season or year is used for each of its months that has none of its own.',
  ];
  const more = warnings.length > 3 ? [`In all, ${figure(warnings.length)} rows are left out.`] : [];
  return { days, warnings: [...warnings.slice(0, 3), ...more], notes: notes.filter((note) => note !== false) };
}
