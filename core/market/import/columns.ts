import { inputError } from '../../case/problem';
import { plainText } from '../dates';
import { isMissing } from './numbers';
import { listed, placeOf, quoted, shortened, type Reading } from './reading';
import { cellAt, countKinds, sampleOf, type Table } from './table';
import type { Classifier } from './times';
import type { Purpose, Question } from './types';

/** Headings are matched in lower case, with their words apart: `lastPrice` is `last price`. */
const HEADINGS = {
  time: /\b(?:date|datum|day|tag|gastag|period|delivery|contract|month|monat|start|end|from|to|von|bis)\b/,
  start: /\b(?:start|begin|from|first|von|ab)\b|(?:beginn|anfang|start)\b|^start/,
  end: /\b(?:end|to|last|until|through|bis)\b|(?:ende?|schluss)\b|^end/,
  /** The day on which a quote was taken or expires, and not one on which gas flows. */
  notDelivery: /trad|handel|expir|as of|updated|publish|settle|notice|timestamp|valuation|quote date/,
  notPrice:
    /\b(?:vol|volume|volumen|umsatz|menge|interest|int|oi|change|chg|id|no|nr|count|lots|trades|qty|quantity)$|^(?:contract |delivery )?(?:year|jahr|month|monat|day|days|week)$/,
  settlement: /^(?:settle|settlement|sett|abrechnungspreis)(?: price)?$/,
  price: /^(?:(?:last|close|closing|mid|spot)(?: price)?|price|px last|preis|kurs|schluss|schlusskurs|zuletzt)$/,
};

function wordsOf(heading: string): string {
  return plainText(heading.slice(0, 200).replace(/(?<=[a-z])(?=[A-Z][a-z])/g, ' '))
    .replace(/\(.*?\)|\[.*?\]|\S+\/(?:mwh|mmbtu|th|therm|gj)\b/g, '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

export function headed(table: Table, columns: number[], heading: RegExp): number[] {
  return columns.filter((column) => heading.test(wordsOf(table.names[column])));
}

/** Those that pass, or all of them if none does. */
function preferring(columns: number[], test: (column: number) => boolean): number[] {
  const passing = columns.filter(test);
  return passing.length > 0 ? passing : columns;
}

function chooseColumn(table: Table, reading: Reading, question: Omit<Question, 'choices'>, offered: number[]): number {
  const answer =
    question.answer === undefined ? undefined : table.names[placeOf(question.answer, table.names, 'column')];
  const choices = offered.map((column) => {
    const example = table.rows.map((row) => cellAt(row, column)).find((cell) => !isMissing(cell)) ?? '';
    return { value: table.names[column], label: table.names[column], hint: shortened(String(example)) };
  });
  return table.names.indexOf(reading.settle({ ...question, choices, answer }));
}

/** One column of dates or periods; or, for quotes, the columns of first and last days. */
export function timeColumns(table: Table, purpose: Purpose, reading: Reading, kindOf: Classifier): number[] {
  const counts = countKinds(table.rows, kindOf);
  const times = counts.map(({ date, label, numeral }) => date + numeral + (purpose === 'quotes' ? label : 0));
  const most = Math.max(1, ...times);
  const possible = counts.flatMap(({ number }, column) => (times[column] > Math.max(number, most / 4) ? [column] : []));
  if (possible.length === 0) {
    throw inputError(
      purpose === 'quotes'
        ? `No column holds delivery periods. The columns are ${listed(table.names)}.`
        : 'No column holds dates. A price history needs one row a day; a list of months or quarters is a curve.',
    );
  }
  const titled = headed(table, possible, HEADINGS.time);
  const sure = possible.filter((column) => counts[column].date + counts[column].label > 0 || titled.includes(column));
  const offered = sure.length > 0 ? sure : possible.slice(0, 1);

  const sample = sampleOf(table.rows);
  const textOf = (column: number): string[] => sample.map((row) => String(cellAt(row, column)));
  const notDelivery = purpose === 'quotes' ? headed(table, offered, HEADINGS.notDelivery) : [];
  const delivery = preferring(offered, (column) => !notDelivery.includes(column));
  const varying = preferring(delivery, (column) => new Set(textOf(column)).size > 1);
  const [start] = headed(table, delivery, HEADINGS.start);
  const [end] = headed(table, delivery, HEADINGS.end).filter((column) => column !== start);
  const wanted = reading.options.dateColumn;
  if (purpose === 'quotes' && wanted === undefined) {
    if (start !== undefined && end !== undefined) return [start, end];
    const bareDates = !table.header && offered.length === 2 && offered.every((column) => counts[column].label === 0);
    if (bareDates && (varying.length === 2 || table.rows.length === 1)) return offered;
  }

  const labelled = preferring(varying, (column) => purpose === 'quotes' && counts[column].label > 0);
  const likely = preferring(labelled, (column) => column !== end);
  const alike = new Set(likely.map((column) => textOf(column).join('\n'))).size === 1;
  const what = purpose === 'quotes' ? 'delivery periods' : 'dates';
  const question = {
    option: 'dateColumn',
    subject: purpose === 'quotes' ? 'Period column' : 'Date column',
    prompt: `Several columns could hold the ${what}. Which one does?`,
    answer: wanted ?? (alike ? table.names[likely[0]] : undefined),
  } as const;
  return [chooseColumn(table, reading, question, offered)];
}

/** The only column of numbers, or the only one whose heading says that it is the price, or the user's choice. */
export function priceColumn(table: Table, times: number[], reading: Reading, kindOf: Classifier): number {
  const dated = table.rows.filter((row) => kindOf(row.cells[times[0]]) !== 'other');
  const offered = table.names.flatMap((_, column) =>
    !times.includes(column) && dated.some((row) => ['number', 'numeral'].includes(kindOf(row.cells[column])))
      ? [column]
      : [],
  );
  if (offered.length === 0) throw inputError(`No column holds prices. The columns are ${listed(table.names)}.`);

  const countsRows = (column: number): boolean =>
    [0, 1].some((first) => dated.every((row, at) => String(cellAt(row, column)) === String(first + at)));
  const notPrices = headed(table, offered, HEADINGS.notPrice);
  const plausible = preferring(offered, (column) => !notPrices.includes(column) && !countsRows(column));
  const likely = [
    headed(table, plausible, HEADINGS.settlement),
    headed(table, plausible, HEADINGS.price),
    plausible,
  ].find((columns) => columns.length > 0);
  const inferred = likely?.length === 1 ? table.names[likely[0]] : undefined;
  const wanted = reading.options.column;
  if (wanted === undefined && inferred !== undefined && (offered.length > 1 || notPrices.length > 0)) {
    reading.notes.push(`Prices are read from the column ${quoted(inferred)}.`);
  }
  const question = {
    option: 'column',
    subject: 'Price column',
    prompt: 'Several columns hold prices. Which one should be read?',
    answer: wanted ?? inferred,
  } as const;
  return chooseColumn(table, reading, question, plausible.length > 1 ? plausible : offered);
}
