import { expect, it } from 'vitest';
import { importHistory } from '../../../core/market/import/history';
import { importQuotes } from '../../../core/market/import/quotes';
import { serial, workbook } from '../../support/workbook';
import { choicesOf, readCurve as read } from './support';

const choices = (source) => choicesOf(importQuotes(source));

it.each([
  [
    'a start and a tenor',
    'Product,Delivery start,Price\nMonth,2027-01-01,30\nQuarter,2027-01-01,28\nSeason,2027-10-01,31\nYear,2028-01-01,27',
    'Jan 27 30, Q1 27 28, Winter 27 31, Cal 28 27',
  ],
  ['a year and a season', 'Year,Period,Price\n2027,Summer,30\n2028,Winter,29', 'Summer 27 30, Winter 28 29'],
  ['a year and a quarter', 'Year,Quarter,Price\n2027,1,30\n2027,2,29', 'Q1 27 30, Q2 27 29'],
  ['years by months', 'Year,Jan,Feb\n2027,30,29\n2028,27,', 'Jan 27 30, Feb 27 29, Jan 28 27'],
  ['months by years', 'Monat;2027;2028\nJan;30,5;27\nMärz;29;-', 'Jan 27 30.5, Mar 27 29, Jan 28 27'],
  [
    'a volume that looks like a year',
    'Month,Year,Price,Volume\nJan,2027,30,2000\nFeb,2027,29,5',
    'Jan 27 30, Feb 27 29',
  ],
  ['a first month and a tenor', 'Product;Maturity;Price\nMonth;2027-01;30\nQuarter;2027-04;29', 'Jan 27 30, Q2 27 29'],
  ['months classed by season', 'Date,Season,Price\n2027-01-01,Winter,30\n2027-02-01,Winter,29', 'Jan 27 30, Feb 27 29'],
  [
    'compound headings',
    'Lieferstart;Lieferende;Preis\n01.01.2027;31.03.2027;30\n01.04.2027;30.06.2027;29',
    'Q1 27 30, Q2 27 29',
  ],
  [
    'a year merged down its months',
    'Year,Month,Price\n2027,Nov,30\n,Dec,29\n2028,Jan,28',
    'Nov 27 30, Dec 27 29, Jan 28 28',
  ],
  [
    'a second header in another order',
    'Period,Bid,Price\nJan27,29,30\n\nPeriod,Price,Volume\nQ2 27,28,500',
    'Jan 27 30, Q2 27 28',
  ],
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('März 27;30\n'), Buffer.from([0xe9])]), 'Mar 27 30'],
  ['years across', '2027,2028\n30.1,29.2', 'Cal 27 30.1, Cal 28 29.2'],
  [
    'spreads among strips',
    'Period,Price\nJan27,30\nJan27/Feb27,1\nSum27-Win27,-3\nOct27/Mar28,33',
    'Jan 27 30, Winter 27 33',
  ],
  [
    'midnight in UTC',
    'Start,End,Price\n2026-12-31T23:00:00Z,2027-01-31T23:00:00Z,31\n2027-03-31T22:00:00Z,2027-06-30T22:00:00Z,28',
    'Jan 27 31, Q2 27 28',
  ],
  [
    'first and last months',
    'From,To,Price\n2027-01-01,2027-03-01,31\n2027-04-01,2027-09-01,28',
    'Q1 27 31, Summer 27 28',
  ],
  [
    'gas days that do not touch',
    'Start,End,Price\n2027-01-05 06:00,2027-01-06 06:00,31\n2027-02-01 06:00,2027-03-01 06:00,28',
    '2027-01-05 31, Feb 27 28',
  ],
  [
    'days and then months',
    'Date,Price\n2026-12-31,31\n2027-01-01,30\n2027-02-01,29',
    '2026-12-31 31, Jan 27 30, Feb 27 29',
  ],
  ['days that end on a first', 'Date,Price\n2026-12-31,31\n2027-01-01,30', '2026-12-31 31, 2027-01-01 30'],
  ['firsts into a new year', 'Date,Price\n11/1/2027,3\n12/1/2027,4\n1/1/2028,5', 'Nov 27 3, Dec 27 4, Jan 28 5'],
  ['marked settlements', "Contract,Last\nNGF27 (Jan '27),3.15s\nNGG27 (Feb '27),3.2s", 'Jan 27 3.15, Feb 27 3.2'],
  [
    'mid-month cells shown as months',
    workbook({
      A: [
        [serial(46402, 'mmm-yy'), 30],
        [serial(46433, 'mmm-yy'), 29],
      ],
    }),
    'Jan 27 30, Feb 27 29',
  ],
  ['a unit in the number format', workbook({ A: [['Jan27', serial(30.5, '0.00 USD')]] }), 'Jan 27 30.5'],
])('reads %s', (_, source, quotes) => expect(read(source)).toBe(quotes));

it('asks which block is meant, and never mixes two', () => {
  const blocks = 'TTF\nPeriod,Price\nJan27,30\nFeb27,29\n\nNBP\nPeriod,Price\nJan27,80\nFeb27,79\nMar27,78';
  expect(choices(blocks)).toEqual(['Section=TTF', 'Section=NBP']);
  expect(read(blocks, { filters: ['Section=TTF'] })).toBe('Jan 27 30, Feb 27 29');
});

it.each([
  ['Section', 'Period,Price\nTTF,\nJan27,30\nFeb27,29\nNBP,\nJan27,80\nFeb27,79'],
  ['Hub', 'Hub,Period,Price\nTTF,Jan27,30\n,Feb27,29\nNBP,Jan27,80\n,Feb27,79'],
])('tells apart hubs that are named once, by %s', (column, source) => {
  expect(choices(source)).toEqual([`${column}=TTF`, `${column}=NBP`]);
  expect(read(source, { filters: [`${column}=NBP`] })).toBe('Jan 27 80, Feb 27 79');
});

it("takes one trading day's curve from a row", () => {
  const days = 'Trade date,Jan27,Feb27\n2026-12-16,30,29\n2026-12-17,31,28\n2026-12-18,32,27';
  expect(read(days)).toBe('Jan 27 32, Feb 27 27');
  expect(read(days, { column: '2026-12-17' })).toBe('Jan 27 31, Feb 27 28');
});

it('asks whether 1.030 beside 990 is a thousand', () => {
  expect(choices('Monat\tPreis\nMär 27\t1.030\nApr 27\t990')).toEqual(['point', 'comma']);
});

it('finds a column without its unit, unless two share the name', () => {
  const units = 'Period,Bid (EUR),Ask (EUR),Ask (GBP)\nJan27,30,31,26';
  expect(read(units, { column: 'bid' })).toBe('Jan 27 30');
  expect(() => read(units, { column: 'ask' })).toThrow('no column named "ask"');
});

it('says when months may have been turned into days', () => {
  expect(importQuotes('2026-01-27,30\n2026-02-27,29').notes.join()).toContain('write them like Jan 2027');
});

it.each([
  ['day, month and year columns', 'Year,Month,Day,Price\n2026,12,31,30\n2027,1,1,31\n2027,1,2,29'],
  ['days shown as months', workbook({ A: [30, 31, 29].map((price, at) => [serial(46387 + at, 'mmm-yy'), price]) })],
])('reads a history with %s', (_, source) => {
  expect(importHistory(source).rows).toEqual([
    { date: '2026-12-31', price: 30 },
    { date: '2027-01-01', price: 31 },
    { date: '2027-01-02', price: 29 },
  ]);
});

it('refuses an endless line', () => {
  expect(() => importQuotes(`Jan27,30\n${'"'.repeat(3e6)}`)).toThrow(
    'Row 2 has more than the limit of 200,000 characters',
  );
});
