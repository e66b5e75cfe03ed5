import { expect, test } from 'vitest';
import { priceDistribution } from '../../../core/engines/prices/distribution';
import { priceFan } from '../../../core/engines/prices/fan';
import { context, example } from '../../support/engine';
import { ERRORS, expectRelative, expectWithin, normalChance } from '../../support/statistics';

const settingOf = (name: string) => {
  const { valuationDate, market, model } = example(name);
  return { valuationDate, market, model };
};
const churn = settingOf('fast-churn');

test.each(['2027-01-02', '2027-01-08'])('a singular density on %s still has the simulated quantiles', (date) => {
  const { analytic } = priceDistribution({ ...churn, date, paths: 2 }, context);
  for (const [key, price] of Object.entries(analytic.quantiles)) {
    const chance = Number(key);
    const below = (threshold: number) =>
      1 - priceDistribution({ ...churn, date, threshold, paths: 50_000 }, context).chanceAbove.simulated;
    const noise = ERRORS * Math.sqrt((chance * (1 - chance)) / 50_000);
    expect(below(price * 0.999)).toBeLessThan(chance + noise);
    expect(below(price * 1.001)).toBeGreaterThan(chance - noise);
  }
});

test('on the valuation date the price is certain', () => {
  const { analytic, simulated, drift, density } = priceDistribution(
    { ...churn, date: churn.valuationDate, paths: 10 },
    context,
  );
  expect([drift, analytic.variance, analytic.quantiles['0.01'], simulated.quantiles['0.99'], density.prices]).toEqual([
    0,
    0,
    15,
    15,
    [],
  ]);
});

test('the densities hold all but the far tails, and the lognormal has the same variance', () => {
  const { density, chanceAbove, analytic } = priceDistribution(
    { ...churn, date: '2027-04-01', threshold: 20 },
    context,
  );
  const ratio = density.prices[1] / density.prices[0];
  const widths = density.prices.map((price) => (2 * price * (ratio - 1)) / (ratio + 1));
  for (const heights of [density.analytic, density.simulated, density.lognormal]) {
    expectWithin(
      heights.reduce((sum, height, bin) => sum + height * widths[bin], 0),
      1,
      5e-4,
    );
  }
  const spread = Math.sqrt(analytic.variance);
  expectWithin(chanceAbove.lognormal, 1 - normalChance(Math.log(20 / 15) / spread + spread / 2), 1e-6);
  expectWithin(chanceAbove.simulated, chanceAbove.analytic, ERRORS * Math.sqrt(chanceAbove.analytic / 200_000));
  expect(chanceAbove.analytic).toBeGreaterThan(3 * chanceAbove.lognormal);
});

test.each([
  ['seasonal-full-terms', '2028-03-31', '2028-01-15'],
  ['ratchets-three-factor', '2022-03-31', '2021-09-03'],
  ['fast-churn', '2027-12-27', '2027-02-11'],
])('the fan of %s passes through the quantiles of a single day', (name, lastDay, date) => {
  const fan = priceFan({ ...settingOf(name), lastDay, probabilities: [0.01, 0.5, 0.95], samplePaths: 3 }, context);
  const { quantiles } = priceDistribution({ ...settingOf(name), date, paths: 2 }, context).analytic;
  for (const [key, series] of Object.entries(fan.quantiles))
    expectRelative(series[fan.dates.indexOf(date)], quantiles[key], 0.001);
  expect(fan.samplePaths.map((path) => path[0])).toEqual(new Array(3).fill(fan.forward[0]));
});

test('a past day, and a day off the curve, are refused', () => {
  expect(() => priceDistribution({ ...churn, date: '2026-12-31' }, context)).toThrow('before the valuation date');
  expect(() => priceDistribution({ ...churn, date: '2029-01-01' }, context)).toThrow('2029-01-01');
});
