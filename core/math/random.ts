/** A seeded source of draws for light work. The engines' paths come from the kernels. */
export interface Random {
  /** Strictly between 0 and 1. */
  uniform(): number;
  normal(): number;
  exponential(): number;
  /** With scale 1. */
  gamma(shape: number): number;
  poisson(mean: number): number;
}

/** Doty-Humphrey's small fast counting generator, sfc32. */
function uniformSource(seed: number): () => number {
  let a = 0x9e3779b9;
  let b = seed >>> 0;
  let c = Math.floor(seed / 2 ** 32) >>> 0;
  let counter = 1;
  const next = (): number => {
    const output = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + output) | 0;
    return ((output >>> 0) + 0.5) / 2 ** 32;
  };
  // Neighbouring seeds part company within a dozen rounds.
  for (let round = 0; round < 20; round++) next();
  return next;
}

export function createRandom(seed: number): Random {
  const uniform = uniformSource(seed);
  const exponential = (): number => -Math.log(uniform());
  const normal = (): number => Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * uniform());

  /** Marsaglia and Tsang (2000). Below 1, Gamma(a) = Gamma(a + 1) U^(1/a). */
  const gamma = (shape: number): number => {
    if (shape < 1) return gamma(shape + 1) * Math.exp(-exponential() / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const x = normal();
      const v = (1 + x / Math.sqrt(9 * d)) ** 3;
      if (v > 0 && -exponential() < 0.5 * x * x + d * (1 - v + Math.log(v))) return d * v;
    }
  };

  /** Counts unit-rate arrivals, so the time taken grows with the mean. */
  const poisson = (mean: number): number => {
    let count = 0;
    for (let time = exponential(); time < mean; time += exponential()) count++;
    return count;
  };

  return { uniform, normal, exponential, gamma, poisson };
}
