import { describe, expect, test } from 'vitest';
import { simulateLogSums } from '../../../core/engines/paths';
import { resolveDiscounting } from '../../../core/market/discount';
import { complex } from '../../../core/math/complex';
import { createRandom } from '../../../core/math/random';
import { drift, jointLaw, jointMoments } from '../../../core/models/joint-law';
import { plainStep } from '../../../core/models/plain-step';
import { resolveModel } from '../../../core/models/spot-model';
import { context } from '../../support/engine';
import { expectMean, expectShare, integrate, normalChance } from '../../support/statistics';

const discounting = resolveDiscounting({ curve: {} }, 0);

function sums(model, days: number[], paths: number, seed = 1) {
  const process = { model: resolveModel(model), discounting, days, forward: days.map(() => 1), seed };
  return simulateLogSums(context, process, paths);
}

/** The gamma distribution function, by its power series; Γ(a + 1) by quadrature in the log. */
function gammaChance(shape: number, x: number) {
  let sum = 0;
  for (let term = 1, n = 1; term > 1e-17 * sum; term *= x / (shape + n++)) sum += term;
  const factorial = integrate((y) => Math.exp((shape + 1) * y - Math.exp(y)), -40, 6, 20_000);
  return (x ** shape * Math.exp(-x) * sum) / factorial;
}

/** Compares the sample's characteristic function with the law's, at frequencies around one over its spread. */
function expectLaw(samples: Float64Array, model, day: number) {
  const resolved = resolveModel(model);
  const law = jointLaw(resolved, resolved.loadings(day), day / 365);
  for (const frequency of [0.3, 1, 2.5, 10].map((multiple) => multiple / law.standardDeviation)) {
    const { re, im } = law.cumulant(complex(0, frequency));
    expectMean(
      samples.map((x) => Math.cos(frequency * x)),
      Math.exp(re) * Math.cos(im),
      `cosine at ${frequency}`,
    );
    expectMean(
      samples.map((x) => Math.sin(frequency * x)),
      Math.exp(re) * Math.sin(im),
      `sine at ${frequency}`,
    );
  }
}

// With σ = 0 and θ = 1/ν, a day of variance gamma is one gamma draw of scale θν and shape 1 / (365 ν).
test.each([0.0005, 0.0107, 0.09, 0.6, 1, 4.5])('a gamma draw of shape %f has its law, far into both tails', (shape) => {
  const nu = 1 / (365 * shape);
  const scale = 0.1;
  const [draws] = sums({ factors: [{ type: 'vg', theta: scale / nu, nu, sigma: 0 }] }, [1], 1_000_000);
  for (const x of [1e-20, 1e-9, 1e-3, 0.1, 0.9, 1.1, 3, 8]) {
    const chance = gammaChance(shape, x);
    if (Math.min(chance, 1 - chance) > 2e-5) expectShare(draws, (draw) => draw <= scale * x, chance, `below ${x}`);
  }
});

test('normal draws have their law, far into both tails', () => {
  const [draws] = sums({ factors: [{ type: 'gaussian', k: 0, sigma: 1 }] }, [365], 1_000_000);
  for (const x of [-4, -2.5, -1, 0, 0.3, 2, 4]) expectShare(draws, (draw) => draw <= x, normalChance(x), `below ${x}`);
});

const STEPS = [
  { name: 'a symmetric day', factor: { type: 'ou-vg', k: 0.2162, theta: 0, nu: 0.256, sigma: 0.2021 }, days: 1 },
  { name: "the paper's skewed step", factor: { type: 'ou-vg', k: 0.2, theta: 0.25, nu: 0.1, sigma: 0.3 }, days: 73 },
  { name: 'a spiky day', factor: { type: 'ou-vg', k: 100, theta: 1, nu: 0.01, sigma: 2 }, days: 1 },
  {
    name: 'a symmetric week with many jumps',
    factor: { type: 'ou-vg', k: 80, theta: 0, nu: 0.02, sigma: 1.5 },
    days: 7,
  },
  { name: 'a long step at k = 500', factor: { type: 'ou-vg', k: 500, theta: -0.5, nu: 0.05, sigma: 2 }, days: 700 },
  { name: 'a crowded step', factor: { type: 'ou-vg', k: 5, theta: 0.4, nu: 2e-4, sigma: 0.6 }, days: 60 },
  { name: 'a day at ν = 1e-6', factor: { type: 'ou-vg', k: 500, theta: 3, nu: 1e-6, sigma: 2 }, days: 1 },
  { name: 'a year of variance gamma', factor: { type: 'vg', theta: -0.5, nu: 0.05, sigma: 0.2 }, days: 365 },
  { name: 'a Gaussian month', factor: { type: 'gaussian', k: 4, sigma: 0.7 }, days: 30 },
];

describe.each(STEPS)('$name', ({ factor, days }) => {
  test('has its law in the kernels', () => {
    expectLaw(sums({ factors: [factor] }, [days], 60_000)[0], { factors: [factor] }, days);
  });

  test('has it in plain TypeScript too', () => {
    const [step, random] = [plainStep(factor, days / 365), createRandom(5)];
    expectLaw(
      new Float64Array(10_000).map(() => step(0, random)),
      { factors: [factor] },
      days,
    );
  });
});

describe('four factors, correlated and loaded, over many steps', () => {
  const model = {
    factors: [
      { type: 'gaussian', k: 30, sigma: 0.9 },
      { type: 'ou-vg', k: 6, theta: 0.3, nu: 0.1, sigma: 0.5, loading: 'winter-summer' },
      { type: 'gaussian', k: 0, sigma: 0.3 },
      { type: 'vg', theta: -0.1, nu: 0.2, sigma: 0.2 },
    ],
    correlations: [
      [1, 0, -0.6, 0],
      [0, 1, 0, 0],
      [-0.6, 0, 1, 0],
      [0, 0, 0, 1],
    ],
  };
  const days = Array.from({ length: 40 }, (_, index) => 150 + index);
  const last = sums(model, days, 50_000).at(-1);
  const resolved = resolveModel(model);

  test('have the law of one long step', () => expectLaw(last, model, 189));

  test('have the forward price as their mean spot price', () => {
    const h = drift(resolved, resolved.loadings(189), 189 / 365);
    expectMean(
      last.map((sum) => Math.exp(h + sum)),
      1,
    );
  });

  test('are independent from path to path and from seed to seed', () => {
    const { mean } = jointMoments(resolved, resolved.loadings(189), 189 / 365);
    const other = sums(model, days, 50_000, 2).at(-1);
    expect(other).not.toEqual(last);
    expectMean(
      last.map((sum, path) => (sum - mean) * (other[path] - mean)),
      0,
    );
    for (const lag of [1, 4, 256])
      expectMean(
        last.slice(lag).map((sum, path) => (sum - mean) * (last[path] - mean)),
        0,
      );
  });
});
