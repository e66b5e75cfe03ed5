import { calendarOf, dayOf, toDay, toIso, type IsoDay } from '../case/days';
import type { Model } from '../case/schema';
import type { MarketHistory, RollRule } from '../market/prices';
import { mean } from '../math/statistics';
import { modelOf } from './joint/parameters';
import { simulateMarket } from './simulated-market';

/** Five to fit on, and five whole storage years to replay after them. */
const YEARS = 11;
const MONTHS = 24;
/** The last curve's mean price. */
const LEVEL = 30;
/** A typical draw: its last curve still has its winters above its summers, and its fits lie around the true model. */
const SEED = 5;

export const EXAMPLE_ROLL: RollRule = 'ice';

/** Invented, of about the size that gas hubs show. */
export const EXAMPLE_PARAMETERS = {
  ...{ k: 90, theta: 1, nu: 0.02, sigma: 0.9, winterWeight: 1.3, summerWeight: 0.7 },
  ...{ shortK: 2, shortSigma: 0.4, longSigma: 0.14, correlation: 0.5, seasonalSigma: 0.03 },
};
export const EXAMPLE_MODEL = modelOf(EXAMPLE_PARAMETERS);

/** Eleven simulated years up to `lastDay` for a new user to try, and the model that they were drawn from. */
export function exampleMarket(lastDay: IsoDay): { history: MarketHistory; model: Model; roll: RollRule } {
  const { year, month } = calendarOf(toDay(lastDay));
  const roll = EXAMPLE_ROLL;
  const firstDay = toIso(dayOf(year - YEARS, month, 1));
  const { spot, curves } = simulateMarket({
    model: EXAMPLE_MODEL,
    firstDay,
    lastDay,
    months: MONTHS,
    roll,
    seed: SEED,
  });
  const scale = LEVEL / mean(curves[curves.length - 1].quotes.map(([, , price]) => price));
  const quoted = (price: number): number => Math.round(1000 * scale * price) / 1000;
  const history: MarketHistory = {
    spot: spot.map(({ date, price }) => ({ date, price: quoted(price) })),
    curves: curves.map(({ tradeDate, quotes }) => ({
      tradeDate,
      quotes: quotes.map(([from, to, price]) => [from, to, quoted(price)]),
    })),
  };
  return { history, model: structuredClone(EXAMPLE_MODEL), roll };
}
