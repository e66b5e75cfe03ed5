/** Files that were once misread without a word. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { toDay } from '../../../core/case/days';
import { buildCurve } from '../../../core/market/curve';
import { importHistory } from '../../../core/market/import/history';
import { importQuotes } from '../../../core/market/import/quotes';
import { choicesOf, readCurve } from './support';

const file = (name) => readFileSync(new URL(`faults/${name}.csv`, import.meta.url), 'utf8');

it.each([
  ['cme-contract-month', {}, 'Apr 27 3.11, May 27 3.16, Jun 27 3.28'],
  ['one-digit-year-codes', {}, 'Apr 27 30.1, May 27 30.6, Jun 27 31.2'],
  ['balance-of-month', {}, '2027-03-17 25.1, 2027-03-18 25.25, 2027-03-19 to 2027-03-31 33, Apr 27 30.4'],
  [
    'balance-of-month',
    { asOf: '2026-12-21' },
    '2027-03-17 25.1, 2027-03-18 25.25, 2027-03-19 to 2027-03-31 33, Apr 27 30.4',
  ],
  ['bom-with-start-day', {}, '2027-03-18 to 2027-03-31 33, Apr 27 30.4'],
  ['hourly-curve', {}, '2027-04-01 29, 2027-04-02 29'],
  ['product-in-name', {}, 'Product Name=POWER XX or Product Name=GAS XX'],
  ['product-in-name', { filters: ['Product Name=GAS XX'] }, 'Apr 27 30.1, May 27 30.6, Q3 27 31.2'],
  ['hub-letter-case', {}, 'Apr 27 30.1, May 27 30.6, Jun 27 31.2'],
  ['filter-by-day', { filters: ['TimeStamp=2027-03-15'] }, 'Apr 27 29.9, May 27 30.2'],
  ['filter-by-day', { filters: ['timestamp=12.03.2027'] }, 'Apr 27 30.1, May 27 30.6'],
])('reads the curve %s with %j', (name, options, quotes) => expect(readCurve(file(name), options)).toBe(quotes));

it.each([
  ['relative-columns', { '2027-04-01': 30, '2027-05-01': 30.4, '2027-06-01': 31.1033 }],
  ['interlocking-cal-season', { '2028-10-01': 30.8174, '2029-01-01': 35.2311 }],
])('builds the days of %s', (name, expected) => {
  const { firstDay, prices } = buildCurve({ quotes: importQuotes(file(name)).rows });
  for (const [day, price] of Object.entries(expected)) expect(prices[toDay(day) - firstDay]).toBeCloseTo(price, 4);
});

it('asks once which of two series side by side, and keeps its own dates', () => {
  const source = file('side-by-side-series');
  const [, column] = choicesOf(importHistory(source));
  const { rows } = importHistory(source, { column });
  expect([rows.length, rows[0], rows.at(-1)]).toEqual([
    110,
    { date: '2026-04-30', price: 3.4 },
    { date: '2026-09-30', price: 2.9 },
  ]);
  expect(importHistory(source, { dateColumn: 'Date (C)' }).rows).toEqual(rows);
  expect(() => importHistory(source, { column, dateColumn: 'Date (A)' })).toThrow('dates of its own');
});

it('takes the last price of each day, in whatever order they come', () => {
  const [header, ...lines] = file('intraday-history').trim().split('\n');
  const { rows } = importHistory(file('intraday-history'));
  expect([rows.length, rows[1]]).toEqual([90, { date: '2026-01-06', price: 28.4 }]);
  expect(importHistory([header, ...lines.reverse()].join('\n')).rows).toEqual(rows);
});

it('reads months as it reads their first days', () => {
  const months = file('monthly-history');
  expect(importHistory(months).rows).toHaveLength(72);
  expect(importHistory(months)).toEqual(importHistory(months.replace(/(\d{4}-\d\d),/g, '$1-01,')));
});

it.each(['side-by-side-series', 'intraday-history'])('calls %s a history when a curve is wanted', (name) => {
  expect(() => importQuotes(file(name))).toThrow('This is a price history');
});
