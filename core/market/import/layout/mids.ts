import { headed } from '../cells/headings';
import { parseNumber } from '../cells/numbers';
import type { Cell } from '../types';
import { captionsAt, cellAt, withColumn, type Table } from './table';

export const MID = 'Mid of';

/** Nothing where a side is missing, or could be read in two ways. A comma before three digits may be either mark. */
function midOf(sides: Cell[], delimiter: string | undefined): Cell {
  const [bid, ask] = sides.map((cell) => {
    const [point, comma] = [parseNumber(cell, 'point'), parseNumber(cell, 'comma')];
    if (point === undefined || comma === undefined || point === comma) return point ?? comma;
    const marked = String(cell).includes(',');
    return marked === (delimiter === ';') ? (marked ? comma : point) : undefined;
  });
  return bid && ask ? Number(((bid + ask) / 2).toPrecision(12)) : '';
}

/** Adds the middle of each bid and the ask beside it as a column to choose, unless the table has a price of its own. */
export function withMids(table: Table): Table {
  const columns = [...table.names.keys()];
  if (table.melted || headed(table, columns, 'settlement').length + headed(table, columns, 'price').length > 0)
    return table;
  const asks = headed(table, columns, 'ask');
  return headed(table, columns, 'bid')
    .filter((bid) => asks.includes(bid + 1))
    .reduce((wider, bid) => {
      const name = `${MID} ${table.names[bid]} and ${table.names[bid + 1]}`;
      const captions = [...wider.names.map((_, column) => captionsAt(wider, column)), captionsAt(table, bid)];
      const added = withColumn(wider, name, (row) => midOf([cellAt(row, bid), cellAt(row, bid + 1)], table.delimiter));
      return { ...added, captions };
    }, table);
}
