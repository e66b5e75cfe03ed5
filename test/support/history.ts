import { toDay, toIso } from '../../core/case/days';
import type { Factor } from '../../core/case/schema';
import type { PriceRow } from '../../core/market/import/types';
import { createRandom } from '../../core/math/random';
import { plainStep } from '../../core/models/plain-step';

const FIRST_DAY = toDay('2010-01-04');
const WARM_UP_DAYS = 1000;

/** Invented spot prices with a trend and a season. The factor moves every day; weekends and New Year's Day go unquoted. */
export function simulatedHistory(factor: Factor, years: number, seed: number): PriceRow[] {
  const random = createRandom(seed);
  const step = plainStep(factor, 1 / 365);
  const rows: PriceRow[] = [];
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
