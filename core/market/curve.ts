import type { Day } from '../case/days';
import { figure, inputError } from '../case/problem';
import type { Curve } from '../case/schema';
import { disagreements, swings, type Remarks } from './curve-remarks';
import { MARKET_LIMITS } from './limits';
import { describeDays, listDays, type Period } from './periods';
import { QUOTES_FIELD, resolveQuote, type ResolvedQuote } from './quotes';
import { smoothPrices } from './smooth';
import { stepPrices, type StepCurve } from './step';

export interface DailyCurve extends Remarks {
  firstDay: Day;
  /** One a day from `firstDay`; NaN where no quote covers the day. */
  prices: Float64Array;
  /** The same days in the step shape: what the quoted products can lock in. */
  step: Float64Array;
  /** The quotes that hold, finest first. They alone give the same curve, which is linear in their prices. */
  basis: ResolvedQuote[];
}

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

function spanOf(quotes: Period[]): Period {
  const firstDay = quotes.reduce((day, quote) => Math.min(day, quote.firstDay), Infinity);
  const lastDay = quotes.reduce((day, quote) => Math.max(day, quote.lastDay), -Infinity);
  if (lastDay - firstDay < MARKET_LIMITS.curveDays) return { firstDay, lastDay };
  throw inputError(
    `The quotes run from ${describeDays({ firstDay, lastDay })}, but a curve may span at most ` +
      `${figure(MARKET_LIMITS.curveDays)} days.`,
    QUOTES_FIELD,
  );
}

type Shaped = Omit<DailyCurve, keyof Remarks> & Pick<StepCurve, 'covered'>;

/** The daily prices of at least one quote, with no remarks on them. */
export function shapeQuotes(quotes: ResolvedQuote[], shape: Curve['shape'] = 'step'): Shaped {
  const span = spanOf(quotes);
  const { prices: step, basis, covered } = stepPrices(quotes, span);
  const prices = shape === 'smooth' ? smoothPrices(step, span.firstDay, basis) : step;
  return { firstDay: span.firstDay, prices, step, basis, covered };
}

/**
 * The daily forward curve. Every quote holds that can hold together with the finer ones. What is amiss outside the
 * `needed` days is no warning.
 */
export function buildCurve(curve: Curve, needed?: Period): DailyCurve {
  const quotes = resolveQuotes(curve);
  const { covered, ...daily } = shapeQuotes(quotes, curve.shape);
  const days = needed ?? spanOf(quotes);
  const { warnings, notes } = disagreements(covered, daily.basis, days);
  return { ...daily, warnings: [...warnings, ...swings(daily, quotes, days)], notes };
}

/** The runs of days whose price passes `test`, in words; empty if there are none. */
function daysWhere(prices: Float64Array, firstDay: Day, test: (price: number) => boolean): string {
  const days: Day[] = [];
  prices.forEach((price, at) => test(price) && days.push(firstDay + at));
  return listDays(days);
}

/** For a curve that is shown by itself: the days on which no contract could be valued. */
export function coverageWarnings({ firstDay, prices }: DailyCurve): string[] {
  const gaps = daysWhere(prices, firstDay, Number.isNaN);
  const notPositive = daysWhere(prices, firstDay, (price) => price <= 0);
  return [
    gaps && `No quote covers ${gaps}, so a contract that needs those days cannot be valued.`,
    notPositive &&
      `The curve is not positive on ${notPositive}, so a contract that needs those days has only an intrinsic value.`,
  ].filter(Boolean);
}

type DailyPrices = Pick<DailyCurve, 'firstDay' | 'prices'>;

/** The price of each day from `firstDay` to `lastDay`, of any sign. Gaps outside them do no harm. */
export function coveredPrices(daily: DailyPrices, firstDay: Day, lastDay: Day): Float64Array {
  const prices = new Float64Array(Math.max(0, lastDay - firstDay + 1)).map(
    (_, at) => daily.prices[firstDay - daily.firstDay + at] ?? NaN,
  );
  const gaps = daysWhere(prices, firstDay, Number.isNaN);
  if (gaps) {
    const needed = describeDays({ firstDay, lastDay });
    const context = needed === gaps ? '' : ` (prices are needed for ${needed})`;
    throw inputError(`The curve has no price for ${gaps}${context}. Add a quote that covers the gap.`, QUOTES_FIELD);
  }
  return prices;
}

/** The same for a price model, which needs them positive. */
export function forwardPrices(daily: DailyPrices, firstDay: Day, lastDay: Day): Float64Array {
  const prices = coveredPrices(daily, firstDay, lastDay);
  const notPositive = daysWhere(prices, firstDay, (price) => price <= 0);
  if (notPositive) {
    const lowest = figure(prices.reduce((low, price) => Math.min(low, price)));
    throw inputError(
      `The curve is not positive on ${notPositive} (as low as ${lowest}), and the price model needs positive ` +
        'prices. Check the quotes that cover those days, or use the intrinsic method, which takes any price.',
      QUOTES_FIELD,
    );
  }
  return prices;
}
