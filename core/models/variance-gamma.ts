import { add, complex, logOneMinus, multiply, scale, subtract, type Complex } from '../math/complex';
import { dilogarithm } from '../math/dilogarithm';
import { decayedTime, type VarianceGammaLaw } from './factor-law';

/** Below this k t the difference of dilogarithms cancels, and two-point Gauss quadrature is exact to rounding. */
const SHORT_DECAY = 1e-4;
const GAUSS_POINTS = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];

/** ∫₀ᵗ −ln(1 − z exp(−rate s)) ds = [Li₂(z) − Li₂(z exp(−rate t))] / rate. */
function decayedLogIntegral(z: Complex, rate: number, years: number): Complex {
  const decay = rate * years;
  if (decay === 0) return scale(logOneMinus(z), -years);
  if (decay >= SHORT_DECAY) return scale(subtract(dilogarithm(z), dilogarithm(scale(z, Math.exp(-decay)))), 1 / rate);
  const logs = GAUSS_POINTS.map((point) => logOneMinus(scale(z, Math.exp(-decay * point))));
  return scale(logs.reduce(add, complex(0)), -years / 2);
}

/** The OU-VG factor, whose driver is a difference of two gamma processes; plain variance gamma at k = 0. */
export function varianceGammaLaw(k: number, theta: number, nu: number, sigma: number): VarianceGammaLaw {
  // b± = ν (½ √(θ² + 2σ²/ν) ± θ/2). The smaller comes from b₊ b₋ = σ²ν/2, as the subtraction would cancel.
  const product = (sigma * sigma * nu) / 2;
  const larger = (nu * (Math.sqrt(theta * theta + (2 * sigma * sigma) / nu) + Math.abs(theta))) / 2;
  const smaller = theta === 0 ? larger : product / larger;
  const [upScale, downScale] = theta > 0 ? [larger, smaller] : [smaller, larger];

  const cumulantFunction = (u: Complex, years: number): Complex => {
    if (theta === 0) return scale(decayedLogIntegral(scale(multiply(u, u), product), 2 * k, years), 1 / nu);
    const up = decayedLogIntegral(scale(u, upScale), k, years);
    return scale(add(up, decayedLogIntegral(scale(u, -downScale), k, years)), 1 / nu);
  };

  // The driver's first four cumulants a year: (n − 1)! (b₊ⁿ + (−b₋)ⁿ) / ν, written so that nothing cancels.
  const driverCumulants = [
    theta,
    sigma ** 2 + theta ** 2 * nu,
    2 * theta ** 3 * nu ** 2 + 3 * sigma ** 2 * theta * nu,
    3 * sigma ** 4 * nu + 12 * sigma ** 2 * theta ** 2 * nu ** 2 + 6 * theta ** 4 * nu ** 3,
  ];
  const cumulant = (order: number, years: number): number => driverCumulants[order - 1] * decayedTime(order * k, years);

  return { driver: 'variance-gamma', k, nu, upScale, downScale, cumulantFunction, cumulant };
}
