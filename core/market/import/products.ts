/** A price's third coordinate: which product, hub or series it belongs to. */
import { toIso } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import { MARKET_LIMITS } from '../limits';
import { parseDay, plainText } from '../dates';
import { contractsNamed, productIn, type Contract } from './contracts';
import { dateOrderOf } from './conventions';
import { columnsOf, type Coordinates } from './coordinates';
import { denominationOfSymbol } from './denomination';
import { isHeaded } from './headings';
import { isNumber } from './numbers';
import { groupedBy, listed, placeOf, quoted, remembering, shortened, type Reading, type Row } from './reading';
import { isRelative } from './relative';
import { cellAt, countKinds, sampleOf, textAt, valuesIn, type Table } from './table';
import { cellDates, isDate, splitStamp, type Classifier } from './times';
import type { Question } from './types';

/** What a filter calls the product within codes such as `NGF27`. */
const CODE_COLUMN = 'Product code';
/** Fewer clashes than this share of the rows are slips, and not a second product. */
const CLASHING_SHARE = 0.1;
/** So few choices stay in the file's order. */
const FEW_CHOICES = 8;
const GAS = /natural gas|nat ?gas|erdgas|henry hub|\b(?:gas|ttf|nbp|peg|psv|ztp)\b/i;

/** A way to tell rows apart: by a column's cells, or by a part of them. */
interface Key {
  name: string;
  of(row: Row): string;
}

export function contractsIn(rows: Row[], column: number): Map<string, Contract> {
  const names = valuesIn(rows, column);
  const count = names.filter((name) => !/^[\d\s:./+TZ-]*$/.test(name)).length;
  if (count > MARKET_LIMITS.contracts) {
    throw inputError(
      `A column has ${figure(count)} different names, and the limit is ${figure(MARKET_LIMITS.contracts)}. Filter the rows by another column.`,
    );
  }
  return contractsNamed(names);
}

const isSpot = (contract: Contract | undefined): boolean =>
  contract !== undefined && isRelative(contract.delivery) && contract.delivery.kind === 'spot';

const wholeCells = ({ names }: Table, column: number): Key => ({
  name: names[column],
  of: (row) => textAt(row, column),
});

function productsWithin(table: Table, column: number, name = table.names[column]): Key {
  const contracts = contractsIn(table.rows, column);
  const productOf = remembering((text: string) => contracts.get(text)?.product ?? productIn(text));
  return { name, of: (row) => productOf(textAt(row, column)) };
}

const codeColumn = (table: Table, kindOf: Classifier): number =>
  countKinds(table.rows, kindOf).findIndex(({ label, relative }) => label + relative > 0);

function groupsOf(rows: Row[], key: Key): Row[][] {
  const folded = remembering(plainText);
  const groups = groupedBy(rows, (row) => folded(key.of(row)));
  groups.delete('');
  return [...groups.values()];
}

function productQuestion({ names }: Table, rows: Row[], key: Key): Question {
  const description = names.findIndex((name) => name !== key.name && /description|name|bezeichnung/i.test(name));
  const groups = groupsOf(rows, key).map((members) => {
    const [label, described] = [key.of(members[0]), shortened(textAt(members[0], description))];
    const likeness = 2 * Number(Boolean(denominationOfSymbol(label))) + Number(GAS.test(`${label} ${described}`));
    const hint = `${described && `${described}, `}${figure(members.length)} ${members.length === 1 ? 'row' : 'rows'}`;
    return {
      choice: { value: `${key.name}=${label}`, label, hint },
      rank: likeness + members.length / (rows.length + 1),
      day: parseDay(label),
    };
  });
  if (groups.every(({ day }) => day !== undefined)) groups.sort((a, b) => Number(b.day) - Number(a.day));
  else if (groups.length > FEW_CHOICES) groups.sort((a, b) => b.rank - a.rank);
  const prompt = `The file holds several series, told apart by the column ${quoted(key.name)}. Which one should be read?`;
  return { option: 'filters', subject: key.name, prompt, choices: groups.map(({ choice }) => choice) };
}

/** The ways in which a filter's value may be meant: as the whole cell, as the day of a time stamp, or as the product in a name. */
function* keysFor(
  table: Table,
  name: string,
  value: string,
  reading: Reading,
  kindOf: Classifier,
): Generator<[Key, string]> {
  const isCode = (text: string): boolean => plainText(text) === plainText(CODE_COLUMN);
  const coded = isCode(name) && !table.names.some(isCode) ? codeColumn(table, kindOf) : -1;
  if (coded >= 0) return yield [productsWithin(table, coded, CODE_COLUMN), value];
  const column = placeOf(name, table.names, 'column');
  yield [wholeCells(table, column), value];
  if (!isDate(value)) return yield [productsWithin(table, column), value];
  const order = dateOrderOf(valuesIn(table.rows, column), reading);
  const isoOf = remembering((text: string) => [cellDates(text)[order] ?? []].flat().map(toIso).join());
  yield [{ name: table.names[column], of: (row) => isoOf(textAt(row, column)) }, isoOf(value)];
}

/** Keeps the rows that match every `COLUMN=VALUE` of the options. */
export function filtered(whole: Table, reading: Reading, kindOf: Classifier): Table {
  return (reading.options.filters ?? []).reduce((table, filter) => {
    const sign = filter.indexOf('=');
    if (sign < 1) throw inputError(`The filter is ${quoted(filter)}, but must be written COLUMN=VALUE.`);
    const [name, value] = [filter.slice(0, sign), filter.slice(sign + 1)];
    let first: Question | undefined;
    for (const [key, sought] of keysFor(table, name, value, reading, kindOf)) {
      const matches = remembering((text: string) => plainText(text) === plainText(sought));
      const rows = table.rows.filter((row) => matches(key.of(row)));
      const question = productQuestion(table, table.rows, key);
      first ??= question;
      if (rows.length === 0) continue;
      reading.settle({ ...question, answer: `${key.name}=${key.of(rows[0])}` });
      return { ...table, rows };
    }
    const held = first ? `, which holds ${listed(first.choices.map(({ label }) => label))}` : '';
    throw inputError(`No row has ${quoted(value)} in the column ${quoted(first?.subject ?? name)}${held}.`);
  }, whole);
}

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
  const contracts = contractsIn(rows, column);
  const forward = [...contracts].filter(([, contract]) => !isSpot(contract) && contract.product !== '');
  const products = groupedBy(forward, ([, { product }]) => plainText(product));
  // One odd name among plain labels is a row to skip, and no product.
  const amongLabels = forward.filter(([, { amongWords }]) => amongWords).length <= contracts.size / 2;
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
function productKey(table: Table, coordinates: Coordinates, price: number, kindOf: Classifier): Key | undefined {
  const taken = columnsOf(coordinates);
  const { deliveries, traded, tenor } = coordinates;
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
  const described = varying.filter(
    (column) => counts[column].name > counts[column].other && !/descr/i.test(table.names[column]),
  );
  for (const column of [...deliveries, ...described]) {
    const key =
      counts[column]?.date === sampleOf(rows).length ? undefined : namedProducts(table, rows, column, varying, kindOf);
    if (key) return key;
  }
  const headed = (['place', 'denomination'] as const).flatMap((heading) =>
    varying.filter((column) => isHeaded(table.names[column], heading)),
  );
  const stated = headed.map((column) => wholeCells(table, column)).find((key) => groupsOf(rows, key).length > 1);
  if (stated || varying.length === 0) return stated;

  const exactly = (row: Row): string => taken.map((column) => textAt(row, column)).join('\n');
  const byDay = (row: Row): string =>
    taken.map((column) => (column === traded ? splitStamp(cellAt(row, column)).day : textAt(row, column))).join('\n');
  const filled = varying.filter(
    (column) =>
      column !== tenor && rows.filter((row) => cellAt(row, column) === '').length <= CLASHING_SHARE * rows.length,
  );
  for (const placeOfRow of traded === undefined ? [exactly] : [exactly, byDay]) {
    const before = clashes(rows, placeOfRow, price);
    if (before <= CLASHING_SHARE * rows.length) continue;
    for (const column of filled) {
      const worded = counts[column].name + counts[column].other > 0 && valuesIn(rows, column).length > FEW_CHOICES / 2;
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

/** The rows of one product. It is asked for, unless spot prices are wanted and only one of several contracts has them. */
export function oneProduct(
  table: Table,
  coordinates: Coordinates,
  price: number,
  reading: Reading,
  kindOf: Classifier,
): Table {
  const key = productKey(table, coordinates, price, kindOf);
  if (!key) return table;
  const question = productQuestion(
    table,
    table.rows.filter((row) => isNumber(cellAt(row, price))),
    key,
  );
  const labels = question.choices.map(({ label }) => label);
  const contracts = contractsNamed(labels);
  const spot = labels.filter((label) => isSpot(contracts.get(label)));
  const known = coordinates.deliveries.length === 0 && spot.length === 1 && contracts.size === labels.length;
  reading.settle({ ...question, answer: known ? `${key.name}=${spot[0]}` : undefined });
  reading.notes.push(`Prices are read from the rows of ${quoted(spot[0])}.`);
  const rows = table.rows.filter((row) => plainText(key.of(row)) === plainText(spot[0]));
  return oneProduct({ ...table, rows }, coordinates, price, reading, kindOf);
}
