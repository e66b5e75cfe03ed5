import { toDay, type Day } from '../case/days';
import { LIMITS } from '../case/limits';
import { figure } from '../case/problem';
import { DEFAULTS, type Case, type Model } from '../case/schema';
import { buildCurve, type DailyCurve } from '../market/curve';
import { describeDays, listDays } from '../market/periods';
import { daysOfQuote } from '../market/quotes';
import { mean } from '../math/statistics';
import type { FuturesPrices } from './swing/strike-index';
import type { DaySpan } from './term';

export function fastestReversion({ factors }: Model): number {
  return Math.max(...factors.map((factor) => ('k' in factor ? factor.k : 0)));
}

/** The price `years` ahead, as its logarithm fades from the spot's to the quote's. Without logarithms the price itself fades. */
export function fadeFromSpot(spot: number, quote: number, k: number, years: number): number {
  const left = Math.exp(-k * years);
  return spot > 0 && quote > 0 ? quote * (spot / quote) ** left : quote + (spot - quote) * left;
}

type Priced = Pick<Case, 'valuationDate' | 'market' | 'model'>;

/** The quotes' curve with `market.spot` on the valuation date, fading over the days between that and the first quote. */
function curveFromSpot(given: Priced, needed?: DaySpan): DailyCurve {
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

function estimateNotes({ market }: Priced, needed?: DaySpan): string[] {
  const known = new Set(market.days?.flatMap(({ date, estimated }) => (estimated ? [] : [toDay(date)])));
  const days: Day[] = [];
  for (const quote of market.curve.quotes ?? []) {
    const span = quote.estimated && needed && daysOfQuote(quote);
    if (!span) continue;
    const last = Math.min(span.lastDay, needed.lastDay);
    for (let day = Math.max(span.firstDay, needed.firstDay); day <= last; day++) if (!known.has(day)) days.push(day);
  }
  if (days.length === 0) return [];
  return [
    `The hub does not quote ${listDays(days)}. Those prices are estimated from the next month and the latest spot price.`,
  ];
}

/** The price of each day as a valuation sees it, `market.days` included. Only the days `needed` are remarked on. */
export function dailyCurve(given: Priced, needed?: DaySpan): DailyCurve {
  const curve = curveFromSpot(given, needed);
  const notes = [...curve.notes, ...estimateNotes(given, needed)];
  const today = toDay(given.valuationDate);
  const days = (given.market.days ?? [])
    .map(({ date, price }) => ({ day: toDay(date), price }))
    .filter(({ day }) => day >= today && day - today <= LIMITS.horizonDays);
  if (days.length === 0) return { ...curve, notes };
  const firstDay = Math.min(curve.firstDay, ...days.map(({ day }) => day));
  const end = Math.max(curve.firstDay + curve.prices.length, ...days.map(({ day }) => day + 1));
  const replaced = (prices: Float64Array): Float64Array => {
    const all = new Float64Array(end - firstDay).fill(NaN);
    all.set(prices, curve.firstDay - firstDay);
    for (const { day, price } of days) all[day - firstDay] = price;
    return all;
  };
  return { ...curve, firstDay, prices: replaced(curve.prices), step: replaced(curve.step), notes };
}

/** The price of a day as the case sees it; NaN where it has none. The curve is built only if it is asked for. */
export function pricesOf(valued: Priced): (day: Day) => number {
  let curve: DailyCurve | undefined;
  return (day) => {
    curve ??= dailyCurve(valued);
    return curve.prices[day - curve.firstDay] ?? NaN;
  };
}

/** The futures prices that a case expects on the trade dates from its own on: those of its curve. */
export function expectedFutures(valued: Priced, from = valued.valuationDate): FuturesPrices {
  const priceOn = pricesOf(valued);
  return (tradeDate, { firstDay, lastDay }) => {
    if (tradeDate < from) return undefined;
    const price = mean(Array.from({ length: lastDay - firstDay + 1 }, (_, at) => priceOn(firstDay + at)));
    return Number.isNaN(price) ? undefined : price;
  };
}
