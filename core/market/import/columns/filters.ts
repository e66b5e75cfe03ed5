/** Keeping the rows of one product, as the user names it. */
import { toIso } from '../../../case/days';
import { figure, inputError } from '../../../case/problem';
import { plainText, parseDay } from '../../dates';
import { MARKET_LIMITS } from '../../limits';
import { instrumentsNamed, productIn } from '../cells/instruments';
import { denominationOfSymbol } from '../cells/denomination';
import type { Instrument } from '../cells/symbols';
import { type Classifier, cellDates, isDate } from '../cells/times';
import { valuesIn, textAt, type Table, countKinds } from '../layout/table';
import { type Row, remembering, groupedBy, quoted, shortened, placeOf, type Reading, listed } from '../reading';
import type { Question } from '../types';
import { dateOrderOf } from './conventions';

/** What a filter calls the product within codes such as `NGF27`. */
export const CODE_COLUMN = 'Product code';
/** So few choices stay in the file's order. */
export const FEW_CHOICES = 8;
const GAS = /natural gas|nat ?gas|erdgas|henry hub|\b(?:gas|ttf|nbp|peg|psv|ztp)\b/i;

/** The filter's value that keeps every product of a column, as one. */
export const ALL = '*';

export function allOf(name: string): Question['choices'][number] {
  return { value: `${name}=${ALL}`, label: 'All together', hint: 'as one curve, since no two price the same days' };
}

/** A way to tell rows apart: by a column's cells, or by a part of them. */
export interface Key {
  name: string;
  of(row: Row): string;
}

export function instrumentsIn(rows: Row[], column: number): Map<string, Instrument> {
  const names = valuesIn(rows, column);
  const count = names.filter((name) => !/^[\d\s:./+TZ-]*$/.test(name)).length;
  if (count > MARKET_LIMITS.contracts) {
    throw inputError(
      `A column has ${figure(count)} different names, and the limit is ${figure(MARKET_LIMITS.contracts)}. Filter the rows by another column.`,
    );
  }
  return instrumentsNamed(names);
}

export const wholeCells = ({ names }: Table, column: number): Key => ({
  name: names[column],
  of: (row) => textAt(row, column),
});

export function productsWithin(table: Table, column: number, name = table.names[column]): Key {
  const instruments = instrumentsIn(table.rows, column);
  const productOf = remembering((text: string) => instruments.get(text)?.product ?? productIn(text));
  return { name, of: (row) => productOf(textAt(row, column)) };
}

export const codeColumn = (table: Table, kindOf: Classifier): number =>
  countKinds(table.rows, kindOf).findIndex(({ label, relative }) => label + relative > 0);

export function groupsOf(rows: Row[], key: Key): Row[][] {
  const folded = remembering(plainText);
  const groups = groupedBy(rows, (row) => folded(key.of(row)));
  groups.delete('');
  return [...groups.values()];
}

export function productQuestion({ names }: Table, rows: Row[], key: Key): Question {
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
  const prompt = `The file holds several products or hubs, named in the column ${quoted(key.name)}. Which one should be read?`;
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
      if (value === ALL && rows.length === 0) {
        reading.settle({ ...question, choices: [allOf(name), ...question.choices], answer: filter });
        return table;
      }
      if (rows.length === 0) continue;
      reading.settle({ ...question, answer: `${key.name}=${key.of(rows[0])}` });
      return { ...table, rows };
    }
    const held = first ? `, which holds ${listed(first.choices.map(({ label }) => label))}` : '';
    throw inputError(`No row has ${quoted(value)} in the column ${quoted(first?.subject ?? name)}${held}.`);
  }, whole);
}
