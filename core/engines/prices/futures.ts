/**
 * What a model says of monthly futures. A future is the mean of its days' forward prices; it is taken here to move by
 * their mean exposure to each factor, which keeps its expectation exact and its law right to first order.
 */
import { z } from 'zod';
import { calendarOf, endOfMonth, monthOf, toDay, toIso, type Day } from '../../case/days';
import { inputError } from '../../case/problem';
import { DEFAULTS } from '../../case/schema';
import { ROLL_RULES } from '../../case/schema/market';
import { lastTradingDay } from '../../market/roll';
import { blackVolatility } from '../../math/black';
import { interpolate } from '../../math/interpolation';
import { createRandom } from '../../math/random';
import { mean, quantileOfSorted } from '../../math/statistics';
import { drift } from '../../models/joint-law';
import { jointStep } from '../../models/plain-step';
import type { FuturesOutlook, PriceFan } from '../results/prices';
import { resolveSetting, type Setting } from '../setting';
import { anchorsAmong, priceFanRequestSchema } from './fan';
import { weightedLaw } from './spot-law';

export const futuresOutlookRequestSchema = priceFanRequestSchema.omit({ lastDay: true, samplePaths: true }).extend({
  /** The future whose fan is wanted, like `2028-01`. The next January, unless the curve has it. */
  month: z.string().max(7).optional(),
  roll: z.enum(ROLL_RULES).optional(),
});
export type FuturesOutlookRequest = z.infer<typeof futuresOutlookRequestSchema>;

const MOST_MONTHS = 36;
const FAN_PATHS = 8000;
const FOURIER_POINTS = 2048;
const PUT_POINTS = 400;
const APRIL = 4;

interface Future {
  firstDay: Day;
  expiry: Day;
  prices: Float64Array;
}

/** The whole months that still trade and that the curve prices. */
function futuresOf({ curve, discounting }: Setting, { roll = 'month-end' }: FuturesOutlookRequest): Future[] {
  const futures: Future[] = [];
  let firstDay = endOfMonth(Math.max(discounting.valuationDay, curve.firstDay - 1)) + 1;
  for (let count = 0; count < MOST_MONTHS; count++, firstDay = endOfMonth(firstDay) + 1) {
    const prices = curve.prices.slice(firstDay - curve.firstDay, endOfMonth(firstDay) + 1 - curve.firstDay);
    const expiry = lastTradingDay(firstDay, roll);
    const priced = prices.length > endOfMonth(firstDay) - firstDay && prices.every((price) => price > 0);
    if (priced && expiry > discounting.valuationDay) futures.push({ firstDay, expiry, prices });
  }
  return futures;
}

/** Each factor's weight in the future's log price on a day: the mean of w(T) exp(−k (T − t)), by price. */
function exposuresOn({ model, discounting }: Setting, { firstDay, prices }: Future, day: Day): number[] {
  const exposures = model.factors.map(() => 0);
  const total = mean(prices) * prices.length;
  prices.forEach((price, at) => {
    const wait = discounting.yearsTo(firstDay + at) - discounting.yearsTo(day);
    model.loadings(firstDay + at).forEach((weight, factor) => {
      exposures[factor] += (price / total) * weight * Math.exp(-model.factors[factor].k * wait);
    });
  });
  return exposures;
}

/** Of the at-the-money option that expires with the future. For each unit of the price, a put is worth ∫₀¹ P(F < x) dx. */
function atTheMoneyVolatility(setting: Setting, future: Future): number | null {
  const years = setting.discounting.yearsTo(future.expiry);
  const law = weightedLaw(setting.model, exposuresOn(setting, future, future.expiry), years, FOURIER_POINTS);
  if (law.certain) return 0;
  const width = (1 - Math.exp(law.drift + law.quantile(1e-6))) / PUT_POINTS;
  let put = 0;
  for (let at = 0; at < PUT_POINTS; at++) put += width * law.chanceBelow(Math.log(1 - (at + 0.5) * width) - law.drift);
  return blackVolatility({ right: 'put', strike: 1, fixings: [{ years, forward: 1 }] }, put);
}

/** The quantiles of Σ share × price on each day until the first of the futures expires. */
function fanOf(setting: Setting, legs: { future: Future; share: number }[], request: FuturesOutlookRequest): PriceFan {
  const { model, discounting } = setting;
  const { valuationDay } = discounting;
  const days = Array.from({ length: legs[0].future.expiry - valuationDay + 1 }, (_, at) => valuationDay + at);
  const anchors = anchorsAmong(days);
  const amounts = legs.map(({ future, share }) => share * mean(future.prices));
  const random = createRandom(request.seed ?? DEFAULTS.seed);
  let paths = Array.from({ length: FAN_PATHS }, () => model.factors.map(() => 0));
  const sorted = anchors.map((day, at) => {
    const years = discounting.yearsTo(day);
    if (at > 0 && years > 0) {
      const step = jointStep(request.model, years - discounting.yearsTo(anchors[at - 1]));
      paths = paths.map((states) => step(states, random));
    }
    const values = new Float64Array(FAN_PATHS);
    legs.forEach(({ future }, leg) => {
      const exposures = exposuresOn(setting, future, day);
      const shift = drift(model, exposures, years);
      paths.forEach((states, path) => {
        values[path] +=
          amounts[leg] * Math.exp(states.reduce((sum, state, factor) => sum + exposures[factor] * state, shift));
      });
    });
    return values.sort();
  });
  const quantiles = request.probabilities.map((probability) => {
    const found = sorted.map((values) => quantileOfSorted(values, probability));
    return [String(probability), days.map((day) => interpolate(anchors, found, day))];
  });
  const today = amounts.reduce((sum, amount) => sum + amount, 0);
  return {
    dates: days.map(toIso),
    forward: days.map(() => today),
    quantiles: Object.fromEntries(quantiles),
    samplePaths: [],
    warnings: [],
  };
}

/**
 * October to March less April to September, of a storage year that has not begun and is wholly priced: the last to
 * start by the month shown, or else the first.
 */
function summerWinterSpread(
  setting: Setting,
  futures: Future[],
  shown: Future,
  request: FuturesOutlookRequest,
): FuturesOutlook['spread'] {
  const aprils = futures.flatMap(({ firstDay }, at) =>
    calendarOf(firstDay).month === APRIL && futures[at + 11]?.firstDay - firstDay < 340 ? [at] : [],
  );
  if (aprils.length === 0) return undefined;
  const april = aprils.findLast((at) => futures[at].firstDay <= shown.firstDay) ?? aprils[0];
  const seasons = [futures.slice(april, april + 6), futures.slice(april + 6, april + 12)];
  const legs = seasons.flatMap((season, winter) => {
    const days = season.reduce((sum, { prices }) => sum + prices.length, 0);
    return season.map((future) => ({ future, share: ((winter ? 1 : -1) * future.prices.length) / days }));
  });
  return { year: calendarOf(futures[april].firstDay).year, fan: fanOf(setting, legs, request) };
}

export function futuresOutlook(request: FuturesOutlookRequest): FuturesOutlook {
  const setting = resolveSetting(request);
  const futures = futuresOf(setting, request);
  if (futures.length === 0) {
    throw inputError(
      `The curve prices no whole month that still trades after ${request.valuationDate}.`,
      'market.curve',
    );
  }
  const named = (name = ''): Future | undefined => futures.find(({ firstDay }) => monthOf(firstDay) === name);
  const nextJanuary = `${calendarOf(toDay(request.valuationDate)).year + 1}-01`;
  const future = named(request.month) ?? named(nextJanuary) ?? futures[futures.length - 1];
  return {
    months: futures.map((each) => ({
      month: monthOf(each.firstDay),
      expiry: toIso(each.expiry),
      forward: mean(each.prices),
      blackVolatility: atTheMoneyVolatility(setting, each),
    })),
    future: { month: monthOf(future.firstDay), fan: fanOf(setting, [{ future, share: 1 }], request) },
    spread: summerWinterSpread(setting, futures, future, request),
  };
}
