/** What a model says of monthly futures: each one's volatility, and fans for one of them and for the seasonal spread. */
import { z } from 'zod';
import { calendarOf, endOfMonth, monthOf, toDay, toIso, type Day } from '../../case/days';
import { inputError } from '../../case/problem';
import { DEFAULTS } from '../../case/schema';
import { ROLL_RULES } from '../../case/schema/market';
import { lastTradingDay, optionExpiry } from '../../market/conventions/expiries';
import { interpolate } from '../../math/interpolation';
import { createRandom } from '../../math/random';
import { mean, quantileOfSorted } from '../../math/statistics';
import { drift } from '../../models/joint-law';
import { jointStep } from '../../models/plain-step';
import type { FuturesOutlook, PriceFan } from '../results/prices';
import { resolveSetting, type Setting } from '../setting';
import { anchorsAmong, priceFanRequestSchema } from './fan';
import { atTheMoneyVolatility, exposuresOn, type Future as Delivery } from './options';

export const futuresOutlookRequestSchema = priceFanRequestSchema.omit({ lastDay: true, samplePaths: true }).extend({
  /** The future whose fan is wanted, like `2028-01`. The next January, unless the curve has it. */
  month: z.string().max(7).optional(),
  roll: z.enum(ROLL_RULES).optional(),
});
export type FuturesOutlookRequest = z.infer<typeof futuresOutlookRequestSchema>;

const MOST_MONTHS = 36;
const FAN_PATHS = 8000;
const APRIL = 4;

interface Future extends Delivery {
  expiry: Day;
  optionExpiry: Day;
}

/** The whole months that still trade and that the curve prices. */
function futuresOf({ curve, discounting }: Setting, { roll = 'month-end' }: FuturesOutlookRequest): Future[] {
  const futures: Future[] = [];
  let firstDay = endOfMonth(Math.max(discounting.valuationDay, curve.firstDay - 1)) + 1;
  for (let count = 0; count < MOST_MONTHS; count++, firstDay = endOfMonth(firstDay) + 1) {
    const prices = curve.prices.slice(firstDay - curve.firstDay, endOfMonth(firstDay) + 1 - curve.firstDay);
    const expiry = lastTradingDay(firstDay, roll);
    const priced = prices.length > endOfMonth(firstDay) - firstDay && prices.every((price) => price > 0);
    const future = { firstDay, expiry, optionExpiry: optionExpiry(firstDay, roll), prices };
    if (priced && expiry > discounting.valuationDay) futures.push(future);
  }
  return futures;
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
      optionExpiry: toIso(each.optionExpiry),
      forward: mean(each.prices),
      blackVolatility:
        setting.discounting.yearsTo(each.optionExpiry) > 0
          ? atTheMoneyVolatility(setting, each, each.optionExpiry)
          : null,
    })),
    future: { month: monthOf(future.firstDay), fan: fanOf(setting, [{ future, share: 1 }], request) },
    spread: summerWinterSpread(setting, futures, future, request),
  };
}
