import { add, complex, log, logOneMinus, multiply, scale, squaredSize, subtract, type Complex } from './complex';

const ZETA_TWO = Math.PI ** 2 / 6;

/** The Bernoulli numbers B₂, B₄, … B₂₀. */
const BERNOULLI = [
  1 / 6,
  -1 / 30,
  1 / 42,
  -1 / 30,
  5 / 66,
  -691 / 2730,
  7 / 6,
  -3617 / 510,
  43867 / 798,
  -174611 / 330,
];

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

const SERIES = BERNOULLI.map((number, index) => number / factorial(2 * index + 3));

/** Li₂ = w − w²/4 + Σ B₂ₙ w²ⁿ⁺¹ / (2n + 1)!, with w = −ln(1 − z). Quick for |z| ≤ 1 and Re z ≤ ½. */
function bernoulliSeries(z: Complex): Complex {
  const w = scale(logOneMinus(z), -1);
  const square = multiply(w, w);
  let re = 0;
  let im = 0;
  for (let index = SERIES.length - 1; index >= 0; index--) {
    const shifted = re + SERIES[index];
    re = shifted * square.re - im * square.im;
    im = shifted * square.im + im * square.re;
  }
  return subtract(multiply(w, complex(1 + re, im)), scale(square, 0.25));
}

/** Li₂(z), with its cut along the real axis beyond 1. */
export function dilogarithm(z: Complex): Complex {
  const size = squaredSize(z);
  if (size > 1 + 1e-12) {
    const logMinus = log(scale(z, -1));
    const inverted = dilogarithm(complex(z.re / size, -z.im / size));
    return subtract(complex(-ZETA_TWO), add(inverted, scale(multiply(logMinus, logMinus), 0.5)));
  }
  if (z.re <= 0.5) return bernoulliSeries(z);
  if (z.re === 1 && z.im === 0) return complex(ZETA_TWO);
  const reflected = bernoulliSeries(complex(1 - z.re, -z.im));
  return subtract(complex(ZETA_TWO), add(reflected, multiply(log(z), logOneMinus(z))));
}
