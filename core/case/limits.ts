/** Sizes well above real use. Past one, Cavern refuses before it allocates. */
export const LIMITS = {
  termDays: 11_000,
  /** From the valuation date to the contract's last day. */
  horizonDays: 18_300,
  paths: 4_000_000,
  inventoryLevels: 2_001,
  threads: 64,
  factors: 4,
  /** A factor's weight in a month, and the months of its `scale`. */
  weight: 100,
  scaleMonths: 1_200,
  quotes: 20_000,
  datedRows: 11_000,
  ratchetTables: 400,
  ratchetRows: 200,
  /** Rows of `periodLimits`. */
  periods: 400,
  amendments: 100,
  indexFactor: 100,
  bundles: 10_000_000,
  nameLength: 200,
  /** Any price, cost or volume. */
  magnitude: 1e15,
} as const;
