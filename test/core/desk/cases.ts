import { toDay, toIso } from '../../../core/case/days';
import type { Case } from '../../../core/case/schema';

export const days = (firstDay: string, lastDay: string) =>
  Array.from({ length: toDay(lastDay) - toDay(firstDay) + 1 }, (_, at) => toIso(toDay(firstDay) + at));

export const quotes = (prices: Record<string, number>) =>
  Object.entries(prices).map(([period, price]) => ({ period, price }));

/** Three months of storage, valued on the grid so that no figure is noisy. */
export function heldStorage(terms = {}, rest: Partial<Case> = {}): Case {
  return {
    format: 1,
    name: 'Held storage',
    valuationDate: '2027-08-28',
    market: { curve: { quotes: quotes({ 'Aug 27': 19, 'Sep 27': 20, 'Oct 27': 22, 'Nov 27': 25 }) } },
    model: { factors: [{ type: 'gaussian', k: 10, sigma: 0.6 }] },
    contract: {
      type: 'storage',
      firstDay: '2027-09-01',
      lastDay: '2027-11-30',
      capacity: 3000,
      injectionRate: 100,
      withdrawalRate: 100,
      ...terms,
    },
    engine: { method: 'grid', paths: 500 },
    ledger: {},
    ...rest,
  };
}

/** It must take in 100 on every day of September, and give 100 out on every day of November. */
export const FORCED = {
  availability: [
    { firstDay: '2027-09-01', lastDay: '2027-10-31', withdrawal: 0 },
    { firstDay: '2027-10-01', lastDay: '2027-11-30', injection: 0 },
  ],
  inventoryLimits: [{ firstDay: '2027-09-30', lastDay: '2027-09-30', min: 3000 }],
};

/** A trade as a ledger's row. */
export function hedgeOf({ firstDay, lastDay, volume, price }, tradeDate: string) {
  return { tradeDate, period: `${firstDay} to ${lastDay}`, volume, price };
}
