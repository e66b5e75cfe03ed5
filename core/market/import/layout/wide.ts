/** Tables that put a coordinate in their headings, and how each becomes a long one, with one price a row. */
import { plainText } from '../../dates';
import { describeDenomination } from '../../units';
import { instrumentsNamed } from '../cells/instruments';
import { denominationIn } from '../cells/denomination';
import { isHeaded, preferring, type Heading, roleOf } from '../cells/headings';
import { isMissing } from '../cells/numbers';
import { isRelative } from '../cells/relative';
import { isDate, cellDates, type Classifier } from '../cells/times';
import { isSpot, spotKey } from '../columns/spot-products';
import { type Row, listed, placeOf, type Reading } from '../reading';
import type { Cell, Purpose } from '../types';
import { blocksOf, holdsNumbers, oneBlock, stacked } from './side-by-side';
import { cellAt, type Table, captionsAt, countKinds, sampleOf, valuesIn } from './table';

const HOUR = /^(?:(?:h|he|hr|hour|stunde) ?(?=\d\d?$)|(?=\d\d?:\d\d))(.*)$/i;

/** A row for each filled cell under `headings`. `beside` gives the columns that go with a column of prices. */
function melted(
  table: Table,
  name: string,
  headings: Map<number, string>,
  beside: (column: number) => number[],
): Table {
  const columns = [...headings].map(([column, heading]) => {
    const unit = describeDenomination(denominationIn([captionsAt(table, column)]));
    return { column, heading, unit, kept: beside(column) };
  });
  const rows: Row[] = [];
  for (const row of table.rows) {
    for (const { column, heading, unit, kept } of columns) {
      const price = cellAt(row, column);
      if (!isMissing(price))
        rows.push({ line: row.line, cells: kept.map((at) => cellAt(row, at)).concat(heading, price, unit) });
    }
  }
  const kept = columns[0].kept.map((at) => table.names[at]);
  const added = [name, 'Price', 'Unit'].map((heading) => (kept.includes(heading) ? `${heading} (heading)` : heading));
  return { ...table, names: [...kept, ...added], header: undefined, captions: undefined, rows, melted: true };
}

/** The contract over each column of prices, with as much of the other captions as tells the columns apart. */
function instrumentHeadings(table: Table, numbers: number[]): Map<number, string> {
  const lineOf = (line: number, columns = numbers): string[] =>
    columns.map((column) => captionsAt(table, column)[line] ?? '');
  const counting = lineOf(0).every((text, at) => text === String(at + 1));
  const lines = [...captionsAt(table, numbers[0]).keys()].slice(0, -1).map((line) => {
    const texts = lineOf(line).map((text) => (counting && line === 0 ? `M+${text}` : text));
    const instruments = instrumentsNamed([...new Set(texts)].filter((text) => !isDate(text)));
    const forward = [...instruments.values()].some(({ delivery }) => !isRelative(delivery) || delivery.kind !== 'spot');
    // A title over the whole table is no heading.
    return { line, texts, instruments, count: forward && (instruments.size > 1 || line === 0) ? instruments.size : 0 };
  });
  const best = lines.reduce((most, line) => (line.count > most.count ? line : most), lines[0]);
  if (!best?.count) return new Map();
  const textOf = (column: number): string => best.texts[numbers.indexOf(column)];
  const named = numbers.filter((column) => best.instruments.has(textOf(column)));
  const productOf = (column: number): string => best.instruments.get(textOf(column))?.product ?? '';
  const says = (column: number, heading: Heading): boolean =>
    [productOf(column), ...captionsAt(table, column)].some((text) => isHeaded(text, heading));
  // Of several fields of each contract, such as its open, settlement and volume, only the price is wanted.
  let columns = preferring(named, (column) => !says(column, 'notPrice'));
  const periods = (some: number[]): number => new Set(some.map((at) => textOf(at).replace(productOf(at), ''))).size;
  for (const heading of ['settlement', 'price'] as const) {
    const kept = columns.filter((column) => says(column, heading));
    if (kept.length > 0 && periods(kept) === periods(columns)) columns = kept;
  }
  let headings = columns.map(textOf);
  for (const { line } of lines.filter((other) => other !== best)) {
    const longer = lineOf(line, columns).map((text, at) => `${text} ${headings[at]}`.trim());
    if (new Set(longer).size > new Set(headings).size) headings = longer;
  }
  return new Map(columns.map((column, at) => [column, headings[at]]));
}

/** The columns of one market's spot products, such as its day-ahead and its weekend, if no two are for the same. */
function spotHeadings({ names }: Table, numbers: number[]): [column: number, name: string][] {
  const instruments = instrumentsNamed(names);
  const columns = numbers.filter(
    (column) =>
      isSpot(instruments.get(names[column])) && !isDate(names[column]) && !isHeaded(names[column], 'notPrice'),
  );
  const named = columns.map((column) => instruments.get(names[column]));
  const oneMarket = new Set(named.map((instrument) => instrument?.product)).size === 1;
  return oneMarket && new Set(named.map(spotKey)).size === named.length ? columns.map((at) => [at, names[at]]) : [];
}

const latestOf = (cells: Cell[]): number =>
  cells.map(cellDates).reduce((latest, { dmy, mdy }) => Math.max(latest, dmy ?? mdy ?? -Infinity), -Infinity);

/** The same prices with every coordinate in a column. Of series side by side that are not one curve, it is the chosen one. */
export function asLongTable(table: Table, purpose: Purpose, reading: Reading, kindOf: Classifier): Table {
  const counts = countKinds(table.rows, kindOf);
  const columns = [...counts.keys()];
  const blocks = blocksOf(table, counts);
  // Dates written like 20270315 pass for numbers, but their heading gives them away.
  const isDated = (column: number): boolean =>
    counts[column].date > counts[column].label + counts[column].relative ||
    (counts[column].numeral > counts[column].number && isHeaded(table.names[column], /date|day|\bdt\b|datum|tag/));
  const numbers = columns.filter((column) => holdsNumbers(counts[column]) && !isDated(column));
  const others = columns.filter(
    (column) => !numbers.includes(column) && sampleOf(table.rows).some((row) => !isMissing(cellAt(row, column))),
  );
  const hasInstruments = counts.some(
    ({ label, relative }, column) => label + relative > counts[column].date && label + relative > counts[column].other,
  );
  const wanted = reading.options.column;

  const hours = new Map(
    numbers.flatMap(
      (column) =>
        HOUR.exec(table.names[column])
          ?.slice(1)
          .map((hour) => [column, hour] as const) ?? [],
    ),
  );
  if (hours.size > 2 && wanted === undefined && columns.some(isDated))
    return melted(table, 'Hour', hours, () => others);

  const spot = purpose === 'history' && wanted === undefined && blocks.length === 0 ? spotHeadings(table, numbers) : [];
  if (spot.length > 1) {
    reading.notes.push(`Spot prices are read from the columns ${listed(spot.map(([, name]) => name))}.`);
    return melted(table, 'Product', new Map(spot), () => others);
  }

  const byInstrument = purpose === 'quotes' && numbers.length > 0 && !hasInstruments && columns.some(isDated);
  const instruments = byInstrument ? instrumentHeadings(table, numbers) : new Map<number, string>();
  const deliveredByRow = others.some(
    (column) => isDated(column) && ['start', 'delivery'].includes(roleOf(table.names[column])),
  );
  if (instruments.size > (deliveredByRow ? 1 : 0)) {
    const left = numbers.filter((column) => !instruments.has(column)).map((column) => table.names[column]);
    if (left.length > 0)
      reading.notes.push(`These columns are not a contract's price, and are left out: ${listed(left)}.`);
    if (wanted !== undefined && !isDate(wanted)) {
      const only = placeOf(wanted, table.names, 'column');
      if (!instruments.has(only)) return table;
      for (const column of instruments.keys()) if (column !== only) instruments.delete(column);
    }
    const timeOf = (column: number): number[] =>
      blocks.filter(({ numbers }) => numbers.includes(column)).map(({ time }) => time);
    return melted(table, 'Contract', instruments, blocks.length > 0 ? timeOf : () => others);
  }
  if (blocks.length > 0) {
    const chosen =
      reading.options.dateColumn !== undefined || table.names.some((name) => name === wanted && /\)$/.test(name));
    const whole = purpose === 'quotes' && !chosen ? stacked(table, blocks, counts) : undefined;
    if (whole) reading.notes.push('The blocks of contracts that stand side by side are read as one curve.');
    return whole ?? oneBlock(table, blocks, reading);
  }

  const dated = numbers.filter((column) => kindOf(table.names[column]) === 'date');
  if (dated.length < 2 || (wanted !== undefined && table.names.some((name) => plainText(name) === plainText(wanted))))
    return table;
  const headings = new Map(dated.map((column) => [column, table.names[column]]));
  const side = columns.find(isDated);
  const deliveries = side !== undefined && latestOf([...headings.values()]) > latestOf(valuesIn(table.rows, side));
  return melted(table, deliveries ? 'Delivery' : 'Trade date', headings, () => others);
}
