/** How many of the rising values are at most `x`. */
export function countUpTo(rising: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = rising.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rising[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Linear between the points, flat beyond the ends. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  const above = countUpTo(xs, x);
  if (above === 0) return ys[0];
  if (above === xs.length) return ys[above - 1];
  return ys[above - 1] + ((ys[above] - ys[above - 1]) * (x - xs[above - 1])) / (xs[above] - xs[above - 1]);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}
