import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toDay } from '../../../core/case/days';
import { complex } from '../../../core/math/complex';
import { invertLaw } from '../../../core/math/fourier-law';
import { crowdedStep } from '../../../core/models/crowded-step';
import { drift, jointLaw, jointMoments } from '../../../core/models/joint-law';
import { resolveModel } from '../../../core/models/spot-model';
import { varianceGammaLaw } from '../../../core/models/variance-gamma';
import { expectRelative, expectWithin, integrate, normalChance } from '../../support/statistics';

const ouVg = (k, theta, nu, sigma) => resolveModel({ factors: [{ type: 'ou-vg', k, theta, nu, sigma }] });

// The moments are those of the paper's tables; ϱ(1, t) is by quadrature.
test.each([
  {
    model: ouVg(0.2, 0.25, 0.1, 0.3),
    years: 0.2,
    mean: 0.049013,
    variance: 0.0185,
    skewness: 0.52897,
    kurtosis: 4.68938,
    cumulant: 0.058510343,
  },
  {
    model: ouVg(0.2, 0.25, 0.1, 0.3),
    years: 1,
    mean: 0.226587,
    variance: 0.079329,
    skewness: 0.23769,
    kurtosis: 3.34219,
    cumulant: 0.26723002,
  },
  {
    model: ouVg(0.2162, 0, 0.256, 0.201),
    years: 0.2,
    mean: 0,
    variance: 0.007741,
    skewness: 0,
    kurtosis: 6.84239,
    cumulant: 0.00387996,
  },
  {
    model: ouVg(0.2162, 0, 0.256, 0.201),
    years: 1,
    mean: 0,
    variance: 0.0328,
    skewness: 0,
    kurtosis: 3.77993,
    cumulant: 0.016435134,
  },
])('has the tabulated moments with mean $mean after $years years', ({ model, years, ...wanted }) => {
  const moments = jointMoments(model, [1], years);
  expect(moments.mean).toBeCloseTo(wanted.mean, 6);
  expect(moments.variance).toBeCloseTo(wanted.variance, 6);
  expect(moments.skewness).toBeCloseTo(wanted.skewness, 5);
  expect(moments.kurtosis).toBeCloseTo(wanted.kurtosis, 5);
  expect(-drift(model, [1], years)).toBeCloseTo(wanted.cumulant, 9);
});

test("the cumulant function is the integral of the driver's, from k = 0 to 500 and ν = 1e-6 up", async () => {
  const parameters = fc.record({
    k: fc.constantFrom(0, 1e-9, 1e-4, 0.03, 0.2, 12, 500),
    theta: fc.constantFrom(0, -0.4, 0.3),
    nu: fc.constantFrom(1e-6, 1e-3, 0.25, 1),
    sigma: fc.constantFrom(1e-4, 0.2, 0.9),
    years: fc.constantFrom(1 / 365, 0.3, 5),
  });
  const property = fc.property(parameters, ({ k, theta, nu, sigma, years }) => {
    const driver = (u) => -Math.log1p(-u * theta * nu - (u * u * sigma * sigma * nu) / 2) / nu;
    const wanted = integrate((s) => driver(Math.exp(-k * s)), 0, Math.min(years, 30 / k), 20_000);
    expectRelative(varianceGammaLaw(k, theta, nu, sigma).cumulantFunction(complex(1), years).re, wanted, 1e-7);
  });
  await fc.assert(property, { seed: 2, numRuns: 150 });
});

test('OU-VG tends to the Gaussian factor as ν falls', () => {
  const gaussian = resolveModel({ factors: [{ type: 'gaussian', k: 3, sigma: 0.6 }] });
  expectRelative(drift(ouVg(3, 0, 1e-6, 0.6), [1], 1), drift(gaussian, [1], 1), 1e-6);
  expectWithin(jointMoments(ouVg(3, 0, 1e-6, 0.6), [1], 1).kurtosis, 3, 1e-4);
});

test('the jumps of a crowded step add up to the Poisson mean of the plain one', () => {
  const step = crowdedStep(varianceGammaLaw(40, 0.1, 1e-6, 0.5), 0.05);
  expectRelative(
    step.orderMeans.reduce((sum, mean) => sum + mean),
    step.jumpMean,
    1e-12,
  );
});

describe('Fourier inversion', () => {
  test('gives the normal law', () => {
    const law = invertLaw(
      jointLaw(resolveModel({ factors: [{ type: 'gaussian', k: 0, sigma: 0.5 }] }), [1], 1),
      2 ** 16,
    );
    for (const x of [-1.5, -0.2, 0, 0.7]) expectWithin(law.chanceBelow(x), normalChance(x / 0.5), 1e-7);
  });

  test('gives the Laplace law, which variance gamma has after ν years', () => {
    const model = resolveModel({ factors: [{ type: 'vg', theta: 0, nu: 0.2, sigma: 0.4 }] });
    const law = invertLaw(jointLaw(model, [1], 0.2), 2 ** 16);
    for (const chance of [0.001, 0.05, 0.4])
      expectWithin(law.quantile(chance), 0.4 * Math.sqrt(0.1) * Math.log(2 * chance), 1e-6);
  });
});

describe('a model is checked', () => {
  const gaussian = { type: 'gaussian', k: 1, sigma: 0.3 };
  const vg = { type: 'vg', theta: 0, nu: 0.2, sigma: 0.3 };

  test.each([
    [
      { factors: [{ ...vg, nu: 2, sigma: 1.1 }] },
      /factors\[0\] \(theta 0, nu 2, sigma 1.1\) gives no finite price.* -0.21/,
    ],
    [{ factors: [{ ...vg, theta: -3, nu: 0.4, loading: 'winter-summer' }] }, /no finite price: 1 − \|θ\|ν/],
    [
      {
        factors: [gaussian, vg],
        correlations: [
          [1, 0.3],
          [0.3, 1],
        ],
      },
      /\[0\]\[1\] is 0.3, but only two Gaussian/,
    ],
    [
      {
        factors: [gaussian, gaussian],
        correlations: [
          [1, 0.3],
          [0.2, 1],
        ],
      },
      /must be symmetric/,
    ],
    [{ factors: [gaussian, gaussian], correlations: [[1]] }, /must be 2 by 2/],
    [
      {
        factors: [gaussian, gaussian, gaussian],
        correlations: [
          [1, 0.9, 0.9],
          [0.9, 1, -0.9],
          [0.9, -0.9, 1],
        ],
      },
      /not positive semi-definite/,
    ],
  ])('and refused with its cause: %#', (model, message) => {
    expect(() => resolveModel(model)).toThrow(message);
  });

  test('and warned of when the price has no variance', () => {
    expect(resolveModel({ factors: [{ ...vg, nu: 1, sigma: 0.8 }] }).warnings[0]).toMatch(/infinite variance/);
    expect(resolveModel({ factors: [vg] }).warnings).toEqual([]);
  });
});

test('the winter-summer loading peaks on 1 February', () => {
  const model = resolveModel({ factors: [{ type: 'gaussian', k: 0, sigma: 0.1, loading: 'winter-summer' }] });
  expect(model.loadings(toDay('2028-02-01'))[0]).toBe(1);
  expect(model.loadings(toDay('2028-08-02'))[0]).toBeCloseTo(-1, 3);
});
