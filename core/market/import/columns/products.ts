/** A price's third coordinate: which product, hub or series it belongs to. */
import { plainText } from '../../dates';
import { isHeaded } from '../cells/headings';
import { isNumber } from '../cells/numbers';
import { isRelative } from '../cells/relative';
import type { Instrument } from '../cells/symbols';
import { isTenor, tenorMonths } from '../cells/tenors';
import { type Classifier, splitStamp } from '../cells/times';
import { textAt, sampleOf, type Table, cellAt, countKinds, valuesIn } from '../layout/table';
import { groupedBy, remembering, type Reading, type Row } from '../reading';
import { columnsOf, type Coordinates } from './coordinates';
import {
  ALL,
  allOf,
  CODE_COLUMN,
  codeColumn,
  instrumentsIn,
  FEW_CHOICES,
  groupsOf,
  productQuestion,
  productsWithin,
  wholeCells,
  type Key,
} from './filters';
import { spotKey } from './spot-products';

/** Fewer clashes than this share of the rows are slips, and not a second product. */
const CLASHING_SHARE = 0.1;

const namesSpot = (instrument: Instrument | undefined): boolean =>
  instrument !== undefined && isRelative(instrument.delivery) && instrument.delivery.kind === 'spot';

/** How many rows give another price for a key that an earlier row priced. */
function clashes(rows: Row[], keyOf: (row: Row) => string, price: number): number {
  const prices = new Map<string, string>();
  return rows.filter((row) => {
    const key = keyOf(row);
    if (!prices.has(key)) prices.set(key, textAt(row, price));
    return prices.get(key) !== textAt(row, price);
  }).length;
}

/** The key by which the contracts' own names tell products apart, if they name several. */
function namedProducts(
  table: Table,
  rows: Row[],
  column: number,
  others: number[],
  kindOf: Classifier,
): Key | undefined {
  const instruments = instrumentsIn(rows, column);
  const forward = [...instruments].filter(([, instrument]) => !namesSpot(instrument) && instrument.product !== '');
  const products = groupedBy(forward, ([, { product }]) => plainText(product));
  // One odd name among plain labels is a row to skip, and no product.
  const amongLabels = forward.filter(([, { amongWords }]) => amongWords).length <= instruments.size / 2;
  const real = [...products.values()].filter((names) => names.length > 1 || !amongLabels || !names[0][1].amongWords);
  if (real.length < 2) return undefined;
  const coded =
    kindOf(real[0][0][0]) !== 'name' && !table.names.includes(CODE_COLUMN) && column === codeColumn(table, kindOf);
  const key = productsWithin({ ...table, rows }, column, coded ? CODE_COLUMN : undefined);
  // The file's own column of symbols is the one that its user knows.
  const sample = sampleOf(rows);
  const own = others.find(
    (other) => sample.filter((row) => textAt(row, other) === key.of(row)).length > sample.length / 2,
  );
  return own === undefined ? key : wholeCells(table, own);
}

/** What tells several products apart, if the table names several or prices the same days more than once. */
function productKey(
  table: Table,
  coordinates: Coordinates,
  price: number,
  together: string[],
  kindOf: Classifier,
): Key | undefined {
  const taken = columnsOf(coordinates);
  const { deliveries, traded, tenor, product } = coordinates;
  const placed = [...deliveries, ...(deliveries.length === 0 ? taken : [])];
  const rows = table.rows.filter(
    (row) => isNumber(cellAt(row, price)) && placed.some((column) => cellAt(row, column) !== ''),
  );
  const counts = countKinds(rows, kindOf);
  const varying = [...counts.keys()].filter((column) => {
    if (column === price || (taken.includes(column) && column !== tenor)) return false;
    const { length } = valuesIn(rows, column);
    const isMeasure =
      counts[column].number > 0 &&
      (length > rows.length / 2 || isHeaded(table.names[column], /vol|int|change|chg|open|high|low|bid|ask|prior/));
    return length > 1 && !isMeasure;
  });
  const headed = (['place', 'denomination'] as const).flatMap((heading) =>
    varying.filter((column) => isHeaded(table.names[column], heading)),
  );
  const stated = headed.map((column) => wholeCells(table, column)).find((key) => groupsOf(rows, key).length > 1);
  if (stated) return stated;
  const described = varying.filter(
    (column) => counts[column].name > counts[column].other && !/descr/i.test(table.names[column]),
  );
  for (const column of [...deliveries, ...described]) {
    const key =
      counts[column]?.date === sampleOf(rows).length ? undefined : namedProducts(table, rows, column, varying, kindOf);
    if (key && !together.includes(key.name)) return key;
  }
  if (varying.length === 0) return undefined;

  // A tenor's text may name a product too, as `G3BM` and `G0BM` do.
  const placeIn = (row: Row, column: number): string =>
    String((column === tenor && monthsOf(textAt(row, column))) || textAt(row, column));
  const monthsOf = remembering(tenorMonths);
  const spot = product === undefined ? undefined : instrumentsIn(rows, product);
  const spotOf = (row: Row): string => spotKey(spot?.get(textAt(row, product ?? -1)));
  const exactly = (row: Row): string => spotOf(row) + taken.map((column) => placeIn(row, column)).join('\n');
  const byDay = (row: Row): string =>
    spotOf(row) +
    taken.map((column) => (column === traded ? splitStamp(cellAt(row, column)).day : placeIn(row, column))).join('\n');
  const filled = varying
    .filter((column) => rows.filter((row) => cellAt(row, column) === '').length <= CLASHING_SHARE * rows.length)
    .sort((a, b) => Number(a === tenor) - Number(b === tenor));
  for (const placeOfRow of traded === undefined ? [exactly] : [exactly, byDay]) {
    const before = clashes(rows, placeOfRow, price);
    if (before <= CLASHING_SHARE * rows.length) continue;
    for (const column of filled) {
      const values = valuesIn(rows, column);
      const worded =
        counts[column].name + counts[column].other > 0 &&
        (values.length > FEW_CHOICES / 2 || column === product || values.every(isTenor));
      const keys = [...(worded ? [productsWithin({ ...table, rows }, column)] : []), wholeCells(table, column)];
      const telling = keys.find(
        (key) =>
          clashes(rows, (row) => `${placeOfRow(row)}\n${key.of(row).toLowerCase()}`, price) <= 0.7 * before &&
          groupsOf(rows, key).length > 1,
      );
      if (telling) return telling;
    }
  }
  return undefined;
}

/** Whether the key's products never price the same period on one day, and so may be the tenors of one market. */
function neverMeet(rows: Row[], key: Key, { traded, deliveries, end }: Coordinates): boolean {
  if (end === undefined) return false;
  const places = groupedBy(rows, (row) => [traded ?? -1, deliveries[0], end].map((at) => textAt(row, at)).join('\n'));
  return [...places.values()].every((same) => same.length === 1 || groupsOf(same, key).length < 2);
}

/** Asks for one product, if the table holds several. */
export function requireOneProduct(
  table: Table,
  coordinates: Coordinates,
  price: number,
  reading: Reading,
  kindOf: Classifier,
): void {
  const { filters = [] } = reading.options;
  const together = filters.filter((filter) => filter.endsWith(`=${ALL}`)).map((filter) => filter.split('=')[0]);
  const key = productKey(table, coordinates, price, together, kindOf);
  if (!key) return;
  const priced = table.rows.filter((row) => isNumber(cellAt(row, price)));
  const question = productQuestion(table, priced, key);
  if (!together.includes(key.name) && question.choices.length > 2 && neverMeet(priced, key, coordinates))
    question.choices.unshift(allOf(key.name));
  reading.settle(question);
}
