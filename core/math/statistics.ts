export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum / values.length;
}

/** The unbiased sample covariance. */
export function covariance(first: ArrayLike<number>, second: ArrayLike<number>): number {
  if (first.length < 2) return 0;
  const firstMean = mean(first);
  const secondMean = mean(second);
  let sum = 0;
  for (let index = 0; index < first.length; index++) sum += (first[index] - firstMean) * (second[index] - secondMean);
  return sum / (first.length - 1);
}

export function standardDeviation(values: ArrayLike<number>): number {
  return Math.sqrt(covariance(values, values));
}

/** The standard error of the mean of independent samples. */
export function standardErrorOf(values: ArrayLike<number>): number {
  return standardDeviation(values) / Math.sqrt(values.length);
}

export interface Moments {
  mean: number;
  variance: number;
  skewness: number;
  /** 3 for a Gaussian, and for a certain amount. */
  kurtosis: number;
}

export function momentsFromCumulants(first: number, second: number, third: number, fourth: number): Moments {
  const spread = second ** 2 > 0;
  return {
    mean: first,
    variance: second,
    skewness: spread ? third / second ** 1.5 : 0,
    kurtosis: spread ? 3 + fourth / second ** 2 : 3,
  };
}

export function sampleMoments(values: ArrayLike<number>): Moments {
  const centre = mean(values);
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let index = 0; index < values.length; index++) {
    const gap = values[index] - centre;
    const share = (gap * gap) / values.length;
    second += share;
    third += share * gap;
    fourth += share * gap * gap;
  }
  return momentsFromCumulants(centre, second, third, fourth - 3 * second * second);
}

/** Linear between the order statistics. */
export function quantileOfSorted(sorted: ArrayLike<number>, probability: number): number {
  const position = probability * (sorted.length - 1);
  const below = Math.floor(position);
  const above = Math.min(below + 1, sorted.length - 1);
  return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
}

/** Equal values share the mean of their places. */
function ranksOf(values: number[]): number[] {
  const sorted = Float64Array.from(values).sort();
  const places = new Map<number, number>();
  for (let first = 0, last = 0; first < sorted.length; first = ++last) {
    while (sorted[last + 1] === sorted[first]) last++;
    places.set(sorted[first], (first + last) / 2);
  }
  return values.map((value) => places.get(value) ?? NaN);
}

/** Spearman's, which a few wild values cannot steer. It is 0 if either list is constant. */
export function rankCorrelation(first: number[], second: number[]): number {
  const [a, b] = [ranksOf(first), ranksOf(second)];
  return covariance(a, b) / (standardDeviation(a) * standardDeviation(b)) || 0;
}
