import { uniform } from './streams';

/** ln n!, by Stirling's series once that is good to rounding. */
function logFactorial(n: f64): f64 {
  if (n < 16) {
    let product: f64 = 1;
    for (let factor: f64 = 2; factor <= n; factor++) product *= factor;
    return Math.log(product);
  }
  const square = 1 / (n * n);
  const correction = (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square / 1680))) / n;
  return (n + 0.5) * Math.log(n) - n + 0.5 * Math.log(2 * Math.PI) + correction;
}

/** Hörmann's transformed rejection with squeeze (1993), for a mean of at least 10. The constants are his. */
function largeMeanPoisson(mean: f64): f64 {
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  const squeeze = 0.9277 - 3.6224 / (b - 2);
  while (true) {
    const u = uniform() - 0.5;
    const v = uniform();
    const margin = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / margin + b) * u + mean + 0.43);
    if (margin >= 0.07 && v <= squeeze) return count;
    if (count < 0 || (margin < 0.013 && v > margin)) continue;
    const hat = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (margin * margin) + b);
    if (Math.log(hat) <= count * Math.log(mean) - mean - logFactorial(count)) return count;
  }
}

export function poisson(mean: f64): f64 {
  if (mean >= 10) return largeMeanPoisson(mean);
  let count: f64 = 0;
  let chance = Math.exp(-mean);
  for (let rest = uniform() - chance; rest > 0 && chance > 0; rest -= chance) chance *= mean / ++count;
  return count;
}
