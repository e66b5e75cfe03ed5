import type { Case } from '../../../core/case/schema';

/** Two months, with no costs and no interest: quick to value, and its value scales with prices and with volumes. */
const SHORT_STORAGE = {
  format: 1,
  name: 'Short storage',
  valuationDate: '2027-09-01',
  market: {
    curve: {
      quotes: [
        { period: 'Sep 27', price: 20 },
        { period: 'Oct 27', price: 22 },
      ],
    },
  },
  model: { factors: [{ type: 'ou-vg', k: 12, theta: 0.3, nu: 0.03, sigma: 0.9 }] },
  contract: {
    type: 'storage',
    firstDay: '2027-09-01',
    lastDay: '2027-10-31',
    capacity: 10,
    injectionRate: 1,
    withdrawalRate: 1,
  },
} satisfies Case;

export function shortStorage(terms = {}, rest: Partial<Case> = {}): Case {
  return { ...SHORT_STORAGE, ...rest, contract: { ...SHORT_STORAGE.contract, ...terms } };
}
