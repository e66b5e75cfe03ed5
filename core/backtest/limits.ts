export const BACKTEST_LIMITS = { firstYear: 1900, lastYear: 2200, fitYears: 30 } as const;
