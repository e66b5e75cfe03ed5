// Each figure's source is beside it in test/reference/expected.json.
import { describe, expect, test } from 'vitest';
import { priceDistribution } from '../../../core/engines/prices/distribution';
import { estimateValue, valueCase } from '../../../core/engines/value-case';
import { context, example, expected } from '../../support/engine';
import { ERRORS, expectRelative, expectWithin } from '../../support/statistics';

const estimate = (name: string, engine = {}) =>
  estimateValue({ ...example(name), engine: { ...example(name).engine, ...engine } }, context);

function expectJustUnder({ value, standardError }, reference: number, share: number) {
  expect(value).toBeLessThanOrEqual(reference + ERRORS * standardError);
  expect(value).toBeGreaterThanOrEqual(reference * (1 - share) - ERRORS * standardError);
}

const ONE_FACTOR = ['fast-churn', 'gaussian-quantlib', 'seasonal-full-terms', 'winter-spikes'];
const SWINGS = ['swing-one-month', 'swing-take-or-pay'];

describe('lsmc', () => {
  test.each([...ONE_FACTOR, ...SWINGS, 'fast-churn-two-factor', 'spike-plus-slow'])(
    'values %s within one percent, with an error under half of one',
    (name) => {
      const found = estimate(name);
      expectJustUnder(found, expected[name].value, 0.01);
      expect(found.standardError).toBeLessThanOrEqual(0.005 * found.value);
    },
  );

  test.each([
    ['ratchets-two-factor', 0.01],
    ['ratchets-three-factor', 0.03],
  ])('is not far under the published estimate of %s', (name, share) => {
    expect(estimate(name).value).toBeGreaterThan(expected[name].value * (1 - share));
  });

  test.each(['four-factor-seasonal', 'four-factor-ratchets'])(
    'values %s within 0.3%, with an error under 0.4%',
    (name) => {
      const found = estimate(name);
      expectJustUnder(found, expected[name].value, 0.003);
      expect(found.standardError).toBeLessThan(0.004 * found.value);
    },
  );

  test('values fast-churn within 0.5% on 100,000 paths and 2% on 2,000', () => {
    const many = estimate('fast-churn', { paths: 100_000 });
    expectJustUnder(many, expected['fast-churn'].value, 0.005);
    expect(many.standardError).toBeLessThan(0.014);
    expectJustUnder(estimate('fast-churn', { paths: 2000 }), expected['fast-churn'].value, 0.02);
  });
});

test.each([...ONE_FACTOR, ...SWINGS])('grid values %s within five basis points', (name) => {
  expectRelative(estimate(name, { method: 'grid' }).value, expected[name].value, 0.0005);
});

test.each(Object.keys(expected).filter((name) => 'intrinsic' in expected[name]))(
  'intrinsic values %s within five basis points',
  (name) => {
    const wanted = expected[name].intrinsicOnFineLattice ?? expected[name].intrinsic;
    expectWithin(estimate(name, { method: 'intrinsic' }).value, wanted, 0.0005 * Math.abs(wanted) + 1e-9);
  },
);

test.each([
  ['monthly-limits', 'grid', 0.003],
  ['swing-by-quarter', 'grid', 0.003],
  ['monthly-limits', 'lsmc', 0.01],
  ['swing-by-quarter', 'lsmc', 0.01],
  ['swing-month-ahead', 'lsmc', 0.02],
  ['swing-month-average', 'lsmc', 0.02],
])('%s by %s is within %f of its extrinsic value', (name, method, share) => {
  const { value, standardError, intrinsic } = estimate(name, { method, paths: 4096, trainingPaths: 2048 });
  const { value: wanted, standardError: error = 0 } = expected[name];
  expectWithin(value, wanted, share * (wanted - intrinsic) + ERRORS * Math.hypot(standardError, error));
});

test('rolling-intrinsic values ratchets-two-factor within 1%', () => {
  const { value, standardError } = estimate('ratchets-two-factor', { method: 'rolling-intrinsic', paths: 1000 });
  const wanted = expected['ratchets-two-factor'].rollingIntrinsic;
  expectWithin(value, wanted, 0.01 * wanted + ERRORS * standardError);
});

test.each([
  ['rolling-with-spread', 4000],
  ['rolling-in-months', 500],
])('%s is within 3% of its extrinsic value', (name, paths) => {
  const { value, standardError, intrinsic } = estimate(name, { paths });
  const { rollingIntrinsic: wanted, standardError: error } = expected[name];
  expectWithin(value, wanted, 0.03 * (wanted - intrinsic) + ERRORS * Math.hypot(standardError, error));
});

test.each(['asian-two-factor', 'european-vg'])('%s is valued within its error', (name) => {
  const { value, standardError } = valueCase({ ...example(name), engine: { paths: 100_000 } }, context);
  expectWithin(value, expected[name].value, ERRORS * Math.hypot(standardError, expected[name].standardError ?? 0));
  expect(standardError).toBeLessThan((0.0072 / 1.2326) * value);
});

const laws = Object.entries(expected).flatMap(([name, { law = [] }]) => law.map((entry) => ({ name, ...entry })));

test.each(laws)('the price law of $name on $date', ({ name, date, quantiles, ...wanted }) => {
  const { valuationDate, market, model } = example(name);
  const paths = 200_000;
  const { analytic, simulated, drift } = priceDistribution({ valuationDate, market, model, date, paths }, context);
  expectWithin(drift, wanted.drift, 1e-8);
  for (const moment of ['mean', 'variance', 'skewness', 'kurtosis'])
    expectWithin(analytic[moment], wanted[moment], 1e-6, moment);
  for (const [chance, price] of Object.entries(quantiles))
    expectRelative(analytic.quantiles[chance], price, 0.001, chance);
  expectWithin(simulated.mean, wanted.mean, ERRORS * Math.sqrt(wanted.variance / paths));
  expectRelative(simulated.variance, wanted.variance, ERRORS * Math.sqrt((wanted.kurtosis - 1) / paths));
});
