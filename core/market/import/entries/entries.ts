/** From a sheet to the one table of which curves, spot histories and futures histories are views. */
import { LIMITS } from '../../../case/limits';
import { roleOf } from '../cells/headings';
import { isNumber, isMissing, parseNumber } from '../cells/numbers';
import { isDate, type Classifier } from '../cells/times';
import { dateOrderOf, decimalMarkOf } from '../columns/conventions';
import { type Coordinates, columnsOf, spotCoordinates } from '../columns/coordinates';
import { filtered } from '../columns/filters';
import { priceColumn } from '../columns/price-column';
import { oneProduct } from '../columns/products';
import { quoteCoordinates } from '../columns/quote-coordinates';
import { withBlocksJoined, withMergedCellsFilled } from '../layout/blocks';
import { withMids } from '../layout/mids';
import { type Table, sampleOf, cellAt, valuesIn } from '../layout/table';
import { asLongTable } from '../layout/wide';
import { withYearJoined } from '../layout/year-column';
import { Reading, quoted, type Row } from '../reading';
import { openTable, type Book } from '../source';
import type { Purpose } from '../types';
import { noteDenomination, noteHub } from './facts';
import { type Entry, placer } from './placing';

export interface PriceTable {
  entries: Entry[];
  table: Table;
  coordinates: Coordinates;
  /** What the file says of the prices, from the nearest to them: their own rows, their headings, and titles and footers. */
  texts: { rows: string[]; headings: string[]; titles: string[] };
}

/** Sets aside the rows in which a comma inside a number has been taken for a delimiter, moving every later cell. */
function withoutSplitNumbers(table: Table, reading: Reading): Table {
  const width = table.header?.cells.length;
  if (table.delimiter !== ',' || width === undefined) return table;
  const rows = table.rows.filter((row) => {
    const split = row.cells.length > width && row.cells.slice(width).some(isNumber);
    if (split) reading.skip(row, 'More cells than the header. A number with a comma in it must stand in quotes.');
    return !split;
  });
  return rows.length > 0 ? { ...table, rows } : reading.fail();
}

/** A released request names one day of a wide table as if that were its column. */
function onDayNamedAsColumn(table: Table, reading: Reading, kindOf: Classifier): Table {
  const { column } = reading.options;
  const dates = table.names.find((_, at) => sampleOf(table.rows).some((row) => kindOf(row.cells[at]) === 'date'));
  if (column === undefined || !isDate(column) || dates === undefined) return table;
  return filtered(table, new Reading({ ...reading.options, filters: [`${dates}=${column}`] }), kindOf);
}

/** The prices of one product, in the file's order. */
export function readPriceTable(book: Book, purpose: Purpose, reading: Reading): PriceTable {
  const { kindOf } = book;
  const { table: found, sheetName } = openTable(book, purpose, reading);
  for (const row of found.above) reading.skip(row, 'Above the header.');
  const tidy = withMergedCellsFilled(withBlocksJoined(withoutSplitNumbers(found, reading), kindOf), kindOf);
  const long = asLongTable(withYearJoined(tidy, purpose, kindOf), purpose, reading, kindOf);
  const chosen = withMids(filtered(long.melted ? onDayNamedAsColumn(long, reading, kindOf) : long, reading, kindOf));

  const coordinates = (purpose === 'quotes' ? quoteCoordinates : spotCoordinates)(chosen, reading, kindOf);
  const price = chosen.melted ? chosen.names.length - 2 : priceColumn(chosen, columnsOf(coordinates), reading, kindOf);
  const table = oneProduct(chosen, coordinates, price, reading, kindOf);
  const { traded, deliveries, end, expiry } = coordinates;
  const dated = [traded, deliveries[0], end, expiry].filter((column) => column !== undefined);
  const order = dateOrderOf(
    dated.flatMap((column) => valuesIn(table.rows, column)),
    reading,
  );
  const decimal = decimalMarkOf(table, price, reading);

  const place = placer(table, coordinates, order);
  const entries: Entry[] = [];
  const footers: Row[] = [];
  for (const row of table.rows) {
    const placed = place(row);
    const cell = cellAt(row, price);
    const value = parseNumber(cell, decimal);
    if (typeof placed === 'string') {
      reading.skip(row, placed);
      if (footers.length < 20) footers.push(row);
    } else if (value === undefined) {
      reading.skip(
        row,
        isMissing(cell)
          ? 'No price.'
          : `${quoted(cell)} is not a number${isNumber(cell) ? ` with a decimal ${decimal}` : ''}.`,
      );
    } else if (Math.abs(value) > LIMITS.magnitude) {
      reading.skip(row, `${quoted(cell)} is too large for a price.`);
    } else {
      entries.push(Object.assign(placed, { price: value }));
    }
  }
  if (entries.length === 0) reading.fail();

  const sample = sampleOf(entries.map(({ row }) => row));
  const worded = [...table.names.keys()].filter(
    (column) => column !== price && roleOf(table.names[column]) !== 'expiry',
  );
  const lines = [
    ...found.above.slice(-50),
    ...footers,
    ...[...tidy.rows.slice(0, 2), ...tidy.rows.slice(-3)].filter(({ cells }) => !cells.some(isNumber)),
  ];
  const texts = {
    rows: worded.flatMap((column) =>
      valuesIn(sample, column)
        .filter((text) => /\p{L}{2}/u.test(text))
        .slice(0, 5),
    ),
    headings: [table.names[price], ...(table.captions?.[price] ?? [])],
    titles: [
      ...lines.map(({ cells }) => cells.filter((cell) => cell !== '').join(' ')),
      sheetName,
      table.names[deliveries[0]] ?? '',
    ],
  };
  const read = { entries, table, coordinates, texts };
  noteDenomination(read, price, reading);
  noteHub(read, reading);
  return read;
}
