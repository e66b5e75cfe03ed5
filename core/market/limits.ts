/** Sizes well above real use. Past one, Cavern refuses before it allocates. */
export const MARKET_LIMITS = {
  /** From a curve's first quoted day to its last: a hundred years. */
  curveDays: 36_600,
  fileBytes: 20_000_000,
  unpackedWorkbookBytes: 100_000_000,
  rows: 200_000,
  columns: 1_000,
  lineCharacters: 200_000,
  cells: 4_000_000,
  historyPrices: 40_000,
} as const;
