import { expect, test } from 'vitest';
import { EXAMPLE_MODEL } from '../../../core/calibration/example-market';
import { simulateMarket } from '../../../core/calibration/simulated-market';
import { toDay, toIso } from '../../../core/case/days';
import { futuresOutlook } from '../../../core/engines/prices/futures';
import { expectMean, expectShare } from '../../support/statistics';

const PRICE = 20;
const [FIRST_DAY, EXPIRY] = ['2027-10-01', '2027-11-30'];
const markets = Array.from({ length: 600 }, (_, seed) =>
  simulateMarket({
    model: EXAMPLE_MODEL,
    firstDay: FIRST_DAY,
    lastDay: EXPIRY,
    months: 1,
    roll: 'month-end',
    seed,
    forward: () => PRICE,
  }),
);
const december = Float64Array.from(markets, ({ curves }) => curves.at(-1).quotes[0][2]);

test('simulated spot prices and futures keep the first day’s curve as their mean', () => {
  expect(toIso(markets[0].curves.at(-1).quotes[0][0])).toBe('2027-12-01');
  expectMean(december, PRICE);
  expectMean(
    Float64Array.from(markets, ({ spot }) => spot.at(-1).price),
    PRICE,
  );
});

test('a future’s fan and Black volatility are those of the simulated futures', () => {
  const { months, future } = futuresOutlook({
    valuationDate: FIRST_DAY,
    market: { curve: { quotes: [{ period: 'Q4 27', price: PRICE }] } },
    model: EXAMPLE_MODEL,
    month: '2027-12',
    probabilities: [0.05, 0.5, 0.95],
  });
  for (const [chance, prices] of Object.entries(future.fan.quantiles)) {
    expectShare(december, (price) => price < prices.at(-1), Number(chance));
  }
  // At the money, and at so small a variance, Black's call is worth F σ √(t / 2π).
  const years = (toDay(EXPIRY) - toDay(FIRST_DAY)) / 365;
  expectMean(
    december.map((price) => Math.abs(price - PRICE) / 2),
    PRICE * months[1].blackVolatility * Math.sqrt(years / (2 * Math.PI)),
  );
});

test('the summer-winter spread is that of the chosen month’s storage year, or of the next that has not begun', () => {
  const quotes = [30, 34, 28, 33].map((price, at) => ({
    period: `${at % 2 ? 'Winter' : 'Summer'} ${27 + (at >> 1)}`,
    price,
  }));
  const spreadFor = (month: string, valuationDate = '2027-03-15') => {
    const request = { valuationDate, market: { curve: { quotes } }, model: EXAMPLE_MODEL, probabilities: [0.5] };
    const { year, fan } = futuresOutlook({ ...request, month }).spread;
    return [year, fan.forward[0]];
  };
  expect(spreadFor('2028-03')).toEqual([2027, expect.closeTo(4)]);
  expect(spreadFor('2028-04')).toEqual([2028, expect.closeTo(5)]);
  expect(spreadFor('2028-01', '2027-06-01')).toEqual([2028, expect.closeTo(5)]);
});
