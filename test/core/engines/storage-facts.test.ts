import { describe, expect, test } from 'vitest';
import { priceFan } from '../../../core/engines/prices/fan';
import { estimateValue, valueCase } from '../../../core/engines/value-case';
import { mean, standardDeviation, standardErrorOf } from '../../../core/math/statistics';
import { context, example } from '../../support/engine';
import { ERRORS, expectRelative, expectWithin } from '../../support/statistics';
import { dayAfterStart, smallStorage, START, steppedCurve } from '../../support/storage-cases';
import { linearOptimum } from '../../support/storage-oracle';

const METHODS = ['intrinsic', 'rolling-intrinsic', 'lsmc', 'grid'];
const by = (method: string, valued, engine = {}) =>
  estimateValue({ ...valued, engine: { method, paths: 4000, ...engine } }, context);
const under = (factors, terms = {}, rest = {}) => smallStorage(terms, { model: { factors, ...rest } });
const base = smallStorage();
const [factor] = base.model.factors;
const exact = by('grid', base).value;

function expectLsmcNear(valued, wanted: number) {
  const { value, standardError } = by('lsmc', valued, { paths: 16_000 });
  expect(value).toBeLessThan(wanted + ERRORS * standardError);
  expect(value).toBeGreaterThan(0.99 * wanted - ERRORS * standardError);
}

test('intrinsic ≤ rolling intrinsic ≤ full value ≤ perfect foresight', () => {
  const rolling = by('rolling-intrinsic', base);
  const { valuationDate, market, model, contract } = base;
  const fan = priceFan(
    { valuationDate, market, model, lastDay: contract.lastDay, probabilities: [], samplePaths: 100 },
    context,
  );
  const foresight = fan.samplePaths.map((spots) => linearOptimum(base, spots));
  expect(Math.min(...rolling.samples)).toBeGreaterThanOrEqual(rolling.intrinsic);
  expect(rolling.value - ERRORS * rolling.standardError).toBeGreaterThan(rolling.intrinsic);
  expect(rolling.value).toBeLessThan(exact + ERRORS * rolling.standardError);
  expect(exact).toBeLessThan(mean(foresight) + ERRORS * standardErrorOf(foresight));
});

test('what rolling intrinsic locks in is the mean of what its moves earn at spot prices', () => {
  const { value, standardError, cashFlow, paths } = valueCase(
    { ...base, engine: { method: 'rolling-intrinsic', paths: 8000 } },
    context,
  );
  expectWithin(cashFlow.mean, value, ERRORS * (standardError + cashFlow.standardDeviation / Math.sqrt(paths)));
});

describe.each(METHODS)('%s', (method) => {
  const { value } = by(method, base);

  test.each([0, 1e-6])('meets the intrinsic value at σ = %d', (sigma) => {
    for (const still of [
      { ...factor, theta: 0, sigma },
      { type: 'gaussian', k: 0, sigma },
    ]) {
      const found = by(method, under([still]));
      expectRelative(found.value, linearOptimum(base), 1e-5);
      expect(found.warnings).toEqual([]);
    }
  });

  test.each([0.01, 1e7])('scales with volumes, by %d', (scale) => {
    const terms = { capacity: 100 * scale, injectionRate: 5 * scale, withdrawalRate: 10 * scale };
    expectRelative(by(method, smallStorage(terms)).value, scale * value, 1e-6);
  });

  test('scales with prices and costs together', () => {
    const costly = (scale: number) => {
      const curve = steppedCurve([20, 19, 19.5, 21, 23, 22].map((price) => price * scale));
      const terms = { injectionCost: 0.2 * scale, holdingCost: 0.004 * scale, idleCost: 0.3 * scale };
      return by(method, smallStorage(terms, { market: { curve, bidAskSpread: 0.1 * scale } })).value;
    };
    expectRelative(costly(1000), 1000 * costly(1), 1e-6);
  });

  test.each(['step', 'linear'])('values a flat %s ratchet table as constant rates', (interpolation) => {
    const levels = [0, 37, 100].map((inventory) => ({ inventory, injectionRate: 5, withdrawalRate: 10 }));
    const terms = {
      injectionRate: undefined,
      withdrawalRate: undefined,
      ratchets: [{ from: START, interpolation, levels }],
    };
    expect(by(method, smallStorage(terms)).value).toBe(value);
  });

  test('values a one-day contract as the sale of its stock', () => {
    const found = by(method, smallStorage({ lastDay: START, inventory: 8, withdrawalCost: 0.5 }));
    expectWithin(found.value, 8 * 19.5, 1e-6 + ERRORS * found.standardError);
  });

  test('gives a forced loss as a negative value', () => {
    const inventoryLimits = [{ firstDay: dayAfterStart(19), lastDay: dayAfterStart(19), min: 100 }];
    const falling = { market: { curve: steppedCurve([30, 30, 10, 10, 10, 10]) } };
    const found = by(method, smallStorage({ inventoryLimits }, falling));
    expectRelative(found.intrinsic, -2000, 1e-9);
    expect(found.value).toBeLessThan(0);
  });
});

test('with no costs, an independent factor with k = 0 leaves the value unchanged', () => {
  expectLsmcNear(under([factor, { type: 'vg', theta: 0.1, nu: 0.2, sigma: 0.4 }]), exact);
  expectLsmcNear(
    under([{ type: 'gaussian', k: 0, sigma: 0.3 }, factor, { type: 'gaussian', k: 0, sigma: 0.2 }]),
    exact,
  );
});

test('correlated Gaussian factors with one k are worth what their sum is', () => {
  const gaussian = (sigma: number) => ({ type: 'gaussian', k: 20, sigma });
  const sum = by('grid', under([gaussian(Math.sqrt(0.64 + 0.49 - 2 * 0.3 * 0.8 * 0.7))])).value;
  expectLsmcNear(
    under(
      [gaussian(0.8), gaussian(0.7)],
      {},
      {
        correlations: [
          [1, -0.3],
          [-0.3, 1],
        ],
      },
    ),
    sum,
  );
  const perfect = {
    correlations: [
      [1, 1],
      [1, 1],
    ],
  };
  expectLsmcNear(under([gaussian(0.5), gaussian(0.3)], {}, perfect), by('grid', under([gaussian(0.8)])).value);
});

test('two slow VG factors with one k are worth what their sum is, though nearly all the value is extrinsic', () => {
  const flat = (factors) => ({ ...example('fast-churn'), model: { factors } });
  const half = { type: 'ou-vg', k: 0.5, theta: 0, nu: 0.4, sigma: 0.2 };
  expectLsmcNear(flat([half, half]), by('grid', flat([{ ...half, nu: 0.2, sigma: 0.2 * Math.SQRT2 }])).value);
});

test('lsmc and grid agree under the winter-summer loading', () => {
  const loaded = under([{ ...factor, k: 2, loading: 'winter-summer' }]);
  expectLsmcNear(loaded, by('grid', loaded).value);
});

test.each([0, 10, 500])('as ν falls OU-VG is valued as the Gaussian factor, at k = %d', (k) => {
  const gaussian = by('grid', under([{ type: 'gaussian', k, sigma: 0.8 }])).value;
  const nearly = under([{ type: 'ou-vg', k, theta: 0, nu: 1e-6, sigma: 0.8 }]);
  expectRelative(by('grid', nearly).value, gaussian, 0.001);
  const { value, standardError } = by('lsmc', nearly);
  expectWithin(value, gaussian, 0.01 * gaussian + ERRORS * standardError);
});

test('grid values a model whose jumps all go down', () => {
  const falling = under([{ type: 'vg', theta: -100, nu: 0.3, sigma: 0 }], { lastDay: START, inventory: 8 });
  expectRelative(by('grid', falling).value, 8 * 20, 0.001);
});

test('grid refuses a model too wide for its nodes, such as a sigma typed in percent', () => {
  expect(() => by('grid', under([{ type: 'gaussian', k: 50, sigma: 50 }]))).toThrow('0.6 is 60%');
});

test('grid sends a model with several factors to lsmc', () => {
  expect(() => by('grid', under([factor, factor]))).toThrow('this model has 2 factors. Use lsmc');
});

test('the reported standard error matches the spread over seeds', () => {
  const runs = Array.from({ length: 60 }, (_, seed) => by('lsmc', base, { seed, paths: 2000 }));
  const ratio =
    standardDeviation(runs.map(({ value }) => value)) / mean(runs.map(({ standardError }) => standardError));
  expectWithin(ratio, 1, ERRORS / Math.sqrt(2 * (runs.length - 1)));
});

test('a case that fixes the levels and paths gets them', () => {
  const found = valueCase({ ...base, engine: { inventoryLevels: 37, paths: 1001 } }, context);
  expect(found).toMatchObject({ inventoryLevels: 37, paths: 1001, trainingPaths: 1001 });
});
