import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { complex } from '../../../core/math/complex';
import { dilogarithm } from '../../../core/math/dilogarithm';
import { expectWithin, integrate } from '../../support/statistics';

const golden = (Math.sqrt(5) - 1) / 2;
const CATALAN = 0.915965594177219;

test.each([
  { z: complex(1), value: complex(Math.PI ** 2 / 6) },
  { z: complex(-1), value: complex(-(Math.PI ** 2) / 12) },
  { z: complex(0.5), value: complex(Math.PI ** 2 / 12 - Math.LN2 ** 2 / 2) },
  { z: complex(golden), value: complex(Math.PI ** 2 / 10 - Math.log(golden) ** 2) },
  { z: complex(-1 / golden), value: complex(-(Math.PI ** 2) / 10 - Math.log(golden) ** 2) },
  { z: complex(0, 1), value: complex(-(Math.PI ** 2) / 48, CATALAN) },
])('has its closed form at $z', ({ z, value }) => {
  expectWithin(dilogarithm(z).re, value.re, 1e-14);
  expectWithin(dilogarithm(z).im, value.im, 1e-14);
});

test('keeps its relative precision near zero', () => {
  expect(dilogarithm(complex(1e-12)).re / 1e-12).toBeCloseTo(1 + 1e-12 / 4, 14);
});

test('is the integral of −ln(1 − z t) / t', async () => {
  const away = fc.tuple(fc.integer({ min: -50, max: 50 }), fc.integer({ min: 5, max: 50 }), fc.constantFrom(1, -1));
  const property = fc.property(away, ([x, y, sign]) => {
    const z = complex(x / 10, (sign * y) / 10);
    const re = integrate((t) => (t ? -Math.log(Math.hypot(1 - z.re * t, z.im * t)) / t : z.re), 0, 1, 4000);
    const im = integrate((t) => (t ? -Math.atan2(-z.im * t, 1 - z.re * t) / t : z.im), 0, 1, 4000);
    expectWithin(dilogarithm(z).re, re, 1e-8);
    expectWithin(dilogarithm(z).im, im, 1e-8);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
