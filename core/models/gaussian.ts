import { multiply, scale } from '../math/complex';
import { decayedTime, type GaussianLaw } from './factor-law';

/** The Gaussian Ornstein-Uhlenbeck factor; Brownian motion at k = 0. */
export function gaussianLaw(k: number, sigma: number): GaussianLaw {
  const variance = (years: number): number => sigma * sigma * decayedTime(2 * k, years);
  return {
    driver: 'brownian',
    k,
    sigma,
    upScale: 0,
    downScale: 0,
    cumulantFunction: (u, years) => scale(multiply(u, u), variance(years) / 2),
    cumulant: (order, years) => (order === 2 ? variance(years) : 0),
  };
}
