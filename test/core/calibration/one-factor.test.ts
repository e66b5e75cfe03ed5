import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toIso } from '../../../core/case/days';
import { parseWith } from '../../../core/case/parse';
import { ProblemError } from '../../../core/case/problem';
import { modelSchema } from '../../../core/case/schema';
import { createRandom } from '../../../core/math/random';
import { mean, standardErrorOf } from '../../../core/math/statistics';
import { bootstrap } from '../../../core/calibration/bootstrap';
import { calibrate } from '../../../core/calibration/calibrate';
import { fitHistory } from '../../../core/calibration/fit';
import { matchCumulants } from '../../../core/calibration/moments';
import { factorLaw, resolveModel } from '../../../core/models/spot-model';
import { simulatedHistory } from '../../support/history';

const SPIKY = { type: 'ou-vg', k: 20, theta: 0.8, nu: 0.02, sigma: 0.6 };
const GAUSSIAN = { type: 'gaussian', k: 20, sigma: 0.6 };
const history = simulatedHistory(SPIKY, 4, 1);
const daily = (count, price) =>
  Array.from({ length: count }, (_, at) => ({ date: toIso(18_000 + at), price: price(at) }));
const withPrice = (rows, place, price) => rows.map((row, at) => (at === place ? { ...row, price } : row));

describe('the estimate', () => {
  it("inverts the factor's own cumulants", async () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    await fc.assert(
      fc.property(between(-1, 1), between(0.005, 0.5), between(0.2, 2), (theta, nu, sigma) => {
        const [second, third, fourth] = [2, 3, 4].map((order) =>
          factorLaw({ type: 'vg', theta, nu, sigma }).cumulant(order, 1),
        );
        const close = (value) => expect.closeTo(value, 5);
        expect(matchCumulants(1, { second, third, fourth }, 'ou-vg')).toEqual({
          k: 1,
          theta: close(theta),
          nu: close(nu),
          sigma: close(sigma),
        });
      }),
      { seed: 1 },
    );
  });

  it('recovers the parameters through weekends, trend and season', () => {
    const fits = Array.from(
      { length: 12 },
      (_, seed) => fitHistory(simulatedHistory(SPIKY, 50, seed), 'ou-vg').parameters,
    );
    for (const name of ['k', 'theta', 'nu', 'sigma']) {
      const estimates = fits.map((fit) => fit[name]);
      expect(Math.abs(mean(estimates) - SPIKY[name]), name).toBeLessThan(4 * standardErrorOf(estimates));
    }
  });

  it('does not depend on the unit, the trend or the season', () => {
    const bent = history.map(({ date, price }) => {
      const years = Date.parse(date) / 86_400_000 / 365.25;
      return { date, price: 1000 * price * Math.exp(0.4 * Math.sin(2 * Math.PI * years) - 0.1 * years) };
    });
    const [plain, other] = [history, bent].map((rows) => fitHistory(rows, 'ou-vg').parameters);
    for (const name of Object.keys(plain)) expect(other[name]).toBeCloseTo(plain[name], 7);
  });

  it('gives each family the same k and the same variance', () => {
    const [full, symmetric, gaussian] = ['ou-vg', 'symmetric', 'gaussian'].map(
      (family) => fitHistory(history, family).parameters,
    );
    expect(symmetric).toMatchObject({ k: full.k, theta: 0, sigma: gaussian.sigma });
    expect(full.sigma ** 2 + full.theta ** 2 * full.nu).toBeCloseTo(gaussian.sigma ** 2, 10);
  });
});

it('gives intervals that cover about nine times in ten, where k is biased', () => {
  const HISTORIES = 100;
  const covered = { k: 0, sigma: 0 };
  for (let seed = 0; seed < HISTORIES; seed++) {
    const { parameters, sampling } = fitHistory(simulatedHistory(GAUSSIAN, 0.5, seed), 'gaussian');
    const { intervals } = bootstrap({ estimate: parameters, family: 'gaussian', sampling, seed: HISTORIES + seed });
    for (const name of ['k', 'sigma'])
      covered[name] += Number(intervals[name].low <= GAUSSIAN[name] && GAUSSIAN[name] <= intervals[name].high);
  }
  for (const count of Object.values(covered))
    expect(Math.abs(count - 0.9 * HISTORIES)).toBeLessThan(3 * Math.sqrt(0.09 * HISTORIES));
});

describe('a calibration', () => {
  it('fits the window, and lists other windows as they would fit', () => {
    const { data, parameters, windows, charts } = calibrate({ prices: history, from: '2012-01-01', to: '2012-12-31' });
    expect(data).toMatchObject({ rows: 261, firstDay: '2012-01-02', lastDay: '2012-12-31' });
    expect(parameters).toEqual(
      fitHistory(
        history.filter(({ date }) => date.startsWith('2012')),
        'ou-vg',
      ).parameters,
    );
    expect(windows[0].parameters).toEqual(fitHistory(history, 'ou-vg').parameters);
    const width = charts.density[1].residual - charts.density[0].residual;
    expect(charts.density.reduce((sum, bin) => sum + bin.observed * width, 0)).toBeCloseTo(1, 10);
  });

  it('names the days of a spike, and shows the tails without them', () => {
    const { tailDays, parameters, withoutTailDays, warnings } = calibrate({
      prices: withPrice(history, 501, 2.5 * history[501].price),
    });
    expect(
      tailDays
        .slice(0, 2)
        .map(({ date }) => date)
        .sort(),
    ).toEqual([history[501].date, history[502].date]);
    expect(withoutTailDays.nu).toBeLessThan(parameters.nu / 5);
    expect(warnings.join()).toMatch(/of the tail weight/);
  });

  it('falls back to the Gaussian factor when the tails are not heavy', () => {
    const { model, warnings } = calibrate({ prices: simulatedHistory(GAUSSIAN, 3, 2) });
    expect(model.factors[0].type).toBe('gaussian');
    expect(warnings.join()).toMatch(/no heavier than a normal/);
  });

  it('warns that a random walk shows no mean reversion', () => {
    const warned = [1, 2, 3, 4, 5].filter((seed) =>
      calibrate({ prices: simulatedHistory({ ...GAUSSIAN, k: 0 }, 2, seed), family: 'gaussian' })
        .warnings.join()
        .includes('no clear mean reversion'),
    );
    // Each warns with a chance of 95%.
    expect(warned.length).toBeGreaterThanOrEqual(3);
  });

  it('leaves out a move across a long gap, and non-positive prices when told to', () => {
    const prices = withPrice([...history.slice(0, 300), ...history.slice(400)], 50, 0);
    expect(calibrate({ prices, skipNonPositive: true }).warnings.join()).toMatch(
      /a long gap.*not positive are left out: 0 on/,
    );
  });

  const noise = createRandom(3);
  it.each([
    [{ prices: history.slice(0, 20) }, /Too little data: the history has 20 prices/],
    [{ prices: history, from: '2030-01-01' }, /the window has 0 prices.*runs from 2010-01-04/],
    [{ prices: history, from: '2012-01-01', to: '2011-01-01' }, /before it starts/],
    [{ prices: withPrice(history, 1, -2) }, /must be positive.*-2 on 2010-01-05/],
    [{ prices: daily(300, () => 7) }, /do not move/],
    [{ prices: daily(300, (at) => Math.exp(Math.exp(at / 100))) }, /no mean reversion/],
    [{ prices: daily(3000, () => 10 + noise.uniform()) }, /unrelated to the one before/],
    [
      { prices: history.map((row, at) => (at > 500 ? { ...row, price: 1000 * row.price } : row)) },
      /no finite price.*on 2011-12-06/,
    ],
  ])('explains a history that gives no model (%#)', (request, message) =>
    expect(() => calibrate(request)).toThrow(message),
  );

  it('gives a usable model or an explanation for any short history', async () => {
    const step = fc.tuple(fc.constantFrom(1, 1, 1, 1, 3, 40), fc.constantFrom(0, 0, 0, 0.01, -0.01, 0.03, -0.03, 0.5));
    const oneJump = fc.nat(70).map((day) => Array.from({ length: 70 }, (_, at) => [1, at === day ? 0.2 : 0]));
    const finite = (_, value) => (typeof value === 'number' && !Number.isFinite(value) ? expect.unreachable() : value);
    await fc.assert(
      fc.property(fc.oneof(fc.array(step, { minLength: 60, maxLength: 90 }), oneJump), (steps) => {
        let [day, price] = [18_000, 20];
        const prices = steps.map(([gap, move]) => ({ date: toIso((day += gap)), price: (price *= Math.exp(move)) }));
        try {
          const result = calibrate({ prices });
          JSON.stringify(result, finite);
          expect(() => resolveModel(parseWith(modelSchema, result.model))).not.toThrow();
          for (const { low, high } of Object.values(result.intervals)) expect(low).toBeLessThanOrEqual(high);
        } catch (error) {
          if (!(error instanceof ProblemError)) throw error;
        }
      }),
      { seed: 4, numRuns: 12 },
    );
  });
});
