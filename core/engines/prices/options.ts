/**
 * What a model says of the at-the-money option on a month's future. A future is the mean of its days' forward prices.
 * It is taken to move by their mean exposure to each factor, with a correction for the days' differences.
 */
import { endOfMonth, type Day } from '../../case/days';
import { expiriesOf } from '../../market/conventions/expiries';
import { blackVolatility, normalCdf, rootOf } from '../../math/black';
import { complex } from '../../math/complex';
import { mean } from '../../math/statistics';
import { drift, jointLaw, jointMoments } from '../../models/joint-law';
import type { SpotModel } from '../../models/spot-model';
import type { Setting } from '../setting';

/** The integral over u is taken in equal steps of ln u, between these. */
const LOG_RANGE = { from: -14, to: 14, step: 0.125 };
/** In standard deviations. */
const FURTHEST_STRIKE = 10;

export type Priced = Pick<Setting, 'model' | 'discounting'>;

export interface Future {
  firstDay: Day;
  /** One for each day of delivery. */
  prices: Float64Array;
}

type DeliveryDays = { share: number; exposures: number[] }[];

/** A month that the curve does not wholly price is taken as flat: only the shape within it matters. */
function futureOf({ curve }: Pick<Setting, 'curve'>, firstDay: Day): Future {
  const prices = new Float64Array(endOfMonth(firstDay) + 1 - firstDay).map(
    (_, at) => curve.prices[firstDay + at - curve.firstDay],
  );
  return { firstDay, prices: prices.every((price) => price > 0) ? prices : prices.fill(1) };
}

/** For each day of delivery, its share of the future's price, and each factor's weight w(T) exp(−k (T − t)) on `day`. */
function daysOf({ model, discounting }: Priced, { firstDay, prices }: Future, day: Day): DeliveryDays {
  const total = mean(prices) * prices.length;
  return Array.from(prices, (price, at) => {
    const wait = discounting.yearsTo(firstDay + at) - discounting.yearsTo(day);
    const weights = model.loadings(firstDay + at);
    return {
      share: price / total,
      exposures: model.factors.map(({ k }, index) => weights[index] * Math.exp(-k * wait)),
    };
  });
}

function meanExposures(days: DeliveryDays): number[] {
  return days[0].exposures.map((_, index) => days.reduce((sum, day) => sum + day.share * day.exposures[index], 0));
}

/** Each factor's weight in the future's log price on a day. */
export function exposuresOn(setting: Priced, future: Future, day: Day): number[] {
  return meanExposures(daysOf(setting, future, day));
}

/** E[(1 − exp Y)⁺] for a Y with E[exp Y] = 1, by Lewis's formula: ∫₀^∞ (1 − Re E[exp((½ + iu) Y)]) / (u² + ¼) du / π. */
function atTheMoneyPrice(model: SpotModel, exposures: number[], years: number): number {
  const [{ cumulant }, shift] = [jointLaw(model, exposures, years), drift(model, exposures, years)];
  let sum = 0;
  for (let log = LOG_RANGE.from; log < LOG_RANGE.to; log += LOG_RANGE.step) {
    const u = Math.exp(log);
    const { re, im } = cumulant(complex(0.5, u));
    sum += (u * (1 - Math.exp(re + shift / 2) * Math.cos(im + shift * u))) / (u * u + 0.25);
  }
  return (sum * LOG_RANGE.step) / Math.PI;
}

/**
 * A fast factor moves the month's first days far more than its last. This is what that does to the option's price, as a
 * ratio, in a Gaussian model of the same covariances, where conditioning on the mean exposure gives it in closed form.
 */
function unevenness(model: SpotModel, days: DeliveryDays, years: number): number {
  const exposures = meanExposures(days);
  const varianceWith = (own: number[], sign: number): number =>
    jointMoments(
      model,
      exposures.map((exposure, index) => exposure + sign * own[index]),
      years,
    ).variance;
  const spread = Math.sqrt(varianceWith(exposures, 0));
  const spreads = days.map((day) => (varianceWith(day.exposures, 1) - varianceWith(day.exposures, -1)) / (4 * spread));
  const total = (each: (own: number) => number): number =>
    days.reduce((sum, { share }, at) => sum + share * each(spreads[at]), 0);
  const atStrike = rootOf((z) => total((own) => Math.exp(own * (z - own / 2))) - 1, -FURTHEST_STRIKE, FURTHEST_STRIKE);
  return (total((own) => normalCdf(own - atStrike)) - normalCdf(-atStrike)) / (2 * normalCdf(spread / 2) - 1);
}

/** The Black volatility of the option that expires on `expiry`, after the valuation date. Null if no volatility is so high. */
export function atTheMoneyVolatility(setting: Priced, future: Future, expiry: Day): number | null {
  const { model, discounting } = setting;
  const years = discounting.yearsTo(expiry);
  const days = daysOf(setting, future, expiry);
  const exposures = meanExposures(days);
  if (jointMoments(model, exposures, years).variance < 1e-14) return 0;
  const price = atTheMoneyPrice(model, exposures, years) * unevenness(model, days, years);
  return blackVolatility({ right: 'put', strike: 1, fixings: [{ years, forward: 1 }] }, price);
}

/** The option on the month that starts on `firstDay`; undefined once it has expired. */
export function optionOn(setting: Setting, firstDay: Day): { expiry: Day; volatility: number | null } | undefined {
  const expiry = expiriesOf(setting.calendar).option(firstDay);
  if (setting.discounting.yearsTo(expiry) <= 0) return undefined;
  return { expiry, volatility: atTheMoneyVolatility(setting, futureOf(setting, firstDay), expiry) };
}
