export const BACKTEST_LIMITS = { firstYear: 1900, lastYear: 2200, fitYears: 30 } as const;

/** Under this, no contract can be replayed and no model fitted. */
const LEAST_TRADE_DATES = 120;

export function hasHistory(spotPrices: number, curves: number): boolean {
  return Math.min(spotPrices, curves) >= LEAST_TRADE_DATES;
}
