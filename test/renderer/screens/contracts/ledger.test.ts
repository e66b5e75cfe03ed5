import { expect, test } from 'vitest';
import { unitsOf } from '../../../../core/case/wording';
import { readSheets } from '../../../../core/market/import/source';
import { merged, readLedgerRows } from '../../../../renderer/screens/contracts/ledger/file';

const UNITS = unitsOf({});
const read = (text: string, list = 'flows', answers = {}) => readLedgerRows(readSheets(text), list, UNITS, answers);

test('flows are read by their headings, in any order and convention', () => {
  expect(read('Nominations\nPreis;Gastag;Menge (MWh)\n31,5;30.09.2027;1.000,5\n32,25;01.10.2027;-500').rows).toEqual([
    { date: '2027-09-30', volume: 1000.5, price: 31.5 },
    { date: '2027-10-01', volume: -500, price: 32.25 },
  ]);
});

test("a workbook's numbers are taken as they are, and a side gives the sign", () => {
  const rows = [
    ['Trade date', 'From', 'To', 'Buy/Sell', 'Quantity', 'Price'],
    ['2027-09-01', '2028-01-01', '2028-03-31', 'Sell', 2184, 3.125],
  ];
  expect(readLedgerRows([{ name: 'Deals', rows }], 'hedges', UNITS).rows).toEqual([
    { tradeDate: '2027-09-01', period: 'Q1 28', volume: -2184, price: 3.125 },
  ]);
});

test('columns for in and out are netted, and a row of units and a total are passed over', () => {
  const text = 'Day,Injected MWh,Withdrawn,Price\n,,MWh,€/MWh\n2027-04-01,5,,20\n2027-04-02,,3,21\nTotal,5,3,';
  expect(read(text).rows.map(({ volume }) => volume)).toEqual([5, -3]);
});

test('a month that a spreadsheet made a date is not taken for one day', () => {
  const hedge = (period: string) => read(`Trade date,Period,Volume,Price\n2027-04-30,${period},5,20`, 'hedges');
  expect(() => hedge('2027-10-01')).toThrow('turned into a date');
  expect(hedge('2027-05-01').rows).toHaveLength(1);
});

test('dates that can be read two ways are asked about', () => {
  const text = 'Day,Volume,Price\n03/04/2027,5,20';
  const { question } = read(text);
  expect(read(text, 'flows', { [question.option]: 'mdy' }).rows[0].date).toBe('2027-03-04');
});

test.each([
  ['Day,Volume,Price\n2027-04-01,5,20\n2027-04-02,five,20', 'on line 3, Volume is "five"'],
  ['Day,Volume (MMBtu),Price\n2027-04-01,5,20', 'in MMBtu, but the contract is in MWh'],
  ['Day,Volume (MW),Price\n2027-04-01,5,20', 'in MW, but'],
  ['Day,Volume (MWh/h),Price\n2027-04-01,5,20', 'in MWh/h, but'],
  ['Day,Volume,Price (p/therm)\n2027-04-01,5,20', 'in p/therm, but the contract is in EUR/MWh'],
  ['Day,Volume,Price,Currency\n2027-04-01,5,20,USD', 'in USD, but'],
  ['Day,Side,Volume,Price\n2027-04-01,Buy,-5,20', 'goes against a negative volume'],
  ['Day,Volume,Price', 'has 0 rows of flows'],
  ['Date,Period,Volume,Price\n2027-04-01,May 27,5,20', 'no table of flows'],
  ['Contract,Day,Volume,Price\nA,2027-04-01,5,20\nB,2027-04-01,5,20', 'several contracts'],
])('a file that cannot be taken whole is refused: %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('importing a file twice adds nothing', () => {
  const flows = [{ date: '2027-04-02', volume: 5, price: 20 }];
  expect(
    merged(
      [
        { ...flows[0], volume: 0 },
        { ...flows[0], date: '2027-04-03' },
      ],
      flows,
    ).map(({ volume }) => volume),
  ).toEqual([5, 5]);
  const hedge = { tradeDate: '2027-04-01', period: 'May 27', volume: 5, price: 20 };
  const twice = [hedge, hedge];
  expect(merged(merged([{ ...hedge, period: '2027-05' }], twice), twice)).toEqual(twice);
});
