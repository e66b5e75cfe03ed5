import { expect, it } from 'vitest';
import { factorSchema, type Model } from '../../../../core/case/schema';
import {
  halfLifeHint,
  retyped,
  withCorrelation,
  withFactor,
  withoutFactor,
} from '../../../../renderer/screens/models/factors';

const gaussian = (k: number) => ({ type: 'gaussian', k, sigma: 0.3 }) as const;
const model: Model = {
  factors: [gaussian(1), gaussian(2), gaussian(3)],
  correlations: [
    [1, 0.1, 0.2],
    [0.1, 1, 0.3],
    [0.2, 0.3, 1],
  ],
};

it('keeps the other pairs’ correlations when a factor is removed', () => {
  expect(withoutFactor(model, 1)).toEqual({
    factors: [gaussian(1), gaussian(3)],
    correlations: [
      [1, 0.2],
      [0.2, 1],
    ],
  });
  expect(withoutFactor(model, 0).correlations).toEqual([
    [1, 0.3],
    [0.3, 1],
  ]);
});

it('adds a factor that is independent of the rest', () => {
  expect(withFactor(model, 3, gaussian(4)).correlations?.[3]).toEqual([0, 0, 0, 1]);
});

it('drops the correlations of a factor that stops being Gaussian', () => {
  expect(withFactor(model, 0, retyped(gaussian(1), 'vg')).correlations).toEqual([
    [1, 0, 0],
    [0, 1, 0.3],
    [0, 0.3, 1],
  ]);
});

it('sets both sides of a pair, and leaves out a matrix that says nothing', () => {
  const pair = withCorrelation({ factors: [gaussian(1), gaussian(2)] }, 0, 1, -0.5);
  expect(pair.correlations).toEqual([
    [1, -0.5],
    [-0.5, 1],
  ]);
  expect(withCorrelation(pair, 0, 1, undefined)).toEqual({ factors: pair.factors });
});

it.each(['ou-vg', 'vg', 'gaussian'] as const)('turns a factor into a valid %s with the same volatility', (type) => {
  expect(factorSchema.parse(retyped({ type: 'vg', theta: 0.1, nu: 0.2, sigma: 0.4 }, type))).toMatchObject({
    type,
    sigma: 0.4,
  });
});

it('gives the half-life in days', () => {
  expect(halfLifeHint(Math.LN2)).toBe('Half-life 365 days');
});
