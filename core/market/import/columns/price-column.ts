import { inputError } from '../../../case/problem';
import { instrumentsNamed } from '../cells/instruments';
import { headed, isHeaded, preferring } from '../cells/headings';
import { isMissing, isNumber } from '../cells/numbers';
import { isRelative } from '../cells/relative';
import type { Classifier } from '../cells/times';
import { MID } from '../layout/mids';
import { captionsAt, cellAt, sampleOf, textAt, type Table } from '../layout/table';
import { placeOf, shortened, type Reading, listed, quoted } from '../reading';
import type { Question } from '../types';

export const PRICE_QUESTION = {
  option: 'column',
  subject: 'Price column',
  prompt: 'Several columns hold prices. Which one should be read?',
} as const;

/** What is written over a column whose own heading is like another's. */
function titleOver(table: Table, column: number): string | undefined {
  const [heading, ...over] = captionsAt(table, column);
  const title = over.find((text) => text !== '' && text !== heading && text !== 'General');
  return heading !== table.names[column] && title ? shortened(title) : undefined;
}

export function chooseColumn(
  table: Table,
  reading: Reading,
  question: Omit<Question, 'choices'>,
  offered: number[],
): number {
  const answer =
    question.answer === undefined ? undefined : table.names[placeOf(question.answer, table.names, 'column')];
  const choices = offered.map((column) => {
    const example = table.rows.find((row) => !isMissing(cellAt(row, column)));
    return {
      value: table.names[column],
      label: table.names[column],
      hint: [titleOver(table, column), example && shortened(textAt(example, column))].filter(Boolean).join(', '),
    };
  });
  return table.names.indexOf(reading.settle({ ...question, choices, answer }));
}

/** Of columns that are all headed by contracts, those of spot or day-ahead gas. */
function spotColumns({ names }: Table, columns: number[]): number[] {
  const instruments = instrumentsNamed(names);
  const deliveries = columns.map((column) => instruments.get(names[column])?.delivery);
  if (deliveries.includes(undefined)) return [];
  return columns.filter((_, at) => deliveries[at] && isRelative(deliveries[at]) && deliveries[at].kind === 'spot');
}

/** The only column of numbers, or the only one whose heading says that it is the price, or the user's choice. */
export function priceColumn(table: Table, times: number[], reading: Reading, kindOf: Classifier): number {
  const dated = sampleOf(table.rows).filter((row) => times.some((column) => kindOf(row.cells[column]) !== 'other'));
  const offered = table.names.flatMap((_, column) =>
    !times.includes(column) && dated.some((row) => isNumber(cellAt(row, column))) ? [column] : [],
  );
  if (offered.length === 0) throw inputError(`No column holds prices. The columns are ${listed(table.names)}.`);

  const countsRows = (column: number): boolean =>
    [0, 1].some((first) =>
      table.rows.slice(0, dated.length).every((row, at) => textAt(row, column) === String(first + at)),
    );
  const notPrices = headed(table, offered, 'notPrice');
  const plausible = preferring(offered, (column) => !notPrices.includes(column) && !countsRows(column));
  const likely =
    [headed(table, plausible, 'settlement'), headed(table, plausible, 'price'), spotColumns(table, plausible)].find(
      (columns) => columns.length > 0,
    ) ?? plausible;
  const inferred = likely.length === 1 ? table.names[likely[0]] : undefined;
  const wanted = reading.options.column;
  if (wanted === undefined && inferred !== undefined && (offered.length > 1 || notPrices.length > 0)) {
    reading.notes.push(`Prices are read from the column ${quoted(inferred)}.`);
  }
  const rank = (column: number): number =>
    Number(isHeaded(table.names[column], /^(?:open|high|low|prior|prev)/)) -
    Number(table.names[column].startsWith(MID));
  const choices = [...new Set([...likely, ...(plausible.length > 1 ? plausible : offered)])].sort(
    (a, b) => Number(likely.includes(b)) - Number(likely.includes(a)) || rank(a) - rank(b),
  );
  return chooseColumn(table, reading, { ...PRICE_QUESTION, answer: wanted ?? inferred }, choices);
}
