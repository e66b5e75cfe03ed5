import { describe, expect, test } from 'vitest';
import { estimateValue, valueCase } from '../../../core/engines/value-case';
import { context, example } from '../../support/engine';
import { ERRORS, expectRelative, expectWithin } from '../../support/statistics';
import { dayAfterStart, smallStorage, START, steppedCurve } from '../../support/storage-cases';

const PRICES = [20, 19, 19.5, 21, 23, 22];
const marketAt = (prices: number[]) => ({ curve: steppedCurve(prices), interestRate: 0.05, bidAskSpread: 0.1 });
const terms = { inventory: 30, injectionCost: 0.1, injectionFuel: 0.01, settlementDaysAfterMonthEnd: 20 };
const base = smallStorage(terms, { valuationDate: START, market: marketAt(PRICES) });
const PATHS = 40_000;

describe.each(['lsmc', 'grid'])('the policy of %s', (method) => {
  const result = valueCase({ ...base, engine: { method, paths: PATHS } }, context);

  test.each([0, 1])('has a pathwise delta that equals bump-and-revalue in month %d', (month) => {
    const bumped = (by: number) => {
      const market = marketAt(PRICES.map((price, index) => price + (Math.floor(index / 3) === month ? by : 0)));
      return estimateValue({ ...base, market, engine: { method: 'grid' } }, context).value;
    };
    // A month's net flow is at most the capacity, so its spread is at most half of that; 1% more covers the policy.
    expectWithin(
      result.months[month].delta,
      (bumped(0.02) - bumped(-0.02)) / 0.04,
      (ERRORS * 50) / Math.sqrt(PATHS) + 1,
    );
  });

  test('conserves gas, and buys lower than it sells', () => {
    const total = (key: string) => result.months.reduce((sum, month) => sum + month[key], 0);
    expectWithin(total('withdrawn') - total('injected'), 30, 1e-6);
    expectWithin(result.days[29].meanInventory, 30 + result.months[0].injected - result.months[0].withdrawn, 1e-6);
    for (const month of result.months) expect(month.injectionPrice).toBeLessThan(month.withdrawalPrice);
  });

  test('has real cash flows around the value, and narrower ones with the hedge', () => {
    const { cashFlow, hedgedCashFlow, value, standardError } = result;
    for (const { mean, standardDeviation, quantiles, expectedShortfall, histogram } of [cashFlow, hedgedCashFlow]) {
      expectWithin(mean, value, ERRORS * (standardDeviation / Math.sqrt(PATHS) + standardError) + 0.001 * value);
      expect(expectedShortfall['0.05']).toBeLessThan(quantiles['0.05']);
      expectWithin(
        histogram.shares.reduce((sum, share) => sum + share),
        0.998,
        1e-4,
      );
    }
    expect(hedgedCashFlow.standardDeviation).toBeLessThan(0.9 * cashFlow.standardDeviation);
  });

  test('keeps its inventory quantiles in order and inside the band', () => {
    for (const { minInventory, maxInventory, inventoryQuantiles } of result.days) {
      const stocks = [minInventory, ...Object.values(inventoryQuantiles), maxInventory];
      expect(stocks).toEqual([...stocks].sort((a, b) => a - b));
    }
  });
});

test("today's move switches at its trigger prices when only today's price changes", () => {
  const today = (spot: number) => {
    const quotes = [
      { firstDay: START, lastDay: START, price: spot },
      { ...base.market.curve.quotes[0], firstDay: dayAfterStart(1) },
    ];
    const market = { ...base.market, curve: { quotes: [...quotes, ...base.market.curve.quotes.slice(1)] } };
    return valueCase({ ...base, market, engine: { method: 'grid', paths: 2 } }, context).today;
  };
  const { injectBelow, withdrawAbove } = today(20);
  expect(today(injectBelow - 0.01)).toMatchObject({ action: 'inject', volume: 5 });
  expect(today(injectBelow + 0.01).action).toBe('hold');
  expect(today(withdrawAbove - 0.01).action).toBe('hold');
  expect(today(withdrawAbove + 0.01).action).toBe('withdraw');

  const fitted = valueCase({ ...base, engine: { paths: PATHS } }, context).today;
  expectRelative(fitted.injectBelow, injectBelow, 0.002);
  expectRelative(fitted.withdrawAbove, withdrawAbove, 0.002);
});

test('the intrinsic schedule is certain, and its hedge is its net flow', () => {
  const { months, cashFlow, value } = valueCase({ ...smallStorage(), engine: { method: 'intrinsic' } }, context);
  expectRelative(cashFlow.quantiles['0.01'], value, 1e-5);
  expect(cashFlow.standardDeviation).toBe(0);
  for (const { hedge, injected, withdrawn } of months) expectWithin(hedge, injected - withdrawn, 1e-4);
});

test('a flat curve with no costs gives an intrinsic schedule that does nothing', () => {
  const flat = smallStorage(
    { injectionRate: 3.3, withdrawalRate: 4.7 },
    { market: { curve: steppedCurve(PRICES.map(() => 17.3)) } },
  );
  const { value, months, today } = valueCase({ ...flat, engine: { method: 'intrinsic' } }, context);
  expect([value, today.action, ...months.map(({ injected }) => injected)]).toEqual([0, 'hold', 0, 0]);
});

test('a policy that falls short of the intrinsic schedule is warned of only if that matters', () => {
  const valued = example('ratchets-two-factor');
  const model = { factors: [{ type: 'gaussian', k: 1, sigma: 0 }] };
  const [slightly, far] = [undefined, 2].map((inventoryLevels) =>
    estimateValue({ ...valued, model, engine: { inventoryLevels, paths: 2048 } }, context),
  );
  expect(slightly.warnings).toEqual([]);
  expect(far.warnings.join()).toMatch(/less than the intrinsic schedule/);
  expect(far.value).toBe(far.intrinsic);
});

test('a policy fitted on too few levels is flagged against the grid', () => {
  const { gridCheck, warnings } = valueCase({ ...base, engine: { paths: 4000, inventoryLevels: 2 } }, context);
  expect(gridCheck.agrees).toBe(false);
  expect(warnings.join()).toMatch(/larger than noise explains/);
});
