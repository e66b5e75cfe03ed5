/** The decimals that show about five digits of a figure of this size: 2.8153, 69.96, 12,045,114. */
export function decimalsFor(size: number): number {
  const magnitude = Math.abs(size);
  if (magnitude >= 10_000) return 0;
  return magnitude >= 10 || magnitude === 0 ? 2 : 4;
}
