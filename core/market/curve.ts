import { toIso, type Day } from '../case/days';
import { figure, inputError } from '../case/problem';
import type { Curve } from '../case/schema';
import { MARKET_LIMITS } from './limits';
import { describeDays, periodLabel, type Period } from './periods';
import { QUOTES_FIELD, resolveQuote, type ResolvedQuote } from './quotes';
import { smoothPrices } from './smooth';
import { stepPrices } from './step';

export interface DailyCurve {
  firstDay: Day;
  /** One a day from `firstDay`; NaN where no quote covers the day. */
  prices: Float64Array;
  warnings: string[];
}

/** Prices tick in thousandths at the finest, so a smaller difference is the rounding of a quote. */
const HALF_TICK = 0.0005;
/** Keeps that allowance small for a curve in small units. */
const LARGEST_ROUNDING_SHARE = 2e-4;
const LISTED_WARNINGS = 50;
const LISTED_RUNS = 4;
const FILE_KEYS = ['column', 'filter', 'sheet', 'dateColumn', 'dateOrder', 'decimal', 'tradeDate', 'roll'] as const;

function resolveQuotes(curve: Curve): ResolvedQuote[] {
  const { quotes, file } = curve;
  if (file !== undefined) {
    const cause = quotes
      ? 'but the curve has quotes too: give one or the other'
      : 'which only the command line reads: import that file as a curve, or list its quotes in the case';
    throw inputError(`market.curve.file is ${JSON.stringify(file)}, ${cause}.`, 'market.curve.file');
  }
  const stray = FILE_KEYS.find((key) => curve[key] !== undefined);
  if (stray) {
    const field = `market.curve.${stray}`;
    throw inputError(`${field} applies only to a curve that is read from a file.`, field);
  }
  if (!quotes?.length) throw inputError(`The curve has no quotes: ${QUOTES_FIELD} needs at least one.`, QUOTES_FIELD);
  return quotes.map(resolveQuote);
}

function averageOver({ firstDay, prices }: Omit<DailyCurve, 'warnings'>, period: Period): number {
  let sum = 0;
  for (let day = period.firstDay; day <= period.lastDay; day++) sum += prices[day - firstDay];
  return sum / (period.lastDay - period.firstDay + 1);
}

function disagreement(quote: ResolvedQuote, average: number): string {
  return (
    `${periodLabel(quote)} is quoted at ${figure(quote.price)}, but the other quotes that cover it average ` +
    `${figure(Number(average.toPrecision(6)))}, so it is left out.`
  );
}

/** Warns if the smooth curve leaves the step curve's range by more than that range is wide. */
function overshoot(step: Float64Array, smooth: Float64Array, firstDay: Day): string[] {
  const quoted = step.filter((price) => !Number.isNaN(price)).sort();
  const [low, high] = [quoted[0], quoted[quoted.length - 1]];
  let worst = { at: -1, excess: Math.max(high - low, 0.01 * Math.abs(high)) };
  smooth.forEach((price, at) => {
    const excess = Math.max(price - high, low - price);
    if (excess > worst.excess) worst = { at, excess };
  });
  if (worst.at < 0) return [];
  const [swing, from, to] = [smooth[worst.at], low, high].map((price) => figure(Number(price.toPrecision(6))));
  return [
    `The smooth curve swings to ${swing} on ${toIso(firstDay + worst.at)}, though the quotes imply only ${from} to ${to}. ` +
      'A steep step between short quotes does that, and a storage would trade the swing: use the step shape.',
  ];
}

/** The daily forward curve. The finest quotes hold exactly, and a longer one sets the days that they leave open. */
export function buildCurve(curve: Curve): DailyCurve {
  const quotes = resolveQuotes(curve);
  const firstDay = quotes.reduce((day, quote) => Math.min(day, quote.firstDay), Infinity);
  const lastDay = quotes.reduce((day, quote) => Math.max(day, quote.lastDay), -Infinity);
  if (lastDay - firstDay >= MARKET_LIMITS.curveDays) {
    throw inputError(
      `The quotes run from ${describeDays({ firstDay, lastDay })}, but a curve may span at most ` +
        `${figure(MARKET_LIMITS.curveDays)} days.`,
      QUOTES_FIELD,
    );
  }

  const step = stepPrices(quotes, { firstDay, lastDay });
  const disagreeing = new Set(
    step.covered
      .filter(({ quote: { price }, average }) => {
        const rounding = Math.min(HALF_TICK, LARGEST_ROUNDING_SHARE * Math.abs(price));
        return Math.abs(average - price) > Math.max(rounding, 1e-9 * Math.abs(price));
      })
      .map(({ quote }) => quote),
  );
  const held = quotes.filter((quote) => !disagreeing.has(quote));
  const prices = curve.shape === 'smooth' ? smoothPrices(step.prices, firstDay, held) : step.prices;

  const warnings = [...disagreeing]
    .sort((a, b) => a.firstDay - b.firstDay)
    .slice(0, LISTED_WARNINGS)
    .map((quote) => disagreement(quote, averageOver({ firstDay, prices }, quote)));
  if (disagreeing.size > LISTED_WARNINGS) {
    warnings.push(`${figure(disagreeing.size - LISTED_WARNINGS)} more quotes disagree and are left out.`);
  }
  if (curve.shape === 'smooth') warnings.push(...overshoot(step.prices, prices, firstDay));
  return { firstDay, prices, warnings };
}

/** The runs of days whose price passes `test`, in words; empty if there are none. */
function daysWhere(prices: Float64Array, firstDay: Day, test: (price: number) => boolean): string {
  const runs: Period[] = [];
  prices.forEach((price, at) => {
    if (!test(price)) return;
    const day = firstDay + at;
    const run = runs.at(-1);
    if (run?.lastDay === day - 1) run.lastDay = day;
    else runs.push({ firstDay: day, lastDay: day });
  });
  const more = runs.length > LISTED_RUNS ? ` and ${figure(runs.length - LISTED_RUNS)} more` : '';
  return runs.slice(0, LISTED_RUNS).map(describeDays).join(', ') + more;
}

/** For a curve that is shown by itself: the days on which no contract could be valued. */
export function coverageWarnings({ firstDay, prices }: DailyCurve): string[] {
  const gaps = daysWhere(prices, firstDay, Number.isNaN);
  const notPositive = daysWhere(prices, firstDay, (price) => price <= 0);
  return [gaps && `No quote covers ${gaps}`, notPositive && `The curve is not positive on ${notPositive}`]
    .filter(Boolean)
    .map((fact) => `${fact}, so a contract that needs those days cannot be valued.`);
}

/** The price of each day from `firstDay` to `lastDay`. Gaps and non-positive prices outside them do no harm. */
export function forwardPrices(daily: DailyCurve, firstDay: Day, lastDay: Day): Float64Array {
  const prices = new Float64Array(Math.max(0, lastDay - firstDay + 1)).map(
    (_, at) => daily.prices[firstDay - daily.firstDay + at] ?? NaN,
  );
  const gaps = daysWhere(prices, firstDay, Number.isNaN);
  if (gaps) {
    const needed = describeDays({ firstDay, lastDay });
    const context = needed === gaps ? '' : ` (prices are needed for ${needed})`;
    throw inputError(`The curve has no price for ${gaps}${context}. Add a quote that covers the gap.`, QUOTES_FIELD);
  }
  const notPositive = daysWhere(prices, firstDay, (price) => price <= 0);
  if (notPositive) {
    const lowest = figure(prices.reduce((low, price) => Math.min(low, price)));
    throw inputError(
      `The curve is not positive on ${notPositive} (as low as ${lowest}), and the price model needs positive ` +
        'prices. Check the quotes that cover those days.',
      QUOTES_FIELD,
    );
  }
  return prices;
}
