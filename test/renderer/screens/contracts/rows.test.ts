import { expect, it } from 'vitest';
import { spansOf } from '../../../../core/typing/spans';
import { copiedDown, pastedCells, readBlock, withSpans } from '../../../../renderer/screens/contracts/rows';

const read = (text: string, kinds, answers = {}) => readBlock(pastedCells(text), kinds, answers);

it('leaves out a heading, and settles 12,000 by the rest of the block', () => {
  expect(read('Stock\tRate\r\n0\t12,000\r\n3,000,000\t9,500\r\n', ['number', 'number']).rows).toEqual([
    [0, 12_000],
    [3_000_000, 9_500],
  ]);
});

it('keeps each price on its row when a cell of the column is empty', () => {
  expect(read('\n15,2\n\nn/a\n16\n', ['number']).rows.flat()).toEqual([undefined, 15.2, undefined, undefined, 16]);
});

it('takes the order of day and month from the whole column', () => {
  expect(read('04/01/2027\t50%\n13/01/2027\t7 %', ['day', 'percent']).rows).toEqual([
    ['2027-01-04', 0.5],
    ['2027-01-13', 0.07],
  ]);
});

it('asks about what the block leaves open, one question at a time', () => {
  const ask = (answers) => read('04/01/2027\t15,250\n05/01/2027\t15,300', ['day', 'number'], answers);
  expect(ask({})).toMatchObject({ rows: [], question: { option: 'dateOrder' } });
  expect(ask({ dateOrder: 'mdy' })).toMatchObject({ rows: [], question: { option: 'decimal' } });
  expect(ask({ dateOrder: 'mdy', decimal: 'comma' }).rows[1]).toEqual(['2027-05-01', 15.3]);
});

it('passes on what it cannot read for the form to flag, and drops columns that have no place', () => {
  expect(read('2027-02-30\t1x\textra', ['day', 'number']).rows).toEqual([['2027-02-30', NaN]]);
});

it('reads a pasted share against the other cells of its row, and says why a cell is refused', () => {
  const fieldOf = (at, row) => ({ measure: { kind: 'volume', unit: 'MWh', whole: at === 0 ? row[1] : 1000 } });
  const paste = (text) => readBlock(pastedCells(text), ['number', 'number'], {}, fieldOf);
  expect(paste('50%\t80%\n10%\t300').rows).toEqual([
    [400, 800],
    [30, 300],
  ]);
  expect(paste('1\t1/3')).toMatchObject({ rows: [[1, NaN]], refusal: expect.stringContaining('1/3 of capacity') });
});

const days = (spans) => spans.map(({ firstDay, lastDay }) => `${firstDay} ${lastDay}`);

it('cuts a term into months, quarters or contract years', () => {
  const term = { firstDay: '2027-11-15', lastDay: '2028-02-29' };
  expect(days(spansOf(term, 'quarter'))).toEqual(['2027-11-15 2027-12-31', '2028-01-01 2028-02-29']);
  expect(spansOf(term, 'month')).toHaveLength(4);
  expect(days(spansOf({ ...term, lastDay: '2028-11-20' }, 'contract year'))).toEqual([
    '2027-11-15 2028-11-14',
    '2028-11-15 2028-11-20',
  ]);
});

it('lays rows out around those that have figures, and fills a share down', () => {
  const typed = { firstDay: '2028-01-01', lastDay: '2028-01-31', min: 217, shortfallPenalty: 2 };
  const empty = { firstDay: '2027-12-01', lastDay: '2027-12-01' };
  const rows = withSpans([typed, empty], spansOf({ firstDay: '2027-12-01', lastDay: '2028-02-29' }, 'month'));
  const measure = ({ lastDay }) => ({ whole: 10 * Number(lastDay.slice(8)) });
  expect(copiedDown(rows, [{ key: 'min', measure }, { key: 'shortfallPenalty' }])).toEqual([
    { firstDay: '2027-12-01', lastDay: '2027-12-31' },
    typed,
    { firstDay: '2028-02-01', lastDay: '2028-02-29', min: 203, shortfallPenalty: 2 },
  ]);
});
