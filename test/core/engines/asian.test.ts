import { expect, test } from 'vitest';
import { valueCase } from '../../../core/engines/value-case';
import { applyShocks } from '../../../core/scenarios/shocks';
import { context } from '../../support/engine';
import { ERRORS, expectRelative, expectWithin, normalChance } from '../../support/statistics';
import { dayAfterStart, smallStorage, START, steppedCurve } from '../../support/storage-cases';

const base = smallStorage();
const value = (terms = {}, rest = {}) =>
  valueCase(
    {
      ...base,
      market: { ...base.market, interestRate: 0.05 },
      contract: { type: 'asian', firstDay: START, lastDay: dayAfterStart(59), right: 'call', strike: 21, ...terms },
      engine: { paths: 20_000 },
      ...rest,
    },
    context,
  );
const discount = (days: number) => Math.exp((-0.05 * days) / 365);

test('call − put is the discounted average forward less the strike', () => {
  expectRelative(
    value({ volume: 1000 }).value - value({ volume: 1000, right: 'put' }).value,
    1000 * discount(69) * (20.75 - 21),
    1e-9,
  );
});

test("one fixing under Brownian motion has Black's value", () => {
  const model = { factors: [{ type: 'gaussian', k: 0, sigma: 0.6 }] };
  const found = value({ fixings: [{ date: dayAfterStart(45) }] }, { model });
  const spread = 0.6 * Math.sqrt(55 / 365);
  const d = Math.log(23 / 21) / spread + spread / 2;
  expectWithin(
    found.value,
    discount(69) * (23 * normalChance(d) - 21 * normalChance(d - spread)),
    ERRORS * found.standardError,
  );
  expectWithin(found.chanceOfExercise, normalChance(d - spread), (ERRORS * 0.5) / Math.sqrt(found.paths));
  // The value's error, over its slope in the volatility.
  const slope = (discount(69) * 23 * Math.exp((-d * d) / 2) * Math.sqrt(55 / 365)) / Math.sqrt(2 * Math.PI);
  expectWithin(found.blackVolatility, 0.6, (ERRORS * found.standardError) / slope);
});

test.each(['call', 'put'])("a %s's deltas and vega equal bumping", (right) => {
  const found = value({ right });
  const bumped = (month: number, by: number) => {
    const prices = base.market.curve.quotes.map(
      ({ price }, index) => price + (Math.floor(index / 3) === month ? by : 0),
    );
    return value({ right }, { market: { curve: steppedCurve(prices), interestRate: 0.05 } }).value;
  };
  // On the same paths, the two differ only by the noise that the control's coefficient carries: a spread of about 0.25.
  for (const month of [0, 1]) {
    const wanted = (bumped(month, 0.02) - bumped(month, -0.02)) / 0.04;
    expectWithin(found.months[month].delta, wanted, (ERRORS * 0.25) / Math.sqrt(found.paths));
  }
  const livelier = applyShocks(base, { volatilityPercent: 1 }).shocked.model;
  expectRelative(found.vega, value({ right }, { model: livelier }).value - found.value, 0.01);
});

test('a past fixing is a change of strike and volume', () => {
  const rest = { valuationDate: dayAfterStart(10) };
  const open = { date: dayAfterStart(50) };
  const partlyFixed = value(
    {
      fixings: [
        { ...open, weight: 1 },
        { date: START, weight: 3, price: 20 },
      ],
    },
    rest,
  );
  expectRelative(partlyFixed.value, value({ fixings: [open], strike: 24, volume: 0.25 }, rest).value, 1e-9);
  expect(partlyFixed.averageForward).toBeCloseTo(20.5, 12);
});

test('once every fixing is known the value is certain', () => {
  const fixings = [{ date: START, price: 26 }, { date: dayAfterStart(10) }];
  const found = value({ fixings }, { valuationDate: dayAfterStart(10) });
  expect(found).toMatchObject({ standardError: 0, paths: 0, extrinsic: 0 });
  expectRelative(found.value, discount(49) * 1.5, 1e-12);
});

test('the control variate cuts the error, and the distribution is the real one', () => {
  const { standardError, cashFlow, paths } = value();
  expect(standardError).toBeLessThan((0.7 * cashFlow.standardDeviation) / Math.sqrt(paths));
  expect([cashFlow.quantiles['0.01'], cashFlow.chanceOfLoss]).toEqual([0, 0]);
});

test('a strike that hardly any path passes is warned of', () => {
  expect(value({ strike: 90 }).warnings[0]).toMatch(/of 20,000 paths pay/);
  expect(value({ strike: 90 }, { model: { factors: [{ type: 'gaussian', k: 1, sigma: 0 }] } }).warnings).toEqual([]);
});

test.each([
  [{}, { valuationDate: dayAfterStart(3) }, 'the fixings from 2027-04-01 to 2027-04-03 are past'],
  [{ fixings: [{ date: START }] }, { valuationDate: dayAfterStart(3) }, 'contract.fixings[0].price is missing'],
  [{ fixings: [{ date: '2028-01-01' }] }, {}, 'outside the averaging window'],
  [{ fixings: [{ date: START, weight: 0 }] }, {}, 'weights that are all 0'],
  [{ lastDay: dayAfterStart(65) }, {}, '2027-05-31'],
  [{}, { engine: { method: 'grid' } }, 'values storage only'],
])('bad terms are refused with their cause: %#', (terms, rest, message) => {
  expect(() => value(terms, rest)).toThrow(message);
});
