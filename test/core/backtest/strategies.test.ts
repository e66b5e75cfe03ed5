import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { backtest } from '../../../core/backtest/backtest';
import type { Case } from '../../../core/case/schema';
import { mean, standardErrorOf } from '../../../core/math/statistics';
import { context, example } from '../../support/engine';
import { ERRORS, expectMean, expectRelative, expectWithin } from '../../support/statistics';
import { isFeasible, storageCases } from '../../support/storage-cases';
import { audit, linearOptimum, openDays } from '../../support/storage-oracle';
import { futureOn, market, MODEL, spotOn, store } from './support';

const history = market('2027-01-01', '2027-08-31');
/** A full store is worth about 2,000. Rolling keeps its prices in single precision. */
const DUST = 0.01;

function replayed(valued: Case, prices = history) {
  const [year] = backtest({ case: { ...valued, engine: { paths: 64 } }, history: prices }, context).years;
  const then = { ...valued, valuationDate: year.valuationDate };
  const dates = openDays(then);
  return { year, then, dates, spots: dates.map((date) => spotOn(prices, date)) };
}

test('every strategy keeps every term, and its gas earns what the plain statement of the terms says', async () => {
  await fc.assert(
    fc.property(storageCases().filter(isFeasible), (valued) => {
      const { year, then, spots } = replayed(valued);
      for (const stocks of Object.values(year.days.stock)) expect(audit(then, stocks, spots).breach).toBeLessThan(1e-5);
      expectWithin(year.earned.spotUnhedged, audit(then, year.days.stock.spot, spots).cash, DUST);
      expectWithin(year.earned.perfectForesight, audit(then, year.days.stock.perfectForesight, spots).cash, DUST);
      expect(year.earned.spotUnhedged).toBeLessThan(year.earned.perfectForesight + 0.1);
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('intrinsic and perfect foresight are the optima of a linear programme', async () => {
  await fc.assert(
    fc.property(storageCases('linear').filter(isFeasible), (given) => {
      const { year, then, dates, spots } = replayed({ ...given, valuationDate: '2027-03-20' });
      const futures = dates.map((date) => futureOn(history, '2027-03-19', date));
      expectWithin(year.intrinsic, linearOptimum(then, futures), 0.05);
      expectWithin(year.earned.perfectForesight, linearOptimum(then, spots), 0.05);
      expect(year.earned.rollingIntrinsic).toBeGreaterThan(year.intrinsic - DUST);
    }),
    { seed: 2, numRuns: 8 },
  );
});

test('rolling intrinsic equals a search over whole months, on each trade date up to the last of each month', () => {
  const lengths = [30, 31, 30, 31];
  const firstDays = ['2027-04-01', '2027-05-01', '2027-06-01', '2027-07-01'];
  const cash = (bought: number, price: number) => -bought * price - 0.05 * Math.max(0, bought);
  for (const seed of [1, 2]) {
    const prices = market('2027-03-01', '2027-08-01', seed);
    let plan = [0, 0, 0, 0];
    let locked = 0;
    for (const { tradeDate } of prices.curves.filter((curve) => curve.tradeDate >= '2027-03-19')) {
      const futures = firstDays.map((date) => futureOn(prices, tradeDate, date));
      const worth = (flows: number[]) =>
        flows.reduce((sum, flow, at) => sum + (futures[at] ? cash(flow, futures[at]) : 0), 0);
      let plans: number[][] = [[]];
      lengths.forEach((days, month) => {
        plans = plans.flatMap((flows) => {
          const stock = flows.reduce((sum, flow) => sum + flow, 0);
          const all = Array.from({ length: month < 3 ? 41 : 1 }, (_, closing) => closing - stock);
          return (futures[month] ? all.filter((flow) => Math.abs(flow) <= days) : [plan[month]]).map((flow) => [
            ...flows,
            flow,
          ]);
        });
      });
      const best = plans.reduce((most, flows) => (worth(flows) > worth(most) ? flows : most), plan);
      locked += worth(best) - worth(plan);
      plan = best;
    }
    const { year } = replayed(store({ capacity: 40, injectionRate: 1, withdrawalRate: 1 }), prices);
    expect(locked).toBeGreaterThan(year.intrinsic);
    expectWithin(year.earned.rollingIntrinsic, locked, DUST);
  }
});

test('under step ratchets, rolling from a flat curve into a shaped one earns that curve’s intrinsic value', () => {
  const valued = {
    ...example('four-factor-ratchets'),
    valuationDate: '2027-03-05',
    model: MODEL,
    engine: { paths: 64, reoptimiseEveryDays: 90 },
  };
  const flat = market('2027-03-01', '2028-04-03', 1, 14, { factors: [{ type: 'gaussian', k: 0, sigma: 1e-9 }] });
  const shapedFrom = (date: string) => ({
    ...flat,
    curves: flat.curves
      .filter((_, at) => at % 10 === 4)
      .map(({ tradeDate, quotes }) => ({
        tradeDate,
        quotes: quotes.map(([first, last]) => [first, last, 3 + (tradeDate < date ? 0 : 0.2 * Math.sin(first / 40))]),
      })),
  });
  const [rolled, locked] = ['2027-03-19', '2027-03-01'].map(
    (date) => backtest({ case: valued, history: shapedFrom(date), from: 2027, to: 2027 }, context).years[0],
  );
  expectRelative(rolled.earned.rollingIntrinsic, locked.intrinsic, 0.002);
});

test('a spread that no move of the curve covers leaves rolling at the intrinsic value', () => {
  const valued = store({ inventory: 100, injectionRate: 0 });
  const { year } = replayed({ ...valued, market: { ...valued.market, bidAskSpread: 10 } });
  expectWithin(year.earned.rollingIntrinsic, year.intrinsic, DUST);
});

test('forced flows, once hedged, earn the intrinsic value less the hedges’ spread on every day, whatever prices do', () => {
  const valued = store({ capacity: 1220, inventory: 1220, withdrawalFuel: 0.02, settlementDaysAfterMonthEnd: 20 });
  const { year } = replayed({ ...valued, market: { ...valued.market, interestRate: 0.1, bidAskSpread: 0.2 } });
  for (const strategy of ['spot', 'spotSameDay', 'rollingIntrinsic']) {
    const cost = strategy === 'rollingIntrinsic' ? 0 : year.hedgeCost;
    for (const profit of year.days.profit[strategy]) expectRelative(profit, year.intrinsic - cost, 1e-6, strategy);
  }
  expect(Math.abs(year.earned.spotUnhedged - year.intrinsic)).toBeGreaterThan(100);
  expectRelative(year.hedgeTurnover, 1220 * 0.98, 1e-9);
});

test('days without a future on the valuation date are rolled at the spot prices that came', () => {
  const forced = store({ lastDay: '2027-05-31', capacity: 500, inventory: 500 }, { valuationDate: '2027-04-12' });
  const { year, dates, spots } = replayed(forced);
  const prices = dates.map((date, at) => futureOn(history, '2027-04-12', date) ?? spots[at]);
  expectWithin(year.earned.rollingIntrinsic, 500 * mean(prices), DUST);
  expectWithin(year.earned.spot, 500 * mean(prices), DUST);
});

test('a swing without total limits takes its most on the days that pay, and its least on the rest', () => {
  const contract = {
    type: 'swing',
    firstDay: '2027-04-01',
    lastDay: '2027-06-30',
    strike: 20,
    dailyMin: 1,
    dailyMax: 3,
  };
  const [year] = backtest({ case: store({}, { contract }), history }, context).years;
  const takes = year.days.spot.map((price) => (price > 20 ? 3 : 1));
  const cash = takes.reduce((sum, take, at) => sum + take * (year.days.spot[at] - 20), 0);
  expect(new Set(takes).size).toBe(2);
  expectWithin(year.earned.spotUnhedged, cash, DUST);
  expectWithin(year.earned.perfectForesight, cash, DUST);
  expectWithin(year.days.stock.spot.at(-1), takes.length * mean(takes), 1e-6);
});

test('under the true model rolling earns what was promised, and spot most of it but no more', () => {
  const valued = store({ lastDay: '2027-06-30' }, { engine: { paths: 1024 } });
  const years = Array.from({ length: 60 }, (_, seed) => {
    const prices = market('2027-03-19', '2027-07-01', seed, 5);
    return backtest({ case: { ...valued, engine: { ...valued.engine, seed } }, history: prices }, context).years[0];
  });
  const gaps = (gap) => Float64Array.from(years, gap);
  expectMean(
    gaps(({ earned, promised }) => earned.rollingIntrinsic - promised.rollingIntrinsic),
    0,
  );
  expectMean(
    gaps(({ earned }) => earned.spot - earned.spotUnhedged),
    0,
    'the hedges',
  );
  const excess = gaps(({ earned, promised }) => earned.spot - promised.value);
  expect(mean(excess)).toBeLessThan(ERRORS * standardErrorOf(excess));
  const overRolling = gaps(({ earned }) => earned.spot - earned.rollingIntrinsic);
  expect(mean(overRolling)).toBeGreaterThan(ERRORS * standardErrorOf(overRolling));
  expect(standardErrorOf(excess)).toBeLessThan(standardErrorOf(gaps(({ earned }) => earned.spotUnhedged)));
});
