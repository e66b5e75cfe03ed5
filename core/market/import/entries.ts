/** From a sheet to the one table of which curves, spot histories and futures histories are views. */
import { toIso, type Day } from '../../case/days';
import { LIMITS } from '../../case/limits';
import { plainText, type DateOrder } from '../dates';
import { describeDenomination } from '../units';
import { withBlocksJoined, withMergedCellsFilled } from './blocks';
import { priceColumn } from './columns';
import { contractNamed, type Contract } from './contracts';
import { dateOrderOf, decimalMarkOf } from './conventions';
import { columnsOf, quoteCoordinates, spotCoordinates, type Coordinates } from './coordinates';
import { denominationIn, denominationOfSymbol } from './denomination';
import { isHeaded, roleOf } from './headings';
import { isMissing, isNumber, parseNumber } from './numbers';
import { contractsIn, filtered, oneProduct } from './products';
import { groupedBy, quoted, Reading, remembering, type Row } from './reading';
import { isRelative, promptNamed, rolling, type Delivery } from './relative';
import { openTable, type Book } from './source';
import { cellAt, sampleOf, textAt, valuesIn, type Table } from './table';
import { tenorMonths } from './tenors';
import { cellDates, isDate, splitStamp, type Classifier } from './times';
import type { Cell, Purpose } from './types';
import { asLongTable } from './wide';
import { withYearJoined } from './year-column';

/** A price with its coordinates. Its product is the one that was chosen. */
export interface Entry {
  row: Row;
  price: number;
  /** For a spot price, its date. */
  traded?: Day;
  /** The time of that day, in minutes. */
  minute?: number;
  delivery?: Delivered;
  /** Where the table has an end column: the last day of what that names. */
  end?: Delivered;
  /** The months that a tenor column gives it. */
  months?: number;
  /** The time of delivery, where the table has a column for it. */
  hour?: number;
  expiry?: Day;
}

/** A cell that names a delivery. */
export interface Delivered {
  text: string;
  days: Delivery;
  /** The time of day that a date came with, in minutes. */
  minute?: number;
  /** Whether it is a prompt product with its date, and so never a mark for a month. */
  prompt?: boolean;
}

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

/** Names that a period was picked out of count where they are the rule, or where their product has several. */
function sureContracts(rows: Row[], column: number): Map<string, Contract> {
  const contracts = contractsIn(rows, column);
  const picked = [...contracts].filter(([, { amongWords }]) => amongWords);
  if (picked.length > contracts.size / 2) return contracts;
  const products = groupedBy([...contracts.values()], ({ product }) => plainText(product));
  for (const [text, { product }] of picked) if (products.get(plainText(product))?.length === 1) contracts.delete(text);
  return contracts;
}

function deliveryReader(table: Table, column: number, order: DateOrder): (cell: Cell) => Delivered | undefined {
  const contracts = sureContracts(
    table.rows.filter((row) => splitStamp(cellAt(row, column)).minute === undefined),
    column,
  );
  const counted = isHeaded(table.names[column], 'nearby');
  return remembering((cell: Cell) => {
    const text = String(cell);
    const readings = cellDates(cell);
    const day = readings[order];
    if (day !== undefined) return { text, days: { firstDay: day, lastDay: day }, minute: splitStamp(cell).minute };
    if ((readings.dmy ?? readings.mdy ?? readings.ymd) !== undefined) return undefined;
    const days = counted && /^\d{1,3}$/.test(text) ? rolling('m', Number(text)) : contracts.get(text)?.delivery;
    return days && { text, days, prompt: promptNamed(plainText(text)) !== undefined };
  });
}

function minuteOfClock(cell: Cell): number | undefined {
  const hour = /^(?:he? ?)?(\d\d?)(?: ?- ?\d\d?)?$/i.exec(String(cell));
  return hour ? 60 * Number(hour[1]) : /^0\.\d+$/.test(String(cell)) ? 1440 * Number(cell) : splitStamp(cell).minute;
}

/** Gives each row its coordinates, or says why it has none. */
function placer(table: Table, coordinates: Coordinates, order: DateOrder): (row: Row) => Omit<Entry, 'price'> | string {
  const { traded, deliveries, end, tenor, clock, expiry } = coordinates;
  const readers = deliveries.map((column) => deliveryReader(table, column, order));
  const endOf = end === undefined ? undefined : deliveryReader(table, end, order);
  const monthOf =
    deliveries.length === 0 && traded !== undefined
      ? remembering((column: number) => deliveryReader(table, column, order))
      : undefined;
  const stampOf = remembering((cell: Cell) => ({ day: cellDates(cell)[order], minute: splitStamp(cell).minute }));
  const [clockOf, monthsOf] = [remembering(minuteOfClock), remembering(tenorMonths)];
  const promptOf = remembering((text: string): Delivered | undefined => {
    const days = promptNamed(plainText(text));
    return days && { text, days, prompt: true };
  });

  const deliveryOf = (row: Row): Delivered | undefined => {
    let named: Delivered | undefined;
    for (let at = 0; !named && at < readers.length; at++) named = readers[at](cellAt(row, deliveries[at]));
    if (tenor === undefined || monthsOf(textAt(row, tenor)) || (end !== undefined && named)) return named;
    // `Weekend` beside a date, or `Balance of month` beside its month, names the days together with it.
    const { days } = named ?? {};
    const rest =
      days && !isRelative(days) && days.firstDay === days.lastDay ? toIso(days.firstDay) : textAt(row, deliveries[0]);
    return promptOf(`${textAt(row, tenor)} ${rest}`) ?? named;
  };
  const unread = (cell: Cell, what: string): string =>
    cell === '' ? `No ${what}.` : `${quoted(cell)} is not a ${what}.`;

  return (row) => {
    const stamp = traded === undefined ? undefined : stampOf(cellAt(row, traded));
    const time = clock === undefined ? undefined : clockOf(cellAt(row, clock));
    if (traded !== undefined && monthOf) {
      const month = stamp?.day === undefined ? monthOf(traded)(cellAt(row, traded))?.days : undefined;
      const monthly = month && !isRelative(month) && month.lastDay - month.firstDay < 31 ? month.firstDay : undefined;
      const day = stamp?.day ?? monthly;
      return day === undefined
        ? unread(cellAt(row, traded), 'date')
        : { row, traded: day, minute: time ?? stamp?.minute };
    }
    const delivery = deliveryOf(row);
    if (!delivery) return unread(cellAt(row, deliveries[0]), end === undefined ? 'delivery period' : 'date');
    const started = end !== undefined && delivery.text === textAt(row, deliveries[0]);
    const ending = started ? endOf?.(cellAt(row, end)) : undefined;
    if (started && !ending) return unread(cellAt(row, end), 'date');
    return {
      row,
      traded: stamp?.day,
      minute: stamp?.minute ?? time,
      delivery,
      end: ending,
      months: tenor === undefined ? undefined : monthsOf(textAt(row, tenor)),
      hour: time ?? delivery.minute,
      expiry: expiry === undefined ? undefined : stampOf(cellAt(row, expiry)).day,
    };
  };
}

function noteDenomination({ entries, table, texts }: PriceTable, price: number, reading: Reading): void {
  const rows = sampleOf(entries.map(({ row }) => row));
  const stating = [...table.names.keys()].filter(
    (column) => column === price || isHeaded(table.names[column], 'denomination'),
  );
  const cells = stating.flatMap((column) => valuesIn(rows, column).filter((text) => /[^\d.,-]/.test(text)));
  const stated = denominationIn([
    cells,
    texts.headings.slice(0, 1),
    texts.headings,
    texts.rows.filter((text) => /\/|per /.test(text)),
    texts.titles,
  ]);
  const symbols = [...texts.rows.slice(0, 50), ...texts.headings.slice(0, 1)].flatMap((text) => [
    text,
    ...[false, true].map((numbered) => contractNamed(text, numbered)?.product ?? ''),
  ]);
  const symbol = stated.currency || stated.unit ? undefined : symbols.find(denominationOfSymbol);
  const implied = symbol === undefined ? undefined : denominationOfSymbol(symbol);
  if (implied) reading.notes.push(`The symbol ${symbol} is quoted in ${describeDenomination(implied)}.`);
  for (const key of ['currency', 'unit'] as const)
    if (implied ?? stated[key]) reading.facts[key] = (implied ?? stated)[key];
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
  const chosen = filtered(long.melted ? onDayNamedAsColumn(long, reading, kindOf) : long, reading, kindOf);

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
    ...tidy.rows.slice(-3).filter(({ cells }) => !cells.some(isNumber)),
  ];
  const texts = {
    rows: worded.flatMap((column) =>
      valuesIn(sample, column)
        .filter((text) => /\p{L}{2}/u.test(text))
        .slice(0, 5),
    ),
    headings: [table.names[price], ...(table.captions?.[price] ?? [])],
    titles: [...lines.map(({ cells }) => cells.filter((cell) => cell !== '').join(' ')), sheetName],
  };
  const read = { entries, table, coordinates, texts };
  noteDenomination(read, price, reading);
  return read;
}
