import { toDay, type Day } from '../case/days';
import { inputError } from '../case/problem';
import { DEFAULTS, type Market } from '../case/schema';
import { interpolate } from '../math/interpolation';

export interface Discounting {
  valuationDay: Day;
  /** The last day whose price is certain: `market.knownThrough`, or the valuation date if that is later. */
  certainThrough: Day;
  /** Model time: years from that day, and 0 up to it. */
  yearsTo(day: Day): number;
  /** One day, in years. */
  oneDay: number;
  /** Today's worth of one paid on the day. */
  factor(day: Day): number;
}

function zeroRates(interestRate: Market['interestRate']): (day: Day) => number {
  if (!Array.isArray(interestRate)) return () => interestRate ?? 0;
  const rates = new Map<Day, number>();
  interestRate.forEach(({ date, rate }, index) => {
    const earlier = rates.get(toDay(date));
    if (earlier !== undefined && earlier !== rate) {
      const field = `market.interestRate[${index}].rate`;
      throw inputError(`${field} is ${rate}, but ${date} already has the rate ${earlier}.`, field);
    }
    rates.set(toDay(date), rate);
  });
  const points = [...rates].sort(([a], [b]) => a - b);
  const days = points.map(([day]) => day);
  const values = points.map(([, rate]) => rate);
  return (day) => interpolate(days, values, day);
}

export function resolveDiscounting(market: Market, valuationDay: Day): Discounting {
  const rateOn = zeroRates(market.interestRate);
  const { daysPerYear = DEFAULTS.daysPerYear, knownThrough } = market;
  const certainThrough = Math.max(valuationDay, knownThrough ? toDay(knownThrough) : valuationDay);
  return {
    valuationDay,
    certainThrough,
    yearsTo: (day) => Math.max(0, day - certainThrough) / daysPerYear,
    oneDay: 1 / daysPerYear,
    factor: (day) => Math.exp(-rateOn(day) * ((day - valuationDay) / daysPerYear)),
  };
}
