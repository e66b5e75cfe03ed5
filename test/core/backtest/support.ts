import { simulateMarket } from '../../../core/calibration/simulated-market';
import { toDay } from '../../../core/case/days';
import type { Case, Model } from '../../../core/case/schema';
import type { MarketHistory } from '../../../core/market/prices';

export const MODEL: Model = {
  factors: [
    { type: 'ou-vg', k: 100, theta: 0, nu: 0.01, sigma: 0.8 },
    { type: 'gaussian', k: 4, sigma: 0.5 },
  ],
};

export function market(firstDay: string, lastDay: string, seed = 1, months = 7, model = MODEL) {
  return simulateMarket({ model, firstDay, lastDay, months, roll: 'nymex', seed, forward: () => 20 });
}

/** A store over the four months from April. Its own curve is never read. */
export function store(terms = {}, rest: Partial<Case> = {}): Case {
  return {
    format: 1,
    name: 'Store',
    valuationDate: '2027-03-20',
    market: { curve: { quotes: [{ period: '2027', price: 20 }] } },
    model: MODEL,
    engine: { paths: 256 },
    contract: {
      type: 'storage',
      firstDay: '2027-04-01',
      lastDay: '2027-07-31',
      capacity: 100,
      injectionRate: 5,
      withdrawalRate: 10,
      injectionCost: 0.05,
      ...terms,
    },
    ...rest,
  };
}

export function spotOn({ spot }: MarketHistory, date: string) {
  return spot.findLast((price) => price.date <= date).price;
}

/** A delivery day's future on a trade date; undefined once it has expired. */
export function futureOn({ curves }: MarketHistory, tradeDate: string, date: string) {
  const { quotes } = curves.find((curve) => curve.tradeDate === tradeDate);
  return quotes.find(([first, last]) => first <= toDay(date) && toDay(date) <= last)?.[2];
}
