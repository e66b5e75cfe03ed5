/** Sheets laid out for the eye: blocks under titles or headers of their own, and cells merged down a column. */
import { isHeaded } from '../cells/headings';
import { isNumber } from '../cells/numbers';
import type { CellKind, Classifier } from '../cells/times';
import type { Row } from '../reading';
import { type Table, cellAt, countKinds, withColumn } from './table';

const SECTION_COLUMN = 'Section';

/** For each of the table's columns, its place in `row`, if that row is another header. */
function placesIn(row: Row, { header }: Table): number[] | undefined {
  const places = header?.cells.map((name) => (name === '' || isNumber(name) ? -1 : row.cells.indexOf(name)));
  return places && places.filter((place) => place >= 0).length > 1 ? places : undefined;
}

function titleOf(row: Row | undefined, kinds: CellKind[], kindOf: Classifier): string | undefined {
  const first = row?.cells.findIndex((cell) => cell !== '') ?? -1;
  if (!row || first < 0 || row.cells.some((cell, column) => column > first && cell !== '')) return undefined;
  const text = String(row.cells[first]);
  const kind = kindOf(text);
  return kinds.includes(kind) && (kind === 'date' || /\p{L}/u.test(text)) ? text : undefined;
}

/** Lines up each block's columns with the first header's, and adds a column that names the blocks if there are several. */
export function withBlocksJoined(table: Table, kindOf: Classifier): Table {
  const names = new Set(table.header?.cells.filter((cell) => cell !== '' && !isNumber(cell)));
  const sections: string[] = [];
  const priced = new Set<string>();
  // Over blocks of contracts, a bare date is a title too: their trade date.
  const underDates =
    [table.above.at(-1), table.rows[0]].some((row) => titleOf(row, ['date'], kindOf)) &&
    countKinds(table.rows, kindOf).some(({ label, relative, date }) => label + relative > date);
  const kinds: CellKind[] = underDates ? ['date'] : ['other', 'name'];
  let section = titleOf(table.above.at(-1), kinds, kindOf) ?? 'First block';
  let moved: number[] | undefined;
  const rows = table.rows.map((row, at) => {
    const title = titleOf(row, kinds, kindOf);
    const places = row.cells.some((cell) => names.has(cell)) ? placesIn(row, table) : undefined;
    if (places) moved = places.some((place, column) => place >= 0 && place !== column) ? places : undefined;
    if (places || title !== undefined) {
      section = title ?? titleOf(table.rows[at - 1], kinds, kindOf) ?? `From row ${row.line}`;
      return row;
    }
    const aligned = moved ? { ...row, cells: moved.map((place) => cellAt(row, place)) } : row;
    sections[row.line] = section;
    if (!priced.has(section) && row.cells.some(isNumber)) priced.add(section);
    return aligned;
  });
  if (priced.size < 2 || table.names.includes(SECTION_COLUMN)) return { ...table, rows };
  return withColumn({ ...table, rows }, SECTION_COLUMN, (row) => sections[row.line] ?? '');
}

/** A hub, a year or a trade date that is written once stands for the rows under it too. */
export function withMergedCellsFilled(table: Table, kindOf: Classifier): Table {
  const counts = countKinds(table.rows, kindOf);
  const instruments = Math.max(0, ...counts.map(({ label, relative, name }) => label + relative + name));
  const isMerged = (name: string, column: number): boolean => {
    if (/^(?:year|jahr)$/i.test(name))
      return table.names.some((other) => /^(?:month|monat|quarter|quartal)$/i.test(other));
    const dates = /^(?:date|datum)$/i.test(name) || (isHeaded(name, 'trade') && !isHeaded(name, 'expiry'));
    const sparse =
      dates &&
      (counts[column]?.date ?? 0) <= instruments / 2 &&
      table.rows.some((row) => kindOf(row.cells[column]) === 'date');
    return sparse || isHeaded(name, 'place');
  };
  const merged = table.names.flatMap((name, column) => (isMerged(name, column) ? [column] : []));
  if (merged.length === 0) return table;
  let above: Row | undefined;
  const rows = table.rows.map((row) => {
    if (merged.every((column) => cellAt(row, column) !== '')) return (above = row);
    const cells = [...row.cells];
    for (const column of merged) if (above && cellAt(row, column) === '') cells[column] = cellAt(above, column);
    return (above = { ...row, cells });
  });
  return { ...table, rows };
}
