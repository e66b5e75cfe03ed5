/** Files that were once misread without a word. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { toDay, toIso } from '../../../core/case/days';
import { buildCurve } from '../../../core/market/curve';
import { importFutures } from '../../../core/market/import/futures';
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
  [
    'semester_2027-03-15',
    { tradeDate: '2027-03-15' },
    '2027-03-15 24, 2027-03-16 24.5, 2027-03-17 25, 2027-03-18 to 2027-03-31 31, Apr 27 29, May 27 28, Q3 27 27, Q4 27 33, Summer 28 26, Winter 28 30',
  ],
  ['weekend-ends-monday', {}, '2027-03-13 to 2027-03-14 24, 2027-03-20 to 2027-03-21 25'],
  ['hourly-utc', {}, '2027-06-01 30, 2027-06-02 42'],
  ['mid-month-start', {}, '2027-03-18 to 2027-03-31 30.5, Apr 27 29, May 27 28, Jun 27 27.5'],
  // Dates that have not come yet are expiries.
  ['final-settlements', { today: '2025-12-01' }, 'Jan 26 31.1, Feb 26 38.2, Mar 26 33.3, Apr 26 27.4, May 26 26.5'],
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

it('keeps the other rows’ tenors beside a word that it does not know, and guesses no days for that word', () => {
  const named = file('semester_2027-03-15').replaceAll('Semester', 'Stagione');
  const options = { tradeDate: '2027-03-15' };
  expect(readCurve(named, options)).toBe(readCurve(file('semester_2027-03-15'), options));
  const { rows, skipped } = importQuotes(
    'Product,Start,Price\nMonth,2027-04-01,30\nQuarter,2027-07-01,31\nStagione,2027-10-01,35',
  );
  expect(rows.map(({ lastDay }) => lastDay)).toEqual(['2027-04-30', '2027-09-30']);
  expect(skipped[0].reason).toContain('how long a "Stagione" delivers');
});

it.each([
  ['2027-03-26T23:00Z', [24, 23, 24], '2027-03-27'],
  ['2027-10-29T22:00Z', [24, 25, 24], '2027-10-30'],
  // Gas days, from 06:00.
  ['2027-03-26T05:00Z', [24, 23, 24], '2027-03-26'],
  ['2027-10-29T04:00Z', [24, 25, 24], '2027-10-29'],
])('cuts hours in UTC from %s into days across a change of clocks', (start, hours, firstDay) => {
  const prices = hours.flatMap((count, day) => Array(count).fill(30 + day));
  const lines = prices.map((price, at) => `${new Date(Date.parse(start) + at * 36e5).toISOString()},${price}`);
  expect(readCurve(['timestamp,price', ...lines].join('\n'))).toBe(
    [0, 1, 2].map((day) => `${toIso(toDay(firstDay) + day)} ${30 + day}`).join(', '),
  );
});

it('leaves Monday in a weekend at Henry Hub', () => {
  expect(readCurve('Start,End,Henry Hub\n2027-03-13,2027-03-15,3')).toBe('2027-03-13 to 2027-03-15 3');
});

it.each([
  ['final-settlements', ['2025-12-30', '2026-01-29', '2026-02-26', '2026-03-30', '2026-04-29'], '2026-05-01', 26.5],
  ['ngf28_price-history', ['2027-03-15', '2027-03-16', '2027-03-17'], '2028-01-01', 4.35],
])('reads the trade dates of %s', (name, dates, month, price) => {
  const { rows } = importFutures(file(name), { fileName: `${name}.csv` });
  expect(rows.map(({ tradeDate }) => tradeDate)).toEqual(dates);
  expect(rows.at(-1).quotes).toEqual([[toDay(month), toDay(month) + 30, price]]);
});

it('warns that one future’s prices are no spot prices, however its month is written', () => {
  for (const month of ['Jan 27', '2027-01', 'Q1 27']) {
    const { warnings } = importHistory(file('one-contract-as-spot').replaceAll('Jan 27', month));
    expect(warnings).toEqual([expect.stringContaining('not spot prices')]);
  }
  expect(importHistory('Date,Month,Price\n2027-01-04,Jan 27,30\n2027-01-05,Jan 27,31').warnings).toEqual([]);
});

it('reads day-ahead and weekend names as one series', () => {
  expect(importHistory(file('weekend-names')).rows).toHaveLength(69);
});

it.each([
  [file('unit-in-heading'), 'DKK', 'kWh'],
  ['Month,priceEURperMWh\nApr 27,30', 'EUR', 'MWh'],
  ['Month,SettleGBpTherm\nApr 27,80', 'GBp', 'therm'],
])('finds the currency and unit in a heading of words run together', (source, currency, unit) => {
  expect(importQuotes(source)).toMatchObject({ currency, unit });
});

it.each([
  ['JSON', readFileSync(new URL('faults/api-reply.json', import.meta.url))],
  ['JSON', '[\n {"date": "2027-03-15", "price": 3.1}\n]'],
  ['XML', '<?xml version="1.0"?><prices><row date="2027-03-15" price="3.1"/></prices>'],
  ['XML', '<prices>\n<row><date>2027-03-15</date><price>3.1</price></row></prices>'],
])('says that it does not read %s', (format, source) => {
  expect(() => importHistory(source)).toThrow(`The file is ${format}, which Cavern does not read`);
});
