import { isMissing } from '../cells/numbers';
import { isNumeric, type Classifier, isTime } from '../cells/times';
import { checkCount } from '../files/sizes';
import type { Row } from '../reading';
import type { Cell, Sheet } from '../types';
import { daysByWeeks, monthsByYears } from './grids';
import { type KindCounts, cellAt, type Table, sampleOf, widthOf, countKinds } from './table';

const CAPTION_LINES = 4;
/** A table that runs across the page has few rows. */
const MOST_ROWS_TO_TURN = 30;

/** The column that most surely holds dates or periods; -1 if none does. */
function anchorColumn(counts: KindCounts[]): number {
  const scores = counts.map(
    ({ date, label, relative, name, numeral, number }) =>
      date + label + 0.9 * relative + 0.6 * name + (numeral > number ? numeral / 2 : 0),
  );
  const best = Math.max(0, ...scores);
  return best > 0 ? scores.indexOf(best) : -1;
}

function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

export function columnNames(header: Row | undefined, width: number): string[] {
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
    // Nearby futures may be headed by their bare numbers.
    const counting = titles.length > 1 && titles.every((cell, at) => String(cell) === String(at + 1));
    const isData =
      ['date', 'label', 'numeral'].includes(kindOf(row.cells[anchor])) ||
      (!counting && titles.some((cell) => kindOf(cell) === 'number'));
    if (isData || titles.length === 0) continue;
    const names = new Set(row.cells.filter((cell) => cell !== '')).size;
    if (names > best.names) best = { place, names };
    if (rows[place - 1]?.line !== row.line - 1 || best.place - place >= 2) break;
  }
  return best.place;
}

/** A heading that is merged over several columns is written over the first of them. */
function captionsOf(header: Row | undefined, around: Row[], width: number, formats: string[]): string[][] {
  const spread = around.map(({ cells }) => {
    let last = '';
    return Array.from({ length: width }, (_, column) => (last = String(cells[column] ?? '') || last));
  });
  return Array.from({ length: width }, (_, column) => [
    String(header?.cells[column] ?? ''),
    ...spread.map((line) => line[column]),
    formats[column] ?? '',
  ]);
}

function tableIn(grid: Cell[][], kindOf: Classifier, formats: string[] = []): Omit<Table, 'turned'> | undefined {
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
  const around = all
    .slice(Math.max(0, place - CAPTION_LINES), Math.min(firstPriced, place + CAPTION_LINES))
    .filter((row) => row.line <= (header?.line ?? 0) || !isTime(kindOf(row.cells[anchor])));
  const captions = captionsOf(header, around.reverse(), names.length, formats);
  return { names, header, above: all.slice(0, Math.max(0, place)), rows, size, captions };
}

/** Finds the dates or periods and their prices, among titles and notes, running down the sheet or across it. */
export function findTable({ rows, delimiter, formats }: Sheet, kindOf: Classifier): Table | undefined {
  const weeks = daysByWeeks(rows);
  const grid = weeks ?? monthsByYears(rows);
  const names = [weeks ? 'Trade date' : 'Month', 'Price'];
  if (grid) return { names, above: [], rows: grid, size: grid.length, turned: false, delimiter };
  const upright = tableIn(rows, kindOf, formats);
  const timesAcross = (cells: Cell[]): number =>
    cells.filter((cell) => isTime(kindOf(cell)) && !(upright && kindOf(cell) === 'numeral')).length;
  // Dates along one side and more dates or periods along the other are a wide table, which reads either way up.
  const wide =
    upright?.header !== undefined &&
    (countKinds(upright.rows, kindOf).some(({ date }) => date > 0) ||
      upright.header.cells.some((cell) => kindOf(cell) === 'date'));
  if (!wide && rows.length <= MOST_ROWS_TO_TURN && rows.some((cells) => timesAcross(cells) > 1)) {
    const width = Math.max(...rows.map((cells) => cells.length));
    const across = tableIn(
      Array.from({ length: width }, (_, column) => rows.map((cells) => cells[column] ?? '')),
      kindOf,
    );
    if (across && across.size > Math.max(1, upright?.size ?? 0)) return { ...across, turned: true, delimiter };
  }
  return upright && { ...upright, turned: false, delimiter };
}
