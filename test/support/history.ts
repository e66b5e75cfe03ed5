import { modelOf } from '../../core/calibration/joint/parameters';
import { simulateMarket, type MarketSimulation } from '../../core/calibration/simulated-market';
import { toDay, toIso } from '../../core/case/days';
import type { Factor } from '../../core/case/schema';
import type { SpotPrice } from '../../core/market/prices';
import { createRandom } from '../../core/math/random';
import { plainStep } from '../../core/models/plain-step';

const FIRST_DAY = toDay('2010-01-04');
const WARM_UP_DAYS = 1000;

/** Invented spot prices with a trend and a season. The factor moves every day; weekends and New Year's Day go unquoted. */
export function simulatedHistory(factor: Factor, years: number, seed: number): SpotPrice[] {
  const random = createRandom(seed);
  const step = plainStep(factor, 1 / 365);
  const rows: SpotPrice[] = [];
  let state = 0;
  for (let age = -WARM_UP_DAYS; age < 365 * years; age++) {
    state = step(state, random);
    const date = toIso(FIRST_DAY + age);
    if (age < 0 || age % 7 >= 5 || date.endsWith('01-01')) continue;
    rows.push({
      date,
      price: 20 * Math.exp((0.03 * age) / 365 + 0.15 * Math.cos((2 * Math.PI * age) / 365.25) + state),
    });
  }
  return rows;
}

/** Of about the size that Henry Hub shows. */
export const FOUR_FACTORS = {
  ...{ k: 90, theta: 0.5, nu: 0.02, sigma: 0.85 },
  ...{ shortK: 2.5, shortSigma: 0.5, longSigma: 0.13, correlation: 0.6, seasonalSigma: 0.05 },
};

/** Five years of invented spot and futures prices, unless `changes` say otherwise. */
export function simulatedMarket(changes: Partial<MarketSimulation> = {}) {
  const usual = { firstDay: '2015-01-01', lastDay: '2019-12-31', months: 15, roll: 'nymex', seed: 1 } as const;
  return simulateMarket({ model: modelOf(FOUR_FACTORS), ...usual, ...changes });
}
