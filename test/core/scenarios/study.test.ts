import { describe, expect, test } from 'vitest';
import { parseWith } from '../../../core/case/parse';
import { ProblemError } from '../../../core/case/problem';
import { estimateValue, valueCase } from '../../../core/engines/value-case';
import { mean, standardDeviation } from '../../../core/math/statistics';
import { MAX_SCENARIOS, studySchema } from '../../../core/scenarios/schema';
import { QUICK_PATHS } from '../../../core/engines/storage/methods/lsmc/effort';
import { estimateBeside } from '../../../core/scenarios/comparison';
import { sharedEngine } from '../../../core/scenarios/estimates';
import { applyShocks } from '../../../core/scenarios/shocks';
import { runStudy } from '../../../core/scenarios/study';
import { context, example } from '../../support/engine';
import { ERRORS, expectRelative, expectWithin } from '../../support/statistics';
import { shortStorage } from './cases';

const storage = shortStorage();
const run = (input, study, quick = false) => runStudy({ case: input, study, quick }, context);
const named = (...all) => ({ scenarios: all.map((shocks, at) => ({ name: `S${at}`, shocks })) });
const twoFactors = { factors: [...storage.model.factors, { type: 'gaussian', k: 0, sigma: 0.2 }] };

/** Black's at-the-money call, with erf by its series. */
function atTheMoneyCall(forward, deviation) {
  const x = deviation / Math.sqrt(8);
  let sum = 0;
  for (let n = 0, term = x; n < 30; n++, term *= (-x * x) / n) sum += term / (2 * n + 1);
  return (forward * 2 * sum) / Math.sqrt(Math.PI);
}

/** A year's at-the-money call, as an Asian of one fixing. */
function european(factor) {
  const base = example('asian-two-factor');
  return {
    ...base,
    model: { factors: [factor] },
    contract: { ...base.contract, firstDay: base.contract.lastDay },
    engine: { paths: 100_000 },
  };
}

describe('scenarios', () => {
  test('one-factor storage takes the grid, and its value scales as it must', () => {
    const doubled = { capacityPercent: 100, injectionRatePercent: 100, withdrawalRatePercent: 100 };
    const { method, paths, base, scenarios } = run(
      storage,
      named({}, { pricePercent: 10 }, doubled, { volatilityPercent: -100 }, { spreadShift: 1 }),
    );
    expect([method, paths, base.standardError]).toEqual(['grid', 0, 0]);
    expect(base.intrinsic).toBeCloseTo(10 * (22 - 20), 6);
    expect(scenarios[0]).toMatchObject({ change: 0, changeError: 0, value: base.value });
    expect(scenarios[1].change / base.value).toBeCloseTo(0.1, 4);
    expect(scenarios[2].value / base.value).toBeCloseTo(2, 4);
    expect(scenarios[3].value).toBeCloseTo(20, 4);
    expect(scenarios[4].intrinsicChange).toBeCloseTo(10, 6);
  });

  test('a scenario that cannot be valued says why, and the others are valued', () => {
    const gated = shortStorage({ inventoryLimits: [{ firstDay: '2027-09-20', lastDay: '2027-09-20', min: 10 }] });
    const { scenarios } = run(
      gated,
      named(
        { injectionRatePercent: -75 },
        { volatilityPercent: 900 },
        { priceShift: -21 },
        { valuationDate: '2028-01-01' },
        { priceShift: 1 },
      ),
    );
    expect(scenarios.map(({ problem }) => problem)).toEqual([
      expect.stringContaining('The minimum of 10 on 2027-09-20 cannot be reached'),
      expect.stringContaining('no finite price'),
      expect.stringContaining('not positive'),
      expect.stringContaining('the contract has ended'),
      undefined,
    ]);
  });

  test('the Gaussian of a variance gamma call is worth what Black gives at the same variance', () => {
    const [gaussian] = run(
      european({ type: 'vg', theta: -0.3, nu: 0.5, sigma: 0.2 }),
      named({ gaussian: true }),
    ).scenarios;
    const black = atTheMoneyCall(15, Math.sqrt(0.2 ** 2 + 0.3 ** 2 * 0.5));
    expect(Math.abs(gaussian.value - black)).toBeLessThan(4 * gaussian.standardError + 1e-9);
  });

  test.each([2000, undefined])(
    'with %s paths, a change carries its own error: below that of the values, and as large as its spread over seeds',
    (paths) => {
      const seeds = 20;
      const outcomes = Array.from({ length: seeds }, (_, seed) => {
        const input = { ...storage, model: twoFactors, engine: { seed, paths } };
        return run(input, named({ volatilityPercent: 10 })).scenarios[0];
      });
      const error = mean(outcomes.map(({ changeError }) => changeError));
      expect(error).toBeLessThan(mean(outcomes.map(({ standardError }) => standardError)));
      const spread = standardDeviation(outcomes.map(({ change }) => change));
      expect(Math.abs(Math.log(spread / error))).toBeLessThan(4 / Math.sqrt(2 * (seeds - 1)));
    },
  );

  test("under four factors the base is the case's own valuation, and a change is within 2% of a long run's", () => {
    const input = example('four-factor-seasonal');
    const { base, ladder } = run(input, { ladder: { shock: 'spreadShift', values: [-0.25, 0, 0.05] } });
    expect(base.value).toBe(estimateValue(input, context).value);
    const [down, still, up] = ladder.outcomes.map(({ change }) => change);
    expect(still).toBe(0);
    // From two seeds of 4,096 training paths and 16,384 fresh ones, good to 0.2%.
    expectRelative(down, -112_490, 0.02);
    expectRelative(up, 31_800, 0.02);
  });

  test('where the value is mostly intrinsic, a change is not blurred by coarse levels', () => {
    const input = applyShocks(example('ratchets-two-factor'), { volatilityPercent: -70 }).shocked;
    const fine = { ...input, engine: { trainingPaths: 2048, paths: 4096, inventoryLevels: 301 } };
    const [found, wanted] = [input, fine].map((each) => run(each, named({ injectionRatePercent: 5 })).scenarios[0]);
    expectWithin(found.change, wanted.change, ERRORS * Math.hypot(found.changeError, wanted.changeError));
  });

  test('a base with next to no extrinsic value still gives the change to a variant that has some', () => {
    const still = {
      factors: twoFactors.factors.map((factor) => ({
        ...factor,
        sigma: factor.sigma / 50,
        ...(factor.theta && { theta: 0 }),
      })),
    };
    const input = { ...storage, model: still };
    const [{ value, standardError }] = run(input, named({ volatilityPercent: 1000 })).scenarios;
    const own = estimateValue(applyShocks(input, { volatilityPercent: 1000 }).shocked, context);
    expectWithin(value, own.value, 0.002 * own.value + ERRORS * Math.hypot(standardError, own.standardError));
  });

  test('a quick answer takes fewer paths, and a method that is named is kept', () => {
    const input = { ...storage, model: twoFactors };
    expect(run(input, {}, true)).toMatchObject({ method: 'lsmc', changePaths: QUICK_PATHS.paths });
    expect(run({ ...input, engine: { method: 'intrinsic' } }, {})).toMatchObject({ method: 'intrinsic', paths: 0 });
  });

  test('the base is valued once, however often a slider moves', () => {
    const input = { ...storage, model: twoFactors, engine: { seed: 99, paths: 500 } };
    const first = run(input, {});
    expect(runStudy({ case: input, study: {} }, { ...context, machine: undefined })).toEqual(first);
  });

  test('progress rises to the end, and a cancellation stops the whole study', () => {
    const fractions = [];
    const study = { ...named({ priceShift: 0.123 }), tornado: true, offeredPrice: 60 };
    runStudy({ case: storage, study }, { ...context, progress: (_, fraction) => fractions.push(fraction) });
    expect(fractions.every((fraction, at) => fraction >= (fractions[at - 1] ?? 0) - 1e-12 && fraction <= 1)).toBe(true);
    const progress = (_, fraction) => {
      if (fraction > 0.3) throw new ProblemError({ kind: 'cancelled', message: 'Stopped.' });
    };
    expect(() => runStudy({ case: storage, study }, { ...context, progress })).toThrow('Stopped.');
  });
});

test('a ladder, a heat map and a tornado hold the scenarios that they stand for', () => {
  const prices = { shock: 'pricePercent', values: [-10, 0, 30] };
  const { base, ladder, heatMap, tornado } = run(storage, {
    ladder: prices,
    heatMap: { rows: { shock: 'capacityPercent', values: [0, 50] }, columns: prices },
    tornado: true,
  });
  const larger = estimateValue({ ...shortStorage({ capacity: 15 }), engine: { method: 'grid' } }, context).value;
  [0.9, 1, 1.3].forEach((scale, at) => {
    expect(ladder.outcomes[at].value / base.value).toBeCloseTo(scale, 4);
    expect(heatMap.outcomes[1][at].value / larger).toBeCloseTo(scale, 4);
  });
  const bar = tornado.find(({ shock }) => shock === 'pricePercent');
  expect([bar.down.setting, bar.up.setting]).toEqual([-10, 10]);
  expect(bar.down.outcome.change / base.value).toBeCloseTo(-0.1, 4);
  const widths = tornado.map(
    ({ down, up }) =>
      Math.max(0, down.outcome.change, up.outcome.change) - Math.min(0, down.outcome.change, up.outcome.change),
  );
  expect(widths).toEqual([...widths].sort((a, b) => b - a));
});

describe('implied volatility', () => {
  const implied = (input, offeredPrice) => run(input, { offeredPrice }).impliedVolatility;

  test.each([-60, 0, 35, 250])('finds the shock of %d percent that gave the price', (volatilityPercent) => {
    const [{ value }] = run(storage, named({ volatilityPercent })).scenarios;
    expect(Math.abs(implied(storage, value).volatilityPercent - volatilityPercent)).toBeLessThan(0.05);
  });

  test('of a European call is Black’s', () => {
    const { factors, percentError } = implied(
      european({ type: 'gaussian', k: 0, sigma: 0.2 }),
      atTheMoneyCall(15, 0.33),
    );
    expect(Math.abs(factors[0].implied - 0.33)).toBeLessThan((4 * 0.2 * percentError) / 100 + 1e-4);
  });

  test('warns when the price needs so much volatility that its variance is infinite', () => {
    const [{ value }] = run(storage, named({ volatilityPercent: 350 })).scenarios;
    expect(implied(storage, value).warnings).toContainEqual(expect.stringContaining('infinite variance'));
  });

  test('says so when no volatility gives the price', () => {
    expect(implied(storage, 19).problem).toContain('19 is below the intrinsic value of 20');
    expect(implied(storage, 20).factors[0].implied).toBeCloseTo(0, 4);
    expect(implied(storage, 1e9).problem).toContain('No volatility was found that gives 1,000,000,000');
    const still = { ...storage, model: { factors: [{ type: 'gaussian', k: 1, sigma: 0 }] } };
    expect(implied(still, 30).problem).toContain('no volatility to scale');
  });
});

describe('a scenario file', () => {
  test('is refused past the limit before anything is valued', () => {
    const side = (shock) => ({ shock, values: Array.from({ length: 40 }, (_, at) => at) });
    const study = { heatMap: { rows: side('priceShift'), columns: side('spreadShift') } };
    expect(() => runStudy({ case: storage, study }, undefined)).toThrow('come to 1,600, but at most 1,000');
    const many = named(...Array(MAX_SCENARIOS + 1).fill({}));
    expect(() => parseWith(studySchema, many)).toThrow(
      'scenarios is a list of 1,001, but must have at most 1,000 entries.',
    );
  });

  test('names a misspelt or impossible shock', () => {
    expect(() => parseWith(studySchema, named({ volatilityPrecent: 5 }))).toThrow('Did you mean "volatilityPercent"?');
    expect(() => parseWith(studySchema, named({ months: [{ month: '2027-13', shift: 1 }] }))).toThrow(
      'written like 2028-01',
    );
    const [outcome] = run(storage, { ladder: { shock: 'volatilityPercent', values: [-150] } }).ladder.outcomes;
    expect(outcome.problem).toBe('volatilityPercent is -150, but must be at least -100.');
  });
});

test('a change of the curve alone is found on fewer paths, within the error of the value', () => {
  const valued = shortStorage({}, { engine: {} });
  const base = valueCase(valued, context);
  const quotes = valued.market.curve.quotes.map((quote, at) => ({ ...quote, price: quote.price + 0.3 * at }));
  const moved = { ...valued, market: { curve: { quotes } } };
  const [from, to] = [valued, moved].map((each) => valueCase({ ...each, engine: { method: 'grid' } }, context).value);
  const found = estimateBeside(moved, valued, base, context);
  expect(found.samples).toBeUndefined();
  expect(Math.abs(found.value - base.value - (to - from))).toBeLessThan(2 * base.standardError);
  expect(estimateBeside(valued, valued, base, context).value).toBeCloseTo(base.value, 9);
});

test('an indexed swing is simulated even under one factor, since the grid refuses it', () => {
  const methods = ['swing-take-or-pay', 'swing-month-ahead'].map((name) => sharedEngine([example(name)]).method);
  expect(methods).toEqual(['grid', 'lsmc']);
});
