/** From a sheet to the one table of which curves, spot histories and futures histories are views. */
import { LIMITS } from '../../../case/limits';
import { isNumber, isMissing, parseNumber } from '../cells/numbers';
import { isDate, type Classifier } from '../cells/times';
import { dateOrderOf, decimalMarkOf } from '../columns/conventions';
import { columnsOf, spotCoordinates } from '../columns/coordinates';
import { filtered } from '../columns/filters';
import { loneDateOrder } from '../columns/lone-date';
import { priceColumn } from '../columns/price-column';
import { requireOneProduct } from '../columns/products';
import { quoteCoordinates } from '../columns/quote-coordinates';
import { spotRowsOnly } from '../columns/spot-products';
import { withBlocksJoined, withMergedCellsFilled } from '../layout/blocks';
import { withMids } from '../layout/mids';
import { withNamedFuture } from '../layout/named-file';
import { type Table, sampleOf, cellAt, valuesIn } from '../layout/table';
import { asLongTable } from '../layout/wide';
import { withYearJoined } from '../layout/year-column';
import { Reading, quoted, type Row } from '../reading';
import { openTable, type ParsedFile } from '../source';
import { type DecimalMark, type Purpose } from '../types';
import { noteDenomination, noteHub, textsOf } from './facts';
import { type Entry, placer } from './placing';
import type { PriceTable } from './price-table';

/** Sets aside the rows in which a comma inside a number has been taken for a delimiter, moving every later cell. */
function withoutSplitNumbers(table: Table, reading: Reading): Table {
  const width = table.header?.cells.length;
  if (table.delimiter !== ',' || width === undefined) return table;
  const rows = table.rows.filter((row) => {
    const split = row.cells.length > width && row.cells.slice(width).some(isNumber);
    if (split)
      reading.skip(row, 'The row has more cells than the header. Put quotes around any number that has a comma in it.');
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

/** Skips each row that has no place or no price. The first of those with no place may be footers. */
function pricedRows(
  table: Table,
  place: ReturnType<typeof placer>,
  price: number,
  decimal: DecimalMark,
  reading: Reading,
): { entries: Entry[]; footers: Row[] } {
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
      const mark = isNumber(cell) ? ` with a decimal ${decimal}` : '';
      reading.skip(row, isMissing(cell) ? 'No price.' : `${quoted(cell)} is not a number${mark}.`);
    } else if (Math.abs(value) > LIMITS.magnitude) {
      reading.skip(row, `${quoted(cell)} is too large for a price.`);
    } else {
      entries.push(Object.assign(placed, { price: value }));
    }
  }
  return entries.length > 0 ? { entries, footers } : reading.fail();
}

/** The prices of one product, in the file's order. Unless it `needsDates`, it does not ask how to read a lone trade date. */
export function readPriceTable(file: ParsedFile, purpose: Purpose, reading: Reading, needsDates = true): PriceTable {
  const { kindOf } = file;
  const { table: found, sheetName } = openTable(file, purpose, reading);
  for (const row of found.above) reading.skip(row, 'Above the header.');
  const tidy = withMergedCellsFilled(withBlocksJoined(withoutSplitNumbers(found, reading), kindOf), kindOf);
  const unfolded = asLongTable(withYearJoined(tidy, purpose, kindOf), purpose, reading, kindOf);
  const long = purpose === 'quotes' ? withNamedFuture(unfolded, reading, kindOf) : unfolded;
  const chosen = withMids(filtered(long.melted ? onDayNamedAsColumn(long, reading, kindOf) : long, reading, kindOf));

  const told = (purpose === 'quotes' ? quoteCoordinates : spotCoordinates)(chosen, reading, kindOf);
  const price = chosen.melted ? chosen.names.length - 2 : priceColumn(chosen, columnsOf(told), reading, kindOf);
  const table = told.product === undefined ? chosen : spotRowsOnly(chosen, told.product, reading);
  requireOneProduct(table, told, price, reading, kindOf);
  const lone = loneDateOrder(table, told, reading);
  const undated = lone === 'needless' && !needsDates && reading.options.tradeDate === undefined;
  if (undated) reading.notes.push('The trade date could be day or month first, so it is left unknown.');
  const coordinates = undated ? { ...told, traded: undefined } : told;
  const { traded, deliveries, end, expiry, firstGasDay } = coordinates;
  const dated = [traded, deliveries[0], end, expiry, firstGasDay].filter((column) => column !== undefined);
  const order =
    lone && lone !== 'needless'
      ? lone
      : dateOrderOf(
          dated.flatMap((column) => valuesIn(table.rows, column)),
          reading,
        );
  const decimal = decimalMarkOf(table, price, reading);

  const { entries, footers } = pricedRows(table, placer(table, coordinates, order), price, decimal, reading);

  const outer = [...tidy.rows.slice(0, 2), ...tidy.rows.slice(-3)].filter(({ cells }) => !cells.some(isNumber));
  const lines = [...found.above.slice(-50), ...footers, ...outer].map(({ cells }) =>
    cells.filter((cell) => cell !== '').join(' '),
  );
  const texts = textsOf(table, entries, price, [...lines, sheetName, table.names[deliveries[0]] ?? '']);
  const read = { entries, table, coordinates, texts };
  noteDenomination(read, price, reading);
  noteHub(read, reading);
  return read;
}
