import { toDay, toIso, type Day, type IsoDay } from '../case/days';
import type { Model } from '../case/schema';
import type { MarketHistory, PeriodPrice, RollRule } from '../market/prices';
import { isWeekday } from '../market/conventions/calendar';
import { frontMonth } from '../market/conventions/expiries';
import { complex } from '../math/complex';
import { createRandom } from '../math/random';
import { drift, gaussianCovariance } from '../models/joint-law';
import { weightOn } from '../models/loading';
import { jointStep } from '../models/plain-step';
import { resolveModel, type SpotModel } from '../models/spot-model';
import { monthHolding, ONE_DAY, startOf } from './joint/blocks';

export interface MarketSimulation {
  model: Model;
  /** The factors start from 0 on this day. */
  firstDay: IsoDay;
  lastDay: IsoDay;
  /** How many monthly futures are quoted. */
  months: number;
  roll: RollRule;
  seed: number;
  /** The forward curve on the first day. */
  forward?(day: Day): number;
}

const seasonalCurve = (day: Day): number => 30 * Math.exp(0.12 * weightOn('winter-summer', day));

/**
 * ϱ(w, T − t) of a delivery day's weights, by the days to go. It is `-drift`, taken apart so that a dilogarithm is found
 * once for each weight and wait rather than once for each price.
 */
function convexities(model: SpotModel, longestWait: number): (weights: number[]) => Float64Array {
  const byWait = (value: (years: number) => number): Float64Array =>
    new Float64Array(longestWait + 1).map((_, wait) => value(wait * ONE_DAY));
  const tables = new Map<string, Float64Array>();
  const table = (key: string, make: () => Float64Array): Float64Array =>
    tables.get(key) ?? (tables.set(key, make()).get(key) as Float64Array);
  return (weights) =>
    table(`all ${weights}`, () => {
      const sums = new Float64Array(longestWait + 1);
      const add = (scale: number, key: string, value: (years: number) => number): void =>
        table(key, () => byWait(value)).forEach((term, wait) => (sums[wait] += scale * term));
      model.factors.forEach((law, row) => {
        const weight = weights[row];
        if (law.driver !== 'brownian')
          add(1, `jumps ${row} ${weight}`, (years) => law.cumulantFunction(complex(weight), years).re);
        for (let column = 0; column <= row; column++) {
          if (gaussianCovariance(model, row, column, 1) === 0) continue;
          const scale = (weight * weights[column]) / (row === column ? 2 : 1);
          add(scale, `normal ${row} ${column}`, (years) => gaussianCovariance(model, row, column, years));
        }
      });
      return sums;
    });
}

/**
 * A history drawn from a model, exact in law: on each weekday the spot price, and monthly futures that are the mean of
 * their days' forward prices, and so martingales.
 */
export function simulateMarket(simulation: MarketSimulation): MarketHistory {
  const { months, roll, forward = seasonalCurve } = simulation;
  const [firstDay, lastDay] = [toDay(simulation.firstDay), toDay(simulation.lastDay)];
  const model = resolveModel(simulation.model);
  const longestWait = 31 * (months + 2);
  const convexityOf = convexities(model, longestWait);
  const deliveries = Array.from({ length: lastDay - firstDay + longestWait }, (_, elapsed) => {
    const weights = model.loadings(firstDay + elapsed);
    const logScale = Math.log(forward(firstDay + elapsed)) + drift(model, weights, elapsed * ONE_DAY);
    return { weights, logScale, convexity: convexityOf(weights) };
  });
  const decays = model.factors.map(({ k }) =>
    new Float64Array(longestWait + 1).map((_, wait) => Math.exp(-k * wait * ONE_DAY)),
  );
  const meanForward = (states: number[], today: Day, from: Day, to: Day): number => {
    let sum = 0;
    for (let day = from; day <= to; day++) {
      const { weights, logScale, convexity } = deliveries[day - firstDay];
      let logPrice = logScale + convexity[day - today];
      for (let at = 0; at < states.length; at++) logPrice += weights[at] * decays[at][day - today] * states[at];
      sum += Math.exp(logPrice);
    }
    return sum / (to - from + 1);
  };

  const [step, random] = [jointStep(simulation.model, ONE_DAY), createRandom(simulation.seed)];
  const history: MarketHistory = { spot: [], curves: [] };
  for (let day = firstDay, states = model.factors.map(() => 0); day <= lastDay; day++, states = step(states, random)) {
    if (!isWeekday(day)) continue;
    const front = monthHolding(frontMonth(day, roll, isWeekday));
    const quotes = Array.from({ length: months }, (_, ahead): PeriodPrice => {
      const [from, to] = [startOf(front + ahead), startOf(front + ahead + 1) - 1];
      return [from, to, meanForward(states, day, from, to)];
    });
    history.spot.push({ date: toIso(day), price: meanForward(states, day, day, day) });
    history.curves.push({ tradeDate: toIso(day), quotes });
  }
  return history;
}
