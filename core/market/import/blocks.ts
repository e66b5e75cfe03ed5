/** Sheets laid out for the eye: blocks under titles or headers of their own, and cells merged down a column. */
import { isNumber } from './numbers';
import { PLACE_HEADING } from './products';
import type { Row } from './reading';
import { cellAt, withColumn, type Table } from './table';
import type { Classifier } from './times';

const SECTION_COLUMN = 'Section';

/** For each of the table's columns, its place in `row`, if that row is another header. */
function placesIn(row: Row, { header }: Table): number[] | undefined {
  const places = header?.cells.map((name) => (name === '' || isNumber(name) ? -1 : row.cells.indexOf(name)));
  return places && places.filter((place) => place >= 0).length > 1 ? places : undefined;
}

function titleOf(row: Row | undefined, kindOf: Classifier): string | undefined {
  const filled = row?.cells.filter((cell) => cell !== '');
  return filled?.length === 1 && !/^\P{L}*$/u.test(String(filled[0])) && kindOf(filled[0]) === 'other'
    ? String(filled[0])
    : undefined;
}

/** Lines up each block's columns with the first header's, and adds a column that names the blocks if there are several. */
export function withBlocksJoined(table: Table, kindOf: Classifier): Table {
  const names = new Set(table.header?.cells.filter((cell) => cell !== '' && !isNumber(cell)));
  const sections = new Map<Row, string>();
  let section = titleOf(table.above.at(-1), kindOf) ?? 'First block';
  let moved: number[] | undefined;
  const rows = table.rows.map((row, at) => {
    const title = titleOf(row, kindOf);
    const places = row.cells.some((cell) => names.has(cell)) ? placesIn(row, table) : undefined;
    if (places) moved = places.some((place, column) => place >= 0 && place !== column) ? places : undefined;
    if (places || title !== undefined) {
      section = title ?? titleOf(table.rows[at - 1], kindOf) ?? `From row ${row.line}`;
      return row;
    }
    const aligned = moved ? { ...row, cells: moved.map((place) => cellAt(row, place)) } : row;
    sections.set(aligned, section);
    return aligned;
  });
  const priced = new Set<string>();
  for (const [row, name] of sections) if (!priced.has(name) && row.cells.some(isNumber)) priced.add(name);
  if (priced.size < 2 || table.names.includes(SECTION_COLUMN)) return { ...table, rows };
  return withColumn({ ...table, rows }, SECTION_COLUMN, (row) => sections.get(row) ?? '');
}

/** A hub or a year that is written once stands for the rows under it too. */
export function withMergedCellsFilled(table: Table): Table {
  const merged = table.names.flatMap((name, column) =>
    PLACE_HEADING.test(name) ||
    (/^(?:year|jahr)$/i.test(name) && table.names.some((other) => /^(?:month|monat|quarter|quartal)$/i.test(other)))
      ? [column]
      : [],
  );
  if (merged.length === 0) return table;
  let above: Row | undefined;
  const rows = table.rows.map((row) => {
    const cells = [...row.cells];
    for (const column of merged) if (above && cellAt(row, column) === '') cells[column] = cellAt(above, column);
    return (above = { ...row, cells });
  });
  return { ...table, rows };
}
