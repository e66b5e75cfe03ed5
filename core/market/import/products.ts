import { figure, inputError } from '../../case/problem';
import { plainText } from '../dates';
import { productPeriod } from '../periods';
import { isMissing } from './numbers';
import { listed, placeOf, quoted, shortened, type Reading, type Row } from './reading';
import { cellAt, sampleOf, withColumn, type Table } from './table';
import { holdsTenors } from './tenors';
import type { Classifier } from './times';
import type { Question } from './types';

const CODE_COLUMN = 'Product code';
export const PLACE_HEADING = /^(?:hub|location|commodity|market area|marktgebiet)$/i;
/** Fewer clashes than this share of the rows are slips, and not a second product. */
const CLASHING_SHARE = 0.1;

const valueAt = (row: Row, column: number): string => String(cellAt(row, column));

/** Adds a column for the product, if futures codes such as `NGF27` and `CLF27` name more than one. */
export function withProductCodes(table: Table, kindOf: Classifier): Table {
  const productOf = (row: Row, column: number): string =>
    kindOf(row.cells[column]) === 'label' ? (productPeriod(valueAt(row, column))?.product ?? '') : '';
  const sample = sampleOf(table.rows);
  const coded = table.names.findIndex(
    (_, column) => new Set(sample.map((row) => productOf(row, column)).filter(Boolean)).size > 1,
  );
  if (coded < 0 || table.names.includes(CODE_COLUMN)) return table;
  return withColumn(table, CODE_COLUMN, (row) => productOf(row, coded));
}

function productQuestion({ names }: Table, rows: Row[], column: number): Question {
  const description = names.findIndex((name, other) => other !== column && /description|name|bezeichnung/i.test(name));
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const value = valueAt(row, column);
    if (!groups.get(value)?.push(row)) groups.set(value, [row]);
  }
  groups.delete('');
  const choices = [...groups].map(([value, members]) => {
    const described = description < 0 ? '' : `${shortened(valueAt(members[0], description))}, `;
    const hint = `${described}${figure(members.length)} ${members.length === 1 ? 'row' : 'rows'}`;
    return { value: `${names[column]}=${value}`, label: value, hint };
  });
  const prompt = `The file holds several series, told apart by the column ${quoted(names[column])}. Which one should be read?`;
  return { option: 'filters', subject: names[column], prompt, choices };
}

/** Keeps the rows that match every `COLUMN=VALUE` of the options. */
export function filtered(table: Table, reading: Reading): Table {
  let { rows } = table;
  for (const filter of reading.options.filters ?? []) {
    const sign = filter.indexOf('=');
    if (sign < 1) throw inputError(`The filter is ${quoted(filter)}, but must be written COLUMN=VALUE.`);
    const column = placeOf(filter.slice(0, sign), table.names, 'column');
    const value = plainText(filter.slice(sign + 1));
    const question = productQuestion(table, rows, column);
    rows = rows.filter((row) => plainText(valueAt(row, column)) === value);
    if (rows.length === 0) {
      const values = listed(question.choices.map(({ label }) => label));
      throw inputError(
        `No row has ${quoted(filter.slice(sign + 1))} in the column ${quoted(table.names[column])}, which holds ${values}.`,
      );
    }
    reading.settle({ ...question, answer: `${table.names[column]}=${valueAt(rows[0], column)}` });
  }
  return { ...table, rows };
}

/** How many rows give another price for a key that an earlier row priced. */
function clashes(rows: Row[], keyColumns: number[], price: number): number {
  const prices = new Map<string, string>();
  return rows.filter((row) => {
    const key = keyColumns.map((column) => valueAt(row, column)).join('\n');
    if (!prices.has(key)) prices.set(key, valueAt(row, price));
    return prices.get(key) !== valueAt(row, price);
  }).length;
}

/** Asks which product is meant, if the table prices the same days more than once and a column tells the rows apart. */
export function askForProduct(
  table: Table,
  times: number[],
  price: number,
  reading: Reading,
  kindOf: Classifier,
): void {
  const rows = table.rows.filter((row) => kindOf(row.cells[times[0]]) !== 'other' && !isMissing(cellAt(row, price)));
  const varying = table.names.flatMap((_, column) => {
    if (column === price || times.includes(column)) return [];
    const values = new Set(rows.map((row) => valueAt(row, column)));
    const isMeasure = values.size > rows.length / 2 && rows.some((row) => kindOf(row.cells[column]) === 'number');
    return values.size > 1 && !isMeasure ? [{ column, values }] : [];
  });
  const ask = (column: number): string => reading.settle(productQuestion(table, rows, column));

  const coded = varying.find(
    ({ column, values }) => table.names[column] === CODE_COLUMN && values.size - Number(values.has('')) > 1,
  );
  if (coded) {
    // The file's own column of symbols is the one that its user knows.
    const repeatsCode = (column: number): number =>
      rows.filter((row) => valueAt(row, column) === valueAt(row, coded.column)).length;
    ask((varying.find(({ column }) => repeatsCode(column) > rows.length / 2) ?? coded).column);
  }
  const named = varying.filter(({ values }) => !values.has(''));
  const place = named.find(({ column }) => PLACE_HEADING.test(table.names[column]));
  if (place) ask(place.column);

  const keys = [...times, ...named.map(({ column }) => column).filter((column) => holdsTenors(rows, column))];
  const before = clashes(rows, keys, price);
  if (before <= CLASHING_SHARE * rows.length) return;
  const telling = named.find(({ column }) => clashes(rows, [...keys, column], price) <= 0.7 * before);
  if (telling) ask(telling.column);
}
