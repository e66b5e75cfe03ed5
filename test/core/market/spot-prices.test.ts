import { describe, expect, it } from 'vitest';
import { toDay, toIso } from '../../../core/case/days';
import { isWeekday } from '../../../core/market/conventions/calendar';
import { GasDayPrices } from '../../../core/market/conventions/gas-days';
import { MARKETS } from '../../../core/market/conventions/markets';
import { importFutures } from '../../../core/market/import/futures';
import { importHistory } from '../../../core/market/import/history';
import { importPrices } from '../../../core/market/import/prices';
import { datedSpot, inferDating } from '../../../core/market/spot-dating';
import { readCurve, seeded, settlements } from './support';

const [TTF, HENRY_HUB] = [MARKETS.ttf.conventions, MARKETS['henry-hub'].conventions];

describe('day-ahead and Weekend in a curve', () => {
  const BOTH = 'Period,Price\nDA,40\nWeekend,30';
  it.each([
    [BOTH, '2027-03-19', {}, '2027-03-20 to 2027-03-21 30, 2027-03-22 40'],
    [BOTH, '2027-03-25', {}, '2027-03-26 to 2027-03-29 30, 2027-03-30 40'],
    [BOTH, '2027-03-23', {}, '2027-03-24 40, 2027-03-26 to 2027-03-29 30'],
    ['DA,40\nBOM,35\nWE,30', '2027-04-30', {}, '2027-05-01 to 2027-05-03 30, 2027-05-04 40'],
    [
      'DA,40\nBOM,35\nWE,30',
      '2020-04-09',
      {},
      '2020-04-10 to 2020-04-13 30, 2020-04-14 40, 2020-04-15 to 2020-04-30 35',
    ],
    ['DA,3\nBOM,4', '2021-02-12', { conventions: HENRY_HUB }, '2021-02-13 to 2021-02-16 3, 2021-02-17 to 2021-02-28 4'],
    ['DA,3', '2021-01-28', { fileName: 'henry hub.csv' }, '2021-01-29 to 2021-01-31 3'],
    ['DA,3', '2021-01-29', { roll: 'nymex' }, '2021-02-01 3'],
  ])('%j on %s with %j', (text, tradeDate, options, curve) => {
    expect(readCurve(text, { tradeDate, ...options })).toBe(curve);
  });

  it.each([
    ['2027-03-19', ['within-day 20', 'weekend 30', 'day-ahead 40']],
    ['2027-03-17', ['within-day 20', 'day-ahead 40']],
  ])('are the spot prices of %s', (tradeDate, kinds) => {
    const [{ spot }] = importPrices(`${BOTH}\nWD,20\nApr 27,33`, { tradeDate }).rows;
    expect(spot.map(({ date, kind, price }) => `${date} ${kind} ${price}`)).toEqual(
      kinds.map((kind) => `${tradeDate} ${kind}`),
    );
  });
});

it.each([
  'Date,Day-ahead,Weekend\n2027-03-18,39,31\n2027-03-19,40,30\n2027-03-22,41,',
  'Date,Product,Price\n2027-03-18,DA,39\n2027-03-19,DA,40\n2027-03-19,WE,30\n2027-03-19,Apr 27,35\n2027-03-22,DA,41',
  'Date,Product,Price\n2027-03-19,DA,39\n2027-03-20,WE,30\n2027-03-22,DA,40\n2027-03-23,DA,41',
  'Gas day,Price\n2027-03-19,39\n2027-03-20,30\n2027-03-21,30\n2027-03-22,40\n2027-03-23,41',
  'Date,Price\n2027-03-19,39\n2027-03-20,30\n2027-03-21,30\n2027-03-22,40\n2027-03-23,41',
  'Trade date,Delivery start,Delivery end,Price\n2027-03-18,2027-03-19,2027-03-19,39\n2027-03-19,2027-03-20,2027-03-21,30\n2027-03-19,2027-03-22,2027-03-22,40\n2027-03-22,2027-03-23,2027-03-23,41',
  'Trade date,Delivery start,Delivery end,Price\n2027-03-18,2027-03-19,2027-03-20,39\n2027-03-19,2027-03-20,2027-03-22,30\n2027-03-19,2027-03-22,2027-03-23,40\n2027-03-22,2027-03-23,2027-03-24,41',
  'TradingDay,Contract,Price\n18.03.2027,XY DA 2027-03-19,39\n19.03.2027,XY WE 2027-03-20/21,30\n21.03.2027,XY DA 2027-03-22,40\n22.03.2027,XY DA 2027-03-23,41',
])('gives each gas day its price from %j', (text) => {
  const { rows, dating = inferDating({ spot: rows, curves: [] }) } = importHistory(text);
  const prices = new GasDayPrices(datedSpot(rows, dating.dated), TTF);
  const days = prices.within({ firstDay: toDay('2027-03-19'), lastDay: toDay('2027-03-23') });
  expect(days.map(({ price }) => price)).toEqual([39, 30, 30, 40, 41]);
});

describe('how a history is dated', () => {
  const random = seeded(3);
  const curves = settlements('2024-01-02', 600, 2, 2, random);
  const byTrade = curves.map(({ tradeDate, quotes }) => ({
    date: tradeDate,
    price: quotes[1][2] * (1 + 0.01 * random()),
  }));
  const span = { firstDay: toDay(byTrade[1].date), lastDay: toDay(byTrade.at(-1).date) };
  const byGasDay = new GasDayPrices(datedSpot(byTrade, 'trade'), TTF).within(span);
  const weekdays = byGasDay.filter(({ date }) => isWeekday(toDay(date)));
  const filled = byGasDay.map(({ date, price }) => ({ date: toIso(toDay(date) - 1), price }));

  it.each([
    ['weekdays alone', byTrade, [], 'trade', true],
    ['weekdays that move with the futures', byTrade, curves, 'trade', true],
    ['every day', byGasDay, [], 'delivery', true],
    ['weekdays that lag the futures', weekdays, curves, 'delivery', true],
    ['the same over three months', weekdays, curves.slice(0, 63), 'trade', false],
    ['weekends filled in from Friday', filled, [], 'trade', true],
    ['three days of one week', byTrade.slice(0, 3), [], 'trade', false],
  ])('%s', (_, spot, futures, dated, sure) =>
    expect(inferDating({ spot, curves: futures })).toMatchObject({ dated, sure }),
  );

  it('drops weekends that only repeat Friday', () =>
    expect(datedSpot(filled, 'trade').map(({ date }) => date)).toEqual(byTrade.slice(0, -1).map(({ date }) => date)));
});

it('counts no bank holiday toward an expiry, though the file has prices on it', () => {
  // September 2020 stopped trading on Thursday 27 August, since Monday the 31st was a bank holiday.
  const rows = ['26,10,12,17', '27,10,12,17', '28,12,17,19', '31,12,17,19'].map((row) => `2020-08-${row}`);
  const curves = importFutures(['Date,M1,M2,M3', ...rows].join('\n'), { roll: 'ice' }).rows;
  expect(curves.map(({ quotes }) => toIso(quotes[0][0]).slice(5))).toEqual(['09-01', '09-01', '10-01', '10-01']);
});

it.each([
  ['Date,Price\n2021-01-22,2.5', ['22 undefined']],
  ['Trade date,Price\n2021-01-22,2.5', ['22 undefined']],
  ['Gas day,Price\n2021-01-23,2.5\n2021-01-24,2.5\n2021-01-25,2.5', ['23 undefined', '24 undefined', '25 undefined']],
  ['Trade date,Delivery start,Delivery end,Price\n2021-01-22,2021-01-23,2021-01-25,2.5', ['22 day-ahead']],
  ['Product,Price\nDA,2.5', ['22 day-ahead']],
])('takes one morning’s %j for spot prices, and not for a curve', (text, prices) => {
  const [{ spot, curves }] = importPrices(text, { fileName: 'cash_2021-01-22.csv', conventions: HENRY_HUB }).rows;
  expect([spot.map(({ date, kind }) => `${date.slice(8)} ${kind}`), curves]).toEqual([prices, []]);
});

it.each(['2021-02-01', '2021-03-31'])('takes one morning’s price of %s for that day, and not for its month', (date) => {
  for (const options of [{ fileName: `cash_${date}.csv` }, { spotDated: 'trade' }])
    expect(importPrices(`Date,Price\n${date},2.5`, options).rows).toEqual([
      { spot: [{ date, price: 2.5 }], curves: [] },
    ]);
});
