/** Series that stand side by side, each with dates or periods of its own. */
import { figure, inputError } from '../../../case/problem';
import { hubNamedIn } from '../../known-hubs';
import { isHeaded, roleOf, preferring } from '../cells/headings';
import { isNumber } from '../cells/numbers';
import { tenorMonths } from '../cells/tenors';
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
  const isDated = ({ time }: Block): boolean => counts[time].date > counts[time].label;
  // A trade date in front is shared by the blocks of contracts that follow it.
  if (blocks.length > 2 && blocks[0].numbers.length === 0 && isDated(blocks[0]) && !isDated(blocks[1])) blocks.shift();
  const sorts = blocks.map((block) => (isDated(block) ? roleOf(table.names[block.time]) : 'contracts'));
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

/** Blocks of one market's contracts, such as its months, quarters and years, set one under the other; nothing for others. */
export function stacked(table: Table, blocks: Block[], counts: KindCounts[]): Table | undefined {
  const [first] = blocks;
  const kindOf = (column: number): string => {
    const [heading = '', ...over] = captionsAt(table, column);
    const titles = over.filter((text) => text !== heading && tenorMonths(text.replace(/s$/, '')) === undefined);
    return [heading.replace(/\b[mqsyc]\+?\d+\b|\d+$/i, ''), ...titles].join('\n');
  };
  const alike = blocks.every(
    ({ time, numbers }) =>
      counts[time].label > counts[time].date &&
      !hubNamedIn(table.names[time]) &&
      numbers.map(kindOf).join() === first.numbers.map(kindOf).join(),
  );
  if (!alike || !table.header) return undefined;
  const shared = [...table.names.keys()].slice(0, first.time);
  const rows = table.rows.flatMap((row) =>
    blocks
      .filter(({ time }) => cellAt(row, time) !== '')
      .map(({ time, numbers }) => ({
        line: row.line,
        cells: [...shared, time, ...numbers].map((at) => cellAt(row, at)),
      })),
  );
  const places = rows
    .filter(({ cells }) => cells.some(isNumber))
    .map(({ cells }) => cells.slice(0, first.time + 1).join());
  if (new Set(places).size < places.length) return undefined;
  const kept = [...shared, first.time, ...first.numbers];
  const captions = kept.map((at) => captionsAt(table, at));
  const names = kept.map((at, place) => (at === first.time ? 'Contract' : captions[place][0] || table.names[at]));
  return new Set(names).size === names.length ? { ...table, names, captions, rows } : undefined;
}
