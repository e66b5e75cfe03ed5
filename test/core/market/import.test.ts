import { describe, expect, it } from 'vitest';
import { importHistory } from '../../../core/market/import/history';
import { parseNumber } from '../../../core/market/import/cells/numbers';
import { importQuotes } from '../../../core/market/import/quotes';
import { serial, workbook } from '../../support/workbook';

const QUOTES = [
  { firstDay: '2027-01-01', lastDay: '2027-01-31', price: 31.25 },
  { firstDay: '2027-02-01', lastDay: '2027-02-28', price: 30.9 },
  { firstDay: '2027-03-01', lastDay: '2027-03-31', price: 29.15 },
];
const PRICES = [
  { date: '2024-03-01', price: 24.5 },
  { date: '2024-03-04', price: 25.125 },
  { date: '2024-03-13', price: 1026.75 },
];
const GERMAN = 'Monat;Preis (€/MWh)\r\nJanuar 2027;31,25\r\nFebruar 2027;30,90\r\nMärz 2027;29,15\r\n';

const openQuestion = ({ questions }) => questions.find(({ answer }) => answer === undefined);
const valuesOf = (question) => question.choices.map(({ value }) => value);

describe('quotes', () => {
  it.each(
    Object.entries({
      'a paste with no header': 'Jan27\t31.25\nFeb27\t30.9\nMar27\t29.15',
      'UTF-8 with a mark': Buffer.from(`\ufeff${GERMAN}`),
      'UTF-16': Buffer.from(`\ufeff${GERMAN}`, 'utf16le'),
      'big-endian UTF-16 with no mark': Buffer.from(GERMAN, 'utf16le').swap16(),
      'a Windows code page': Buffer.from(GERMAN.replace('€', '\x80'), 'latin1'),
      'titles, a footer and newest first':
        'Closing prices\nTrade date,2026-12-18\n\nPERIOD,PRICE\nMAR 27,29.15\n\nFEB 27,30.9\nJAN 27,31.25\nAverage,30.4\n"Source: desk',
      'a stray quote': 'Period,Price,Note\nJan27,31.25,"firm\nFeb27,30.9,\nMar27,29.15,',
      'a row of units': 'Period;Price\n;EUR/MWh\nJan27;31,25\nFeb27;30,9\nMar27;29,15',
      'start and end columns':
        'Trade date;Delivery start;Delivery end;Price\n18.12.2026;01.01.2027;31.01.2027;31,25\n18.12.2026;01.02.2027;28.02.2027;30,9\n18.12.2026;01.03.2027;31.03.2027;29,15',
      'unnamed start and end columns':
        '1/1/2027\t1/31/2027\t31.25\n2/1/2027\t2/28/2027\t30.9\n3/1/2027\t3/31/2027\t29.15',
      'ends on the next gas day':
        'From,To,Price\n2027-01-01 06:00,2027-02-01 06:00,31.25\n2027-02-01 06:00,2027-03-01 06:00,30.9\n2027-03-01 06:00,2027-04-01 06:00,29.15',
      'first-of-month dates': 'Date,Price\n2027-01-01,31.25\n2027-02-01,30.9\n2027-03-01,29.15',
      'serial numbers': 'Month,Price\n46388,31.25\n46419,30.9\n46447,29.15',
      'month and year apart': 'Year,Month,Price\n2027,1,31.25\n2027,2,30.9\n2027,3,29.15',
      'an expiry column':
        'Expiry,Contract,Open,Settle,Volume\n2026-12-29,NGF27,31,31.25,5\n2027-01-27,NGG27,30,30.9,8\n2027-02-24,NGH27,29,29.15,2',
      'a row index': ',period,ttf\n0,2027-01,31.25\n1,2027-02,30.9\n2,2027-03,29.15',
      'periods across the page': '\tJan 27\tFeb 27\tMar 27\nTTF\t31.25\t30.9\t29.15',
      'spaces, as in a message': 'Jan 27 31.25\nFeb 27 30.90\nMar 27 29.15',
      'full-width digits': 'Jan27,３１.２５\nFeb27,30.9\nMar27,29.15',
      'a web page saved as .xls':
        '<html><table><tr><td>Jan 27</td><td>31.25</td></tr><tr><td>Feb 27</td><td>30.9</td></tr><tr><td>Mar 27</td><td>29.15</td></tr></table></html>',
      'months that Excel made dates': workbook({
        Curve: [
          ['Period', 'Price'],
          [serial(46388, 'mmm-yy'), 31.25],
          ['Feb27', 30.9],
          [serial(46447, 'mmm-yy'), '29.15'],
        ],
      }),
    }),
  )('reads %s', (_, source) => expect(importQuotes(source).rows).toEqual(QUOTES));

  it('lists each skipped row with its reason', () => {
    const { rows, skipped } = importQuotes(
      'Curve\nPeriod,Price\nJan27,31.25\nFeb27,n/a\nMar27,-\nQ5 27,30\nApr27,firm\nJan27,31.25\nMay27,28,5',
    );
    expect(rows).toEqual([QUOTES[0]]);
    expect(skipped.map(({ line, reason }) => `${line} ${reason}`)).toEqual([
      '1 Above the header.',
      '4 No price.',
      '5 No price.',
      '6 "Q5 27" is not a delivery period.',
      '7 "firm" is not a number.',
      '8 Repeats row 3.',
      expect.stringMatching(/^9 The row has more cells than the header/),
    ]);
  });

  it('keeps a first of the month as a day beside other days or that month', () => {
    expect(importQuotes('2027-01-01,30\n2027-01-02,31').rows[0].lastDay).toBe('2027-01-01');
    expect(importQuotes('2027-01-01,30\nJan27,31').rows[0].lastDay).toBe('2027-01-01');
  });

  it('asks which product, and takes the filter in any case', () => {
    const file = 'SYMBOL,CONTRACT,SETTLE\nCL,CLF27,70.1\nCL,CLG27,70.4\nNG,NGF27,31.25\nNG,NGG27,30.9\nNG,NGH27,29.15';
    expect(importQuotes(file).rows).toEqual([]);
    expect(valuesOf(openQuestion(importQuotes(file)))).toEqual(['SYMBOL=CL', 'SYMBOL=NG']);
    expect(importQuotes(file, { filters: ['symbol=ng'] }).rows).toEqual(QUOTES);
    expect(() => importQuotes(file, { filters: ['SYMBOL=HO'] })).toThrow(
      'No row has "HO" in the column "SYMBOL", which holds "CL", "NG".',
    );
  });

  it.each([
    ['NGF27,3.1\nCLG27,70.2', ['Product code=NG', 'Product code=CL']],
    ['Area,Period,Price\nTTF,Jan27,31\nNBP,Jan27,80', ['Area=TTF', 'Area=NBP']],
    ['TTF Jan27,31\nNBP Feb27,80', ['Product code=TTF', 'Product code=NBP']],
    ['Period,Bid,Ask\nJan27,31,32', ['Mid of Bid and Ask', 'Bid', 'Ask']],
    ['01/01/2027,31\n01/02/2027,30', ['dmy', 'mdy']],
    ['Jan27\t1,234\nFeb27\t1,250', ['point', 'comma']],
    ['Jan27;1.234\nFeb27;1.250', ['point', 'comma']],
  ])('does not guess at %j', (file, choices) => {
    const question = openQuestion(importQuotes(file));
    expect(valuesOf(question)).toEqual(choices);
    const answer = question.option === 'filters' ? [choices[0]] : choices[0];
    expect(importQuotes(file, { [question.option]: answer }).rows).not.toEqual([]);
  });
});

describe('histories', () => {
  const cover = [['Contents'], ['Daily', 1, '3/13/2024']];
  const data = (shift = 0) => [
    ['Spot prices'],
    ['Date', 'Hub'],
    ...[45352, 45355, 45364].map((day, at) => [serial(day - shift), PRICES[at].price]),
  ];

  it.each(
    Object.entries({
      'month first, quoted, newest first':
        '\ufeff"Date","Price","Open","Change %"\n"03/13/2024","1,026.750","25.0","3%"\n"03/04/2024","25.125","24.1","2%"\n"03/01/2024","24.500","24.0","1%"',
      'day first with two-digit years': '1/3/24,24.5\n4/3/24,25.125\n13/3/24,1026.75',
      'German numbers': 'Gastag;Index\n01.03.2024;24,500\n04.03.2024;25,125\n13.03.2024;1.026,750',
      'dates in words': 'Date,Price\n"Mar 01, 2024",$24.50\n4-Mar-24,$25.125\n13 March 2024,"$1,026.75"',
      'compact dates': '20240301|24.5\n20240304|25.125\n20240313|1026.75',
      '.xlsx with the data on a later sheet': workbook({ Contents: cover, Data: data() }),
      '.xls': workbook({ Contents: cover, Data: data() }, 'biff8'),
      'a workbook that counts from 1904': workbook({ Data: data(1462) }, 'xlsx', true),
    }),
  )('reads %s', (_, source) => expect(importHistory(source).rows).toEqual(PRICES));

  it('takes three decimals after a comma as decimals in a German file, and says so', () => {
    const { rows, notes } = importHistory('Gastag;Index\n02.03.2024;104,250\n01.03.2024;98,125');
    expect(rows).toEqual([
      { date: '2024-03-01', price: 98.125 },
      { date: '2024-03-02', price: 104.25 },
    ]);
    expect(notes).toEqual([expect.stringContaining('"104,250" is read as 104.25')]);
  });

  it('asks about a year that may come first, and about a column of mixed orders', () => {
    const file = '24-03-01,24.5\n24-03-04,25.125\n24-03-13,1026.75';
    expect(valuesOf(openQuestion(importHistory(file)))).toContain('ymd');
    expect(importHistory(file, { dateOrder: 'ymd' }).rows).toEqual(PRICES);
    expect(openQuestion(importHistory('13/03/2024,1\n03/14/2024,2')).prompt).toMatch(/only day first/);
  });

  it('asks which sheet', () => {
    const book = workbook({ TTF: data(), NBP: data(7) });
    expect(valuesOf(openQuestion(importHistory(book)))).toEqual(['TTF', 'NBP']);
    expect(importHistory(book, { sheet: 'ttf' }).rows).toEqual(PRICES);
  });

  it('leaves out a day with two prices', () => {
    const { rows, skipped } = importHistory('2024-03-01,24.5\n2024-03-04,25\n2024-03-04,26');
    expect(rows).toEqual([PRICES[0]]);
    expect(skipped.map(({ line }) => line)).toEqual([2, 3]);
  });

  it.each([
    ['', /empty/],
    ['Date,Price\n2024-03-01,\n2024-03-04,n/a', /no prices beside them/],
    ['Jan27,31\nFeb27,30', /No column holds a different date/],
    ['Date,Price\n2024-03-01,24,5\n2024-03-04,25,1', /more cells than the header/],
    [Buffer.from('%PDF-1.7'), /not text.*not a workbook either/],
    [workbook({ Data: data() }).subarray(0, 900), /damaged/],
  ])('explains an unreadable file (%#)', (source, message) => expect(() => importHistory(source)).toThrow(message));
});

it.each([
  ['1,234.5', 1234.5, undefined],
  ['1.234,5', undefined, 1234.5],
  ['1\u00a0234,5', undefined, 1234.5],
  ["1'234.5", 1234.5, undefined],
  ['1,234', 1234, 1.234],
  ['0,234', undefined, 0.234],
  ['(0.25)', -0.25, undefined],
  ['−€3', -3, -3],
  ['31,2 EUR/MWh', undefined, 31.2],
  ['1.5E+2', 150, undefined],
  ['1e999', undefined, undefined],
  ['2.5%', undefined, undefined],
  ['0x10', undefined, undefined],
])('reads the number %s under each decimal mark', (text, point, comma) => {
  expect([parseNumber(text, 'point'), parseNumber(text, 'comma')]).toEqual([point, comma]);
});
