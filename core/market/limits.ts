/** Sizes well above real use. Past one, Cavern refuses before it allocates. */
export const MARKET_LIMITS = {
  /** From a curve's first quoted day to its last: a hundred years. */
  curveDays: 36_600,
  fileBytes: 100_000_000,
  unpackedWorkbookBytes: 100_000_000,
  rows: 2_000_000,
  columns: 1_000,
  lineCharacters: 200_000,
  cells: 16_000_000,
  /** Days of spot prices, and trade dates. */
  historyPrices: 60_000,
  /** Different names of contracts in one column. */
  contracts: 25_000,
} as const;
