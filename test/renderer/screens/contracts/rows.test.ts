import { expect, it } from 'vitest';
import { pastedCells, readBlock } from '../../../../renderer/screens/contracts/rows';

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
