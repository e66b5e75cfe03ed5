import { MARKET_LIMITS } from '../limits';
import { monthsByYears } from './month-grid';
import { isMissing } from './numbers';
import type { Row } from './reading';
import { checkCount } from './sizes';
import { isNumeric, isTime, type CellKind, type Classifier } from './times';
import type { Cell, Purpose, Sheet } from './types';

const SAMPLED_ROWS = 400;
/** A table that runs across the page has few rows. */
const MOST_ROWS_TO_TURN = 30;

export interface Table {
  /** One for each column, all different. */
  names: string[];
  header?: Row;
  /** Titles and notes. */
  above: Row[];
  rows: Row[];
  /** About how many rows have both a date or period and a number. */
  size: number;
  /** Whether the sheet's columns have become rows. */
  turned: boolean;
  delimiter?: string;
}

export type KindCounts = Record<CellKind, number>;

/** Rows spread evenly over the table. */
export function sampleOf(rows: Row[]): Row[] {
  if (rows.length <= SAMPLED_ROWS) return rows;
  return Array.from({ length: SAMPLED_ROWS }, (_, at) => rows[Math.floor((at * rows.length) / SAMPLED_ROWS)]);
}

export function cellAt(row: Row, column: number): Cell {
  return row.cells[column] ?? '';
}

/** The table with one more column. */
export function withColumn(table: Table, name: string, cellOf: (row: Row) => Cell): Table {
  const rows = table.rows.map((row) => ({
    ...row,
    cells: [...table.names.map((_, column) => cellAt(row, column)), cellOf(row)],
  }));
  return { ...table, rows, names: [...table.names, name] };
}

const widthOf = (rows: Row[]): number => rows.reduce((width, row) => Math.max(width, row.cells.length), 0);

/** How many cells of each kind each column holds, in a sample of the rows. */
export function countKinds(rows: Row[], kindOf: Classifier): KindCounts[] {
  const sample = sampleOf(rows);
  return Array.from({ length: widthOf(sample) }, (_, column) => {
    const counts = { date: 0, label: 0, numeral: 0, number: 0, other: 0 };
    for (const row of sample) counts[kindOf(row.cells[column])]++;
    return counts;
  });
}

/** The column that most surely holds dates or periods; -1 if none does. */
function anchorColumn(counts: KindCounts[]): number {
  const scores = counts.map(({ date, label, numeral, number }) => date + label + (numeral > number ? numeral / 2 : 0));
  const best = Math.max(0, ...scores);
  return best > 0 ? scores.indexOf(best) : -1;
}

function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

function columnNames(header: Row | undefined, width: number): string[] {
  const given = Array.from({ length: width }, (_, column) => String(header?.cells[column] ?? '').replace(/\s+/g, ' '));
  return given.map((name, column) => {
    if (name === '') return `Column ${columnLetters(column)}`;
    return given.indexOf(name) === given.lastIndexOf(name) ? name : `${name} (${columnLetters(column)})`;
  });
}

/** Of the lines of text just above the first priced row, the nearest of those that name the most columns. */
function headerPlace(rows: Row[], firstPriced: number, anchor: number, kindOf: Classifier): number {
  const priceColumns = rows[firstPriced].cells.flatMap((cell, column) =>
    column !== anchor && isNumeric(kindOf(cell)) ? [column] : [],
  );
  let best = { place: -1, names: 0 };
  for (let place = firstPriced - 1; place >= 0; place--) {
    const row = rows[place];
    const titles = priceColumns.map((column) => cellAt(row, column)).filter((cell) => !isMissing(cell));
    const isData = isTime(kindOf(row.cells[anchor])) || titles.some((cell) => kindOf(cell) === 'number');
    if (isData || titles.length === 0) continue;
    const names = new Set(row.cells.filter((cell) => cell !== '')).size;
    if (names > best.names) best = { place, names };
    if (rows[place - 1]?.line !== row.line - 1 || best.place - place >= 2) break;
  }
  return best.place;
}

function tableIn(grid: Cell[][], kindOf: Classifier): Omit<Table, 'turned'> | undefined {
  const all = grid
    .map((cells, at) => ({ line: at + 1, cells }))
    .filter(({ cells }) => cells.some((cell) => cell !== ''));
  checkCount('cells', all.length * widthOf(all));
  const anchor = anchorColumn(countKinds(all, kindOf));
  const isPriced = ({ cells }: Row): boolean =>
    isTime(kindOf(cells[anchor])) && cells.some((cell, column) => column !== anchor && isNumeric(kindOf(cell)));
  const firstPriced = anchor < 0 ? -1 : all.findIndex(isPriced);
  if (firstPriced < 0) return undefined;
  const place = headerPlace(all, firstPriced, anchor, kindOf);
  const header = place < 0 ? undefined : all[place];
  const rows = all.slice(place + 1);
  const sample = sampleOf(rows);
  const size = (sample.filter(isPriced).length * rows.length) / sample.length;
  const names = columnNames(header, widthOf(all.slice(Math.max(0, place))));
  return { names, header, above: all.slice(0, Math.max(0, place)), rows, size };
}

/** Finds the dates or periods and their prices, among titles and notes, running down the sheet or across it. */
export function findTable({ rows, delimiter }: Sheet, purpose: Purpose, kindOf: Classifier): Table | undefined {
  const grid = purpose === 'quotes' ? monthsByYears(rows) : undefined;
  if (grid) return { names: ['Month', 'Price'], above: [], rows: grid, size: grid.length, turned: false, delimiter };
  const upright = tableIn(rows, kindOf);
  const timesAcross = (cells: Cell[]): number =>
    cells.filter((cell) => isTime(kindOf(cell)) && !(upright && kindOf(cell) === 'numeral')).length;
  // With periods for headings, each row is one trading day's curve, however many rows there are.
  const curveInEachRow =
    purpose === 'quotes' &&
    rows.length <= MARKET_LIMITS.columns &&
    upright !== undefined &&
    upright.names.filter((name) => kindOf(name) === 'label').length > 1 &&
    countKinds(upright.rows, kindOf).every(({ label }) => label === 0);
  if (curveInEachRow || (rows.length <= MOST_ROWS_TO_TURN && rows.some((cells) => timesAcross(cells) > 1))) {
    const width = Math.max(...rows.map((cells) => cells.length));
    const across = tableIn(
      Array.from({ length: width }, (_, column) => rows.map((cells) => cells[column] ?? '')),
      kindOf,
    );
    if (across && (curveInEachRow || across.size > Math.max(1, upright?.size ?? 0)))
      return { ...across, turned: true, delimiter };
  }
  return upright && { ...upright, turned: false, delimiter };
}
