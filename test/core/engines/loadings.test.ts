// A Brownian factor with a weight for each month makes every price lognormal, so Black's formula is the reference.
import { expect, test } from 'vitest';
import { priceDistribution } from '../../../core/engines/prices/distribution';
import { estimateValue } from '../../../core/engines/value-case';
import { context } from '../../support/engine';
import { ERRORS, expectRelative, expectWithin, normalChance } from '../../support/statistics';
import { dayAfterStart, smallStorage, steppedCurve } from '../../support/storage-cases';

const [APRIL, MAY, SIGMA, PRICE] = [0.5, 1.5, 0.6, 20];
const months = [1, 1, 1, APRIL, MAY, 1, 1, 1, 1, 1, 1, 1];
const setting = {
  valuationDate: dayAfterStart(0),
  market: { curve: steppedCurve([PRICE, PRICE, PRICE, PRICE]) },
  model: { factors: [{ type: 'gaussian', k: 0, sigma: SIGMA, loading: { months } }] },
};
const atTheMoney = (weight: number, days: number) =>
  PRICE * (2 * normalChance((weight * SIGMA * Math.sqrt(days / 365)) / 2) - 1);

test.each(['grid', 'lsmc', 'rolling-intrinsic'])('%s values 30 April against 1 May as an exchange option', (method) => {
  const terms = { firstDay: dayAfterStart(29), lastDay: dayAfterStart(30), capacity: 1 };
  const engine = { method, paths: 50_000, ...(method === 'rolling-intrinsic' && { reoptimiseEveryDays: 1 }) };
  const { value, standardError } = estimateValue(smallStorage(terms, { ...setting, engine }), context);
  const wanted = atTheMoney(MAY - APRIL, 29);
  expectWithin(value, wanted, 0.002 * wanted + ERRORS * standardError);
});

test.each([
  [20, APRIL],
  [35, MAY],
])('an option and the price law on day %d take the weight %d', (days, weight) => {
  const date = dayAfterStart(days);
  const contract = { type: 'asian', firstDay: date, lastDay: date, right: 'call', strike: PRICE };
  const { value, standardError } = estimateValue({ ...smallStorage({}, setting), contract }, context);
  expectWithin(value, atTheMoney(weight, days), ERRORS * standardError);

  const paths = 50_000;
  const { analytic, simulated } = priceDistribution({ ...setting, date, paths }, context);
  const variance = ((weight * SIGMA) ** 2 * days) / 365;
  expectRelative(analytic.quantiles['0.5'], PRICE * Math.exp(-variance / 2), 1e-5);
  expectRelative(simulated.variance, variance, ERRORS * Math.sqrt(2 / paths));
  expect(analytic.variance).toBeCloseTo(variance, 10);
});
