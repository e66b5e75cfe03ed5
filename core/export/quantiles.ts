/** The keys of a set of quantiles, from the lowest probability up. */
export function probabilitiesOf(quantiles: Record<string, unknown>): string[] {
  return Object.keys(quantiles).sort((a, b) => Number(a) - Number(b));
}

/** "0.05" as 5%. */
export function formatProbability(probability: string | number): string {
  return `${Number((100 * Number(probability)).toPrecision(6))}%`;
}
