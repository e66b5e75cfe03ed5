import { toDay } from '../case/days';
import { figure } from '../case/problem';
import { DEFAULTS, type Case, type Model } from '../case/schema';
import { buildCurve, type DailyCurve } from '../market/curve';
import { describeDays } from '../market/periods';
import type { DaySpan } from './term';

export function fastestReversion({ factors }: Model): number {
  return Math.max(...factors.map((factor) => ('k' in factor ? factor.k : 0)));
}

/** The price `years` ahead, as its logarithm fades from the spot's to the quote's. Without logarithms the price itself fades. */
export function fadeFromSpot(spot: number, quote: number, k: number, years: number): number {
  const left = Math.exp(-k * years);
  return spot > 0 && quote > 0 ? quote * (spot / quote) ** left : quote + (spot - quote) * left;
}

/**
 * The price of each day as a valuation sees it: the quotes' curve with `market.spot` on the valuation date, fading over
 * the days between that and the first quote. Only the days `needed` are remarked on.
 */
export function dailyCurve(given: Pick<Case, 'valuationDate' | 'market' | 'model'>, needed?: DaySpan): DailyCurve {
  const curve = buildCurve(given.market.curve, needed);
  const { spot, daysPerYear = DEFAULTS.daysPerYear } = given.market;
  if (spot === undefined) return curve;
  const today = toDay(given.valuationDate);
  const k = fastestReversion(given.model);
  const firstDay = Math.min(today, curve.firstDay);
  const quoted = curve.prices.findIndex((price, at) => curve.firstDay + at > today && !Number.isNaN(price));
  const faded = { firstDay: today + 1, lastDay: quoted < 0 ? today : curve.firstDay + quoted - 1 };

  const filled = (prices: Float64Array): Float64Array => {
    const all = new Float64Array(Math.max(today + 1, curve.firstDay + prices.length) - firstDay).fill(NaN);
    all.set(prices, curve.firstDay - firstDay);
    all[today - firstDay] = spot;
    for (let day = faded.firstDay; day <= faded.lastDay; day++) {
      all[day - firstDay] = fadeFromSpot(spot, prices[quoted], k, (day - today) / daysPerYear);
    }
    return all;
  };
  const withPrices = { ...curve, firstDay, prices: filled(curve.prices), step: filled(curve.step) };
  if (Math.max(faded.firstDay, needed?.firstDay ?? today) > faded.lastDay) return withPrices;
  const quote = figure(Number(curve.prices[quoted].toPrecision(6)));
  const note =
    `No quote covers ${describeDays(faded)}. Prices there fade from the spot price of ${figure(spot)} toward the ` +
    `first quote, ${quote}, at the model's fastest mean reversion, ${figure(Number(k.toPrecision(4)))} a year.`;
  return { ...withPrices, notes: [...curve.notes, note] };
}
