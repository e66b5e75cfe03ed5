import { figure, inputError } from '../../../case/problem';
import { isHeaded, roleOf, preferring } from '../cells/headings';
import { PRICE_QUESTION } from '../columns/price-column';
import { placeOf, quoted, shortened, type Reading, type Row } from '../reading';
import { type KindCounts, type Table, cellAt, captionsAt } from './table';

/** A column of dates or periods, and the columns of numbers up to the next one. */
interface Block {
  time: number;
  numbers: number[];
}

const timesIn = ({ date, label, relative }: KindCounts): number => date + label + relative;
export const holdsNumbers = (counts: KindCounts): boolean => counts.number + counts.numeral > timesIn(counts);

/** Series side by side, each with dates of its own; none if the table is not laid out so. */
export function blocksOf(table: Table, counts: KindCounts[]): Block[] {
  const blocks: Block[] = [];
  counts.forEach((kinds, column) => {
    if (holdsNumbers(kinds)) blocks.at(-1)?.numbers.push(column);
    else if (timesIn(kinds) > 0) blocks.push({ time: column, numbers: [] });
  });
  const sorts = blocks.map(({ time }) => `${roleOf(table.names[time])} ${counts[time].date > counts[time].label}`);
  const priced = blocks.every(({ numbers }) => numbers.some((column) => !isHeaded(table.names[column], 'notPrice')));
  return blocks.length > 1 && priced && new Set(sorts).size === 1 ? blocks : [];
}

export function oneBlock(table: Table, blocks: Block[], reading: Reading): Table {
  const { names } = table;
  const { column, dateColumn } = reading.options;
  const holding = (name: string | undefined): Block | undefined => {
    const place = name === undefined ? -1 : placeOf(name, names, 'column');
    return blocks.find(({ time, numbers }) => time === place || numbers.includes(place));
  };
  const [byPrice, byDate] = [holding(column), holding(dateColumn)];
  if (byPrice && byDate && byPrice !== byDate) {
    throw inputError(
      `The prices in ${quoted(column ?? '')} go with ${quoted(names[byPrice.time])}, and not with ${quoted(dateColumn ?? '')}: each series has dates of its own.`,
    );
  }
  const rowsOf = ({ time }: Block): Row[] => table.rows.filter((row) => cellAt(row, time) !== '');
  const choices = (byDate ? [byDate] : blocks).flatMap((block) =>
    preferring(block.numbers, (place) => !isHeaded(names[place], 'notPrice')).map((place) => {
      const title = captionsAt(table, place).find(
        (text) => text !== '' && !names[place].startsWith(text) && text !== 'General',
      );
      const hint = [title && shortened(title), `${figure(rowsOf(block).length)} rows`].filter(Boolean).join(', ');
      return { value: names[place], label: names[place], hint };
    }),
  );
  const prompt = 'The table holds several series side by side. Which one should be read?';
  const chosen = byPrice ?? byDate ?? holding(reading.settle({ ...PRICE_QUESTION, prompt, choices })) ?? blocks[0];
  if (byPrice)
    reading.settle({ ...PRICE_QUESTION, prompt, choices, answer: names[placeOf(column ?? '', names, 'column')] });
  const kept = [...names.keys()].filter(
    (at) => at < blocks[0].time || at === chosen.time || chosen.numbers.includes(at),
  );
  return {
    ...table,
    names: kept.map((at) => names[at]),
    captions: kept.map((at) => captionsAt(table, at)),
    rows: rowsOf(chosen).map((row) => ({ line: row.line, cells: kept.map((at) => cellAt(row, at)) })),
  };
}
