import { expect, test } from 'vitest';
import { toDay } from '../../../core/case/days';
import type { Case, StrikeIndex, SwingTerms } from '../../../core/case/schema';
import type { SwingValuation } from '../../../core/engines/results';
import { estimateValue, valueCase } from '../../../core/engines/value-case';
import { normalCdf } from '../../../core/math/black';
import { context } from '../../support/engine';
import { ERRORS, expectWithin } from '../../support/statistics';

const PRICES = [30, 33, 36];
const SIGMA = 0.6;

function swing(terms: Partial<SwingTerms>, rest: Partial<Case> = {}, prices = PRICES): Case {
  const quotes = ['2027-09', '2027-10', '2027-11'].map((period, at) => ({ period, price: prices[at] }));
  return {
    format: 1,
    name: 'Indexed swing',
    valuationDate: '2027-08-20',
    model: { factors: [{ type: 'gaussian', k: 8, sigma: SIGMA }] },
    engine: { paths: 4096, trainingPaths: 2048 },
    ...rest,
    market: { ...rest.market, curve: { quotes } },
    contract: { type: 'swing', firstDay: '2027-10-01', lastDay: '2027-11-30', strike: 0, dailyMax: 10, ...terms },
  };
}
const valued = (given: Case) => valueCase(given, context) as SwingValuation;
const onNymex = (valuationDate: string) => ({ valuationDate, market: { curve: {}, calendar: 'nymex' as const } });

test('with no totals it is a strip of forward-starting calls, from each month’s expiry', () => {
  const model = { factors: [{ type: 'gaussian' as const, k: 0, sigma: SIGMA }] };
  const found = valued(swing({ index: { fixing: 'expiry' } }, { ...onNymex('2027-08-20'), model }));
  const strip = (price: number, expiry: string, firstDay: string, days: number) =>
    Array.from({ length: days }, (_, at) => (toDay(firstDay) + at - toDay(expiry)) / 365).reduce(
      (sum, years) => sum + 10 * price * (2 * normalCdf((SIGMA * Math.sqrt(years)) / 2) - 1),
      0,
    );
  const wanted = strip(33, '2027-09-28', '2027-10-01', 31) + strip(36, '2027-10-27', '2027-11-01', 30);
  expectWithin(found.value, wanted, 0.002 * wanted + ERRORS * found.standardError);
});

test.each<[string, StrikeIndex, number[]]>([
  ['2027-08-20', { fixing: 'month-before' }, [0, 0]],
  // Ten of the nineteen days on which October trades in September.
  [
    '2027-09-15',
    { fixing: 'month-before', fixings: [{ month: '2027-10', date: '2027-09-15', price: 33 }] },
    [3100 / 19, 0],
  ],
  ['2027-09-27', { fixing: 'expiry' }, [0, 0]],
  ['2027-09-29', { fixing: 'expiry', fixings: [{ month: '2027-10', date: '2027-09-28', price: 33 }] }, [310, 0]],
])('forced takes are worth nothing on %s, and have a delta as far as the index has fixed', (date, index, deltas) => {
  for (const method of ['lsmc', 'intrinsic'] as const) {
    const found = valued(swing({ dailyMin: 10, index }, { ...onNymex(date), engine: { method, paths: 256 } }));
    expectWithin(found.value, 0, 1e-6);
    found.months.forEach(({ delta, hedge }, at) => {
      expectWithin(delta, deltas[at], 1e-3);
      expectWithin(hedge, -deltas[at], 1e-3);
    });
  }
});

test('deltas equal bumping, and with no constant they add up to the value', () => {
  const terms = { index: { fixing: 'month-before' as const, factor: 1.02 }, totalMin: 250, totalMax: 400 };
  const found = valued(swing(terms));
  const bumped = (by: number) => estimateValue(swing(terms, {}, [30, 33 + by, 36]), context).value;
  // A month's cash over its price has a standard deviation under 25, and a delta is its plain mean.
  const noise = (ERRORS * 25) / 64;
  expectWithin(found.months[0].delta, (bumped(0.5) - bumped(-0.5)) / 1, noise);
  expectWithin(found.months[0].delta * 33 + found.months[1].delta * 36, found.value, 36 * noise);
});

test('an index that has fixed is a schedule of strikes, which any method values', () => {
  const fixings = [
    { month: '2027-10', price: 32 },
    { month: '2027-11', price: 35 },
  ];
  const rest = { valuationDate: '2027-11-01', engine: { method: 'grid' as const, paths: 256 } };
  const indexed = valued(swing({ strike: 0.5, index: { fixing: 'expiry', factor: 1.1, fixings } }, rest));
  expectWithin(indexed.value, valued(swing({ strike: 39 }, rest)).value, 1e-6);
  expect(indexed.strikes).toEqual([{ month: '2027-11', index: 35, strike: expect.closeTo(39), fixedShare: 1 }]);
});

test('a method that cannot follow the strike refuses, and so does a past fixing with no price', () => {
  const terms = { index: { fixing: 'expiry' as const } };
  for (const method of ['grid', 'rolling-intrinsic'] as const) {
    expect(() => valued(swing(terms, { engine: { method } }))).toThrow(/cannot value an indexed strike.*Use lsmc/);
  }
  expect(() => valued(swing(terms, onNymex('2027-09-29')))).toThrow(/no price for 2027-10.*2027-09-28/);
});
