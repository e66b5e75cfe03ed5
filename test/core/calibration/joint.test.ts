import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evenly } from '../../../core/calibration/joint/blocks';
import { calibrateJointly } from '../../../core/calibration/joint/calibrate';
import { compareWithMarket } from '../../../core/calibration/joint/comparison';
import { fitJoint } from '../../../core/calibration/joint/fit';
import { fastVolatility, modelOf } from '../../../core/calibration/joint/parameters';
import { spotMoves } from '../../../core/calibration/joint/spot-moves';
import { spikeCumulants } from '../../../core/calibration/joint/spot-tails';
import { toDay, toIso } from '../../../core/case/days';
import { estimateValue } from '../../../core/engines/value-case';
import type { MarketHistory } from '../../../core/market/prices';
import { createRandom } from '../../../core/math/random';
import { mean } from '../../../core/math/statistics';
import { resolveModel } from '../../../core/models/spot-model';
import { context, example } from '../../support/engine';
import { FOUR_FACTORS, simulatedMarket } from '../../support/history';
import { ERRORS, expectMean, expectRelative, expectWithin } from '../../support/statistics';

const history = simulatedMarket();
const fit = fitJoint(history);
const seeds = (count: number) => Array.from({ length: count }, (_, at) => at + 1);

function repriced({ spot, curves }: MarketHistory, change: (price: number, date: string) => number): MarketHistory {
  return {
    spot: spot.map(({ date, price }) => ({ date, price: change(price, date) })),
    curves: curves.map(({ tradeDate, quotes }) => ({
      tradeDate,
      quotes: quotes.map(([first, last, price]) => [first, last, change(price, tradeDate)]),
    })),
  };
}

function withQuotes(keep: (quotes: MarketHistory['curves'][number]['quotes']) => unknown, { spot, curves } = history) {
  return { spot, curves: curves.map(({ tradeDate, quotes }) => ({ tradeDate, quotes: keep(quotes) })) };
}

describe('on simulated markets', () => {
  const truth = { ...FOUR_FACTORS, winterWeight: Math.sqrt(1.7), summerWeight: Math.sqrt(0.5) };
  const fits = seeds(10).map((seed) => fitJoint(simulatedMarket({ model: modelOf(truth), seed })));

  test.each(['k', 'winterWeight', 'shortK', 'shortSigma', 'longSigma', 'correlation', 'seasonalSigma'])(
    'the fit is centred on the true %s',
    (name) => {
      expectMean(
        Float64Array.from(fits, ({ parameters }) => Math.log(parameters[name] / truth[name])),
        0,
      );
    },
  );

  // ν itself comes out low more often than high, so it is the moments behind it that are tested.
  test('at the true speed and variances, the spikes’ third and fourth cumulants are estimated without bias', () => {
    const { theta, nu, sigma } = truth;
    const found = seeds(60).map((seed) => {
      const { spot } = simulatedMarket({ model: modelOf(truth), seed, months: 0 });
      return spikeCumulants(spotMoves(spot, new Map()), evenly, truth);
    });
    expectMean(
      Float64Array.from(found, ({ third }) => third),
      3 * sigma ** 2 * theta * nu + 2 * theta ** 3 * nu ** 2,
    );
    expectMean(
      Float64Array.from(found, ({ fourth }) => fourth),
      3 * sigma ** 4 * nu + 12 * (sigma * theta * nu) ** 2 + 6 * theta ** 4 * nu ** 3,
    );
    expect(fits.map(({ family }) => family)).not.toContain('gaussian');
  });

  test('the fit recovers the spikes’ volatility, and a storage’s extrinsic value within 20%', () => {
    expectMean(
      Float64Array.from(fits, ({ parameters }) => fastVolatility(parameters)),
      fastVolatility(truth),
    );
    const store = { ...example('backtest-seasonal'), engine: { paths: 1024 } };
    const [wanted, ...found] = [modelOf(truth), ...fits.map(({ model }) => model)].map((model) => {
      const { value, intrinsic } = estimateValue({ ...store, model }, context);
      return value - intrinsic;
    });
    expect(Math.sqrt(mean(found.map((value) => (value / wanted - 1) ** 2)))).toBeLessThan(0.2);
  });

  test('spikes of one size get no seasons, and normal moves no tails', () => {
    const model = modelOf({ ...FOUR_FACTORS, theta: 0, nu: 0 });
    const { parameters, family, notes } = fitJoint(simulatedMarket({ model }));
    expect([parameters.winterWeight, parameters.nu, family]).toEqual([undefined, 0, 'gaussian']);
    expect(notes.join()).toMatch(/no heavier than a normal.*one size all year/);
  });

  test('slow spikes are not fitted so slow that the front spread would have shown them', () => {
    const model = modelOf({ ...FOUR_FACTORS, k: 30, theta: 0, nu: 0, sigma: 0.6 });
    for (const seed of seeds(4)) {
      const market = simulatedMarket({ model, seed, firstDay: '2017-01-01' });
      const [front] = compareWithMarket({ model: fitJoint(market).model, history: market }).spreads;
      expect(front.model / front.nearZero).toBeLessThan(1.1);
    }
  });
});

test('realised volatility is that of one delivery month’s returns, never across a roll', () => {
  for (const ahead of [0, 5, 11]) {
    let [squares, days] = [0, 0];
    history.curves.slice(1).forEach(({ tradeDate, quotes }, at) => {
      const before = history.curves[at];
      const [first, , price] = quotes[ahead];
      squares += Math.log(price / before.quotes.find((quote) => quote[0] === first)[2]) ** 2;
      days += toDay(tradeDate) - toDay(before.tradeDate);
    });
    const { realised, model } = fit.volatility[ahead];
    expectRelative(realised, Math.sqrt((365 * squares) / days), 1e-9);
    // A volatility from n normal returns has a relative error of 1 / √(2n).
    expectRelative(model, realised, ERRORS / Math.sqrt(2 * history.curves.length));
  }
});

test('a lone Gaussian factor’s variogram is σ √((1 − exp(−k t)) / k), and a level factor moves no spread', () => {
  const daily = {
    ...history,
    spot: history.spot.map((row, at) => ({ ...row, date: toIso(toDay('2015-01-01') + at) })),
  };
  const { variogram } = compareWithMarket({
    model: { factors: [{ type: 'gaussian', k: 40, sigma: 0.7 }] },
    history: daily,
  });
  expect(variogram).toHaveLength(20);
  for (const { days, model } of variogram) {
    expectRelative(model, 0.7 * Math.sqrt((1 - Math.exp((-40 * days) / 365)) / 40), 1e-9);
  }
  const level = compareWithMarket({ model: { factors: [{ type: 'gaussian', k: 0, sigma: 0.3 }] }, history });
  for (const { model } of level.volatility) expectRelative(model, 0.3, 1e-9);
  for (const { model } of level.spreads) expectWithin(model, 0, 1e-6);
});

test('the fit reads nothing outside its window, and not the unit of the prices', async () => {
  const window = { from: '2016-02-10', to: '2018-06-20' };
  const { parameters, model } = fitJoint(history, window);
  expect(model.fittedTo).toBe(window.to);
  await fc.assert(
    fc.property(fc.nat(), fc.integer({ min: -6, max: 6 }), (seed, power) => {
      const random = createRandom(seed);
      const changed = repriced(history, (price, date) =>
        date < window.from || date > window.to ? price * random.exponential() : price * 2 ** power,
      );
      for (const [name, value] of Object.entries(fitJoint(changed, window).parameters)) {
        expectRelative(value, parameters[name], 1e-3, name);
      }
    }),
    { seed: 1, numRuns: 4 },
  );
});

test('spreads that are wild only while wide hardly steer the fit, and draw a note that the model keeps', () => {
  const random = createRandom(1);
  // For most of a year, each month stands 30% above or below its neighbours, and jumps about.
  const curves = history.curves.map(({ tradeDate, quotes }) => ({
    tradeDate,
    quotes: quotes.slice(0, 8).map(([first, last, price]) => {
      const side = Number(toIso(first).slice(5, 7)) % 2;
      const wild = tradeDate.startsWith('2015') && tradeDate < '2015-12-01';
      return [first, last, wild ? price * Math.exp(side * (0.3 + 0.005 * random.normal())) : price];
    }),
  }));
  const calm = calibrateJointly({ history: { ...history, curves }, to: '2016-12-31' });
  const [{ realised, nearZero, model }] = calm.spreads.slice(5);
  expect(realised).toBeGreaterThan(2 * nearZero);
  expect(Math.abs(model - nearZero)).toBeLessThan(Math.abs(model - realised) / 2);
  expect(resolveModel(calm.model, '2018-01-01').notes.join()).toMatch(/understates the risk of an open spread/);
  expect(resolveModel(calm.model, '2016-06-01').warnings.join()).toMatch(/past the valuation date/);
});

test.each([
  [1, 2, /only one future a day/],
  [2, 2, /only 2 futures a day. They support a short factor, but no long/],
  [4, 3, /only 4 futures a day. They support a short and a long factor, but no winter-summer/],
])('with %i futures it fits %i factors, and says so', (count, factors, warning) => {
  const { model, volatility } = fitJoint(withQuotes((quotes) => quotes.slice(0, count)));
  expect(model.factors).toHaveLength(factors);
  expect(model.warnings.join()).toMatch(warning);
  expect(volatility[11]).toEqual({ monthsAhead: 12, realised: null, model: expect.any(Number) });
  expectRelative(volatility[0].model, volatility[0].realised, 0.2);
});

test('quarters beyond the first months give the same factors as months do', () => {
  const quarterly = withQuotes((quotes) => {
    const first = quotes.findIndex(([day], at) => at >= 3 && Number(toIso(day).slice(5, 7)) % 3 === 1);
    const quarters = [0, 3, 6].map((at) => quotes.slice(first + at, first + at + 3));
    const days = ([from, to]: number[]) => to - from + 1;
    return [
      ...quotes.slice(0, first),
      ...quarters.map((months) => [
        months[0][0],
        months[2][1],
        mean(months.map((month) => days(month) * month[2])) / mean(months.map(days)),
      ]),
    ];
  });
  const { parameters } = fitJoint(quarterly);
  for (const name of ['shortK', 'shortSigma', 'longSigma', 'seasonalSigma']) {
    expectRelative(parameters[name], fit.parameters[name], 0.1, name);
  }
});

test('intervals hold the estimate, and are as wide as the fit’s scatter over markets', () => {
  const short = (seed: number) => simulatedMarket({ firstDay: '2018-01-01', seed });
  const { parameters, intervals, windows } = calibrateJointly({ history: short(1) });
  for (const [name, { low, high }] of Object.entries(intervals)) {
    expect([name, low <= parameters[name], parameters[name] <= high]).toEqual([name, true, true]);
  }
  expect(windows[0].parameters).toEqual(parameters);
  const misses = seeds(16).map((seed) => fitJoint(short(seed)).parameters.shortSigma - FOUR_FACTORS.shortSigma);
  const scatter = Math.sqrt(mean(misses.map((miss) => miss ** 2)));
  // A 90% interval is 3.29 standard deviations wide. The scatter rests on 16 markets, and the width on 24 months.
  const width = (intervals.shortSigma.high - intervals.shortSigma.low) / 3.29;
  expectWithin(Math.log(width / scatter), 0, ERRORS * Math.sqrt(1 / 32 + 1 / 48));
});

test('gaps and prices that are not positive are said, and nothing is filled in', () => {
  const spot = history.spot
    .filter(({ date }) => !date.startsWith('2016-07'))
    .map((row) => (row.date === '2017-05-10' ? { ...row, price: -1 } : row));
  const { warnings, notes, data } = fitJoint({ ...history, spot });
  expect(data.rows).toBe(spot.length - 1);
  expect(warnings.join()).toMatch(/not positive.*2017-05-10/);
  expect(notes.join()).toMatch(/spot prices have a long gap, of 32 days after 2016-06-30/);
});

test.each([
  [history, { from: '2019-12-01' }, /Too little data/],
  [history, { from: '2019-01-01', to: '2018-01-01' }, /ends on 2018-01-01, before it starts/],
  [{ ...history, curves: [] }, {}, /the futures are missing/],
  [{ ...history, spot: history.spot.toReversed() }, {}, /history.spot\[1\] is dated/],
  [{ ...history, curves: repriced(history, () => 3).curves }, {}, /futures prices do not move/],
  [{ ...history, spot: repriced(history, () => 3).spot }, {}, /spot prices do not move/],
])('refuses what it cannot fit: %#', (prices, window, message) => {
  expect(() => fitJoint(prices, window)).toThrow(message);
});
