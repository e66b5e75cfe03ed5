import { read, utils } from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { valueCase } from '../../../core/engines/value-case';
import { workbookOf } from '../../../core/export/valuation/workbook';
import { shortStorage } from '../scenarios/cases';
import { context, example } from '../../support/engine';

function exported(written, name = 'A contract') {
  const input = { ...written, engine: { paths: 500 } };
  const result = valueCase(input, context);
  const sources = { contract: { name }, curve: { name: '+1+1' }, model: { name: '@a\u0001<b>&' } };
  const bytes = workbookOf({
    case: input,
    result,
    sources,
    valuationDate: input.valuationDate,
    createdAt: '2027-09-01T12:00:00Z',
  });
  const book = read(bytes, { cellNF: true });
  const rows = (sheet) => utils.sheet_to_json(book.Sheets[sheet], { header: 1 });
  return { result, bytes, book, rows };
}

test('a storage workbook holds every figure as a full number, and days as dates', () => {
  const { result, book, rows } = exported(shortStorage());
  expect(book.SheetNames).toEqual(['Summary', 'Inputs', 'Curve', 'Months', 'Quantiles', 'Days', 'Ladder']);
  expect(Object.fromEntries(rows('Summary'))).toMatchObject({
    Value: result.value,
    Intrinsic: result.intrinsic,
    Paths: 500,
  });
  // Excel counts 1 September 2027 as day 46,631.
  expect(book.Sheets.Summary.B5).toMatchObject({ t: 'n', v: 46_631, w: '2027-09-01' });
  expect(book.Sheets.Months.A3).toMatchObject({ t: 'n', v: 46_661, w: 'Oct 2027' });
  expect(rows('Months')[2].slice(1, 3)).toEqual([22, result.months[1].delta]);
  expect(book.Sheets.Curve).toMatchObject({ A2: { v: 46_631 }, B2: { v: 46_660, w: '2027-09-30' }, C2: { v: 20 } });
  expect(rows('Inputs')).toContainEqual(['Terms', 'Capacity', 10, 'MWh']);
  expect(rows('Quantiles')).toContainEqual([
    0.05,
    result.cashFlow.quantiles['0.05'],
    result.hedgedCashFlow.quantiles['0.05'],
  ]);
  expect(rows('Days')).toHaveLength(1 + 61);
});

test('an Asian workbook has its payoff quantiles and monthly hedges', () => {
  const { result, book, rows } = exported(example('asian-two-factor'));
  expect(book.SheetNames).toEqual(['Summary', 'Inputs', 'Curve', 'Months', 'Quantiles']);
  expect(rows('Months')[1].slice(2)).toEqual([result.months[0].delta, result.months[0].hedge]);
  expect(rows('Quantiles')).toContainEqual([0.99, result.cashFlow.quantiles['0.99']]);
});

test('names that look like formulas or markup stay text', () => {
  const { book, bytes } = exported(shortStorage(), '=SUM(A1)');
  const { B2, B3, B4 } = book.Sheets.Summary;
  expect([B2, B3, B4]).toMatchObject(['=SUM(A1)', '+1+1', '@a\u0001<b>&'].map((v) => ({ t: 's', v, z: '@' })));
  const xml = Object.values(unzipSync(new Uint8Array(bytes)))
    .map((part) => strFromU8(part))
    .join('');
  expect(xml).not.toMatch(/<f[ >]/);
  expect(xml).not.toContain('\u0001');
});
