import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { backtest, pastYears } from '../../../core/backtest/backtest';
import { modelRange } from '../../../core/backtest/model-range';
import { bidFigures } from '../../../core/backtest/promise';
import { summarise } from '../../../core/backtest/summary';
import { toDay, toIso } from '../../../core/case/days';
import type { MarketHistory } from '../../../core/market/prices';
import { createRandom } from '../../../core/math/random';
import { context, example } from '../../support/engine';
import { expectRelative } from '../../support/statistics';
import { market, MODEL, store } from './support';

const history = market('2019-01-01', '2022-06-15');
const short = store({ lastDay: '2027-05-31' }, { engine: { paths: 64 } });
const run = (request = {}) => backtest({ case: short, history, ...request }, context);

function without(from: string, to: string, part: keyof MarketHistory): MarketHistory {
  const outside = (row) => (row.date ?? row.tradeDate) < from || (row.date ?? row.tradeDate) > to;
  return { ...history, [part]: history[part].filter(outside) };
}

test('a case moves by whole years with every dated term, onto the last trade date and its futures', () => {
  const outage = { firstDay: '2027-05-10', lastDay: '2027-05-20', injection: 0 };
  const valued = store({ availability: [outage] });
  valued.market.interestRate = [{ date: '2027-06-01', rate: 0.03 }];
  const { years, leftOut } = pastYears({ case: valued, history });
  expect(years.map((year) => year.case.valuationDate)).toEqual(['2019-03-20', '2020-03-20', '2021-03-19']);
  expect(leftOut).toEqual([{ year: 2022, cause: 'outside' }]);
  const { contract, market: then } = years[2].case;
  expect(contract).toMatchObject({ lastDay: '2021-07-31', availability: [{ firstDay: '2021-05-10' }] });
  expect(then.interestRate).toEqual([{ date: '2021-06-01', rate: 0.03 }]);
  const [, , price] = history.curves.find(({ tradeDate }) => tradeDate === '2021-03-19').quotes[0];
  expect(then.curve.quotes[0]).toEqual({ firstDay: '2021-04-01', lastDay: '2021-04-30', price });
});

test('changing prices after a day changes no promise, and no decision or profit up to it', async () => {
  const request = { from: 2021, to: 2021, fitYears: 1 };
  const [base] = run(request).years;
  await fc.assert(
    fc.property(fc.noBias(fc.integer({ min: 0, max: 70 })), fc.nat(), (days, seed) => {
      const cut = toIso(toDay(base.valuationDate) + days);
      const random = createRandom(seed);
      const shaken = (price: number) => price * Math.exp(0.2 * random.normal());
      // The settlement of the day itself comes after its spot trade, so `spot` must not know that either.
      const changed = (settledFrom: string) => ({
        spot: history.spot.map(({ date, price }) => ({ date, price: date > cut ? shaken(price) : price })),
        curves: history.curves.map(({ tradeDate, quotes }) => ({
          tradeDate,
          quotes: quotes.map(([first, last, price]) => [first, last, tradeDate >= settledFrom ? shaken(price) : price]),
        })),
      });
      const upTo = (values: number[]) => values.slice(0, base.days.date.filter((date) => date <= cut).length);
      const [later] = run({ ...request, history: changed(toIso(toDay(cut) + 1)) }).years;
      expect([later.model, later.promised, later.intrinsic]).toEqual([base.model, base.promised, base.intrinsic]);
      for (const key of ['spot', 'spotSameDay']) {
        expect(upTo(later.days.stock[key])).toEqual(upTo(base.days.stock[key]));
        expect(upTo(later.days.profit[key])).toEqual(upTo(base.days.profit[key]));
      }
      expect(later.earned.spot).not.toBe(base.earned.spot);
      if (days === 0) return;
      const [sameDay] = run({ ...request, history: changed(cut) }).years;
      expect(upTo(sameDay.days.stock.spot)).toEqual(upTo(base.days.stock.spot));
    }),
    { seed: 1, numRuns: 6, examples: [[0, 1]] },
  );
});

test('a refit leaves out the years with too little before them, and few years are called too few', () => {
  const { years, warnings, notes } = run({ fitYears: 2 });
  expect(years.map(({ model }) => model.fittedTo)).toEqual(['2021-03-19', '2022-03-18']);
  expect(notes).toContain('2019 to 2020 are left out. The prices begin too late for a 2-year fit.');
  expect(warnings[0]).toMatch(/^2 years are too few to tell/);
  expect(run({ from: 2017, to: 2019 }).warnings.join()).toMatch(/2017 to 2018 are left out.*spot from 2019-01-01/);
});

test('a gap of days is said, and one of weeks leaves its year out', () => {
  const year = { from: 2020, to: 2020 };
  expect(run(year).warnings).toHaveLength(1);
  expect(run({ ...year, history: without('2020-04-06', '2020-04-10', 'spot') }).warnings[1]).toMatch(
    /no spot prices from 2020-04-08 to 2020-04-12/,
  );
  expect(run({ ...year, history: without('2020-04-06', '2020-04-10', 'curves') }).warnings[1]).toMatch(
    /no complete futures curves from 2020-04-04 to 2020-04-12/,
  );
  const { years, warnings } = run({ to: 2020, history: without('2020-04-06', '2020-05-10', 'spot') });
  expect(years).toHaveLength(1);
  expect(warnings.join()).toMatch(/2020 is left out. There are no spot prices from 2020-04-08 to 2020-05-10/);
});

test('a trade date that lacks a month is passed over with a note, the valuation date too', () => {
  const curves = history.curves.map((curve) =>
    ['2020-03-20', '2020-03-25'].includes(curve.tradeDate) ? { ...curve, quotes: curve.quotes.slice(0, 1) } : curve,
  );
  const { years, notes } = run({ from: 2020, to: 2020, history: { ...history, curves } });
  expect(years[0].valuationDate).toBe('2020-03-19');
  expect(notes.join()).toMatch(/On 2020-03-20, 2020-03-25, a month that the contract needs has no positive price/);
});

test('a negative spot price is replayed', () => {
  const spot = history.spot.map((row) => (row.date === '2020-04-15' ? { ...row, price: -5 } : row));
  const [{ earned, days }] = run({ from: 2020, to: 2020, history: { ...history, spot } }).years;
  expect(Object.values(earned).every(Number.isFinite)).toBe(true);
  expect(days.stock.spot[14]).toBe(Math.min(100, days.stock.spot[13] + 5));
});

test.each([
  [{ case: example('asian-two-factor') }, /contract.type is "asian", which has no daily decision/],
  [{ history: { ...history, curves: [] } }, /There are no futures/],
  [{ from: 2021, to: 2020 }, /The first year, 2021, is after the last, 2020/],
  [{ from: 2030 }, /No year can be replayed. 2030 is left out/],
  [{ case: store({ lastDay: '2028-03-31' }) }, /No year can be replayed.*every month to 2020-03/],
  [{ history: { ...history, spot: [...history.spot].reverse() } }, /history.spot\[1\] is dated/],
])('refuses what it cannot replay: %#', (request, message) => {
  expect(() => run(request)).toThrow(message);
});

test('warns of a model that knows the future, and of unlike prices', () => {
  const market = { curve: { quotes: [{ period: '2027', price: 3 }] } };
  const valued = { ...short, market, model: { ...MODEL, fittedTo: '2020-01-31' } };
  const said = run({ case: valued, to: 2020 }).warnings.join('\n');
  expect(said).toMatch(/fitted to prices up to 2020-01-31, so in 2019 it knows/);
  expect(said).toMatch(/The case's curve is around 3, but the front month ranged from/);
});

test('the summary gives means above intrinsic, and the paid share with its error', () => {
  const years = (lastDay: string) =>
    [10, 30, 20, 40].map((extra) => ({
      lastDay,
      days: { date: ['2020-01-01'] },
      intrinsic: 100,
      promised: { value: 150, rollingIntrinsic: 110 },
      earned: { rollingIntrinsic: 105, spot: 100 + extra, spotSameDay: 140, spotUnhedged: 0, perfectForesight: 300 },
    }));
  const error = Math.sqrt(500 / 3) / 2;
  const { earned, paidShare } = summarise(years('2020-12-31'));
  expect(earned.spot).toEqual({ mean: 25, standardError: expect.closeTo(error) });
  expect(paidShare).toMatchObject({ low: expect.closeTo((25 - error) / 50), high: expect.closeTo(0.8) });
  // Four overlapping terms of two years span five years: two and a half terms.
  expectRelative(summarise(years('2021-12-31')).earned.spot.standardError, error * Math.sqrt(4 / 2.5), 0.001);
  expect(summarise(years('2020-12-31').slice(0, 1)).earned.spot.standardError).toBeNull();
});

test('a bid rises from what is locked in to the full value, which the fits to a true history surround', () => {
  const curve = { quotes: ['Apr-22', 'May-22', 'Jun-22'].map((period, at) => ({ period, price: 20 + at / 10 })) };
  const terms = { firstDay: '2022-04-01', lastDay: '2022-06-30', fee: { amount: 30, per: 'term' } };
  const valued = store(terms, { valuationDate: '2022-03-18', market: { curve }, engine: { paths: 2048 } });
  const bid = bidFigures(valued, context);
  expect(bid).toMatchObject({ lockedIn: expect.closeTo(15), fee: expect.closeTo(30), size: 100 });
  expect(bid.rollingIntrinsic).toBeGreaterThan(bid.lockedIn);
  expect(bid.value).toBeGreaterThan(bid.rollingIntrinsic);

  const { windows, interval } = modelRange({ case: valued, history }, context);
  expect(windows.map(({ years }) => years)).toEqual([2, 3]);
  expect(interval.low).toBeLessThan(windows[1].value);
  expect(interval.high).toBeGreaterThan(windows[1].value);
  // The interval is 3.3 standard errors wide.
  expect(Math.abs(windows[1].value - bid.value)).toBeLessThan(interval.high - interval.low);
  expect(() => modelRange({ case: valued, history: without('2019', '2021-09', 'spot') }, context)).toThrow(/No model/);
});
