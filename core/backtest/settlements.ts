import { endOfMonth, toDay, type Day } from '../case/days';
import type { DaySpan } from '../contracts/term';
import { estimateMonths, fadeFromLatestSpot } from '../market/conventions/estimates';
import { shapeQuotes } from '../market/curve';
import type { DatedCurve, PeriodPrice } from '../market/prices';
import type { ResolvedQuote } from '../market/quotes';

/** The front month begins at most this long after a trade date: a month, and the days by which expiry precedes it. */
const FURTHEST_FRONT_DAYS = 38;

/** One trade date's futures, as far as a contract needs them. */
export interface Futures {
  day: Day;
  futures: ResolvedQuote[];
  /** The front month, which may lie past the contract's end. */
  front: { firstDay: Day; price: number };
  /** By the contract's open days; NaN before the front month. */
  prices: Float64Array;
  /** The first of the open days whose future still trades; their count if none does. */
  firstTraded: number;
}

/** The market at the end of a trade date. */
export interface Settlement extends Futures {
  /** The last gas day whose spot price has been set. */
  knownThrough: Day;
  /** By the contract's open days: the spot prices so far, estimates for a month that no longer trades, and the futures. */
  curve: Float64Array;
}

/** Months, quarters, seasons and years that have not begun, up to the last that bears on a price until `lastDay`. */
function productsOf(quotes: PeriodPrice[], tradeDay: Day, lastDay: Day): ResolvedQuote[] {
  const futures: ResolvedQuote[] = [];
  let horizon = lastDay;
  for (const [first, last, price] of quotes) {
    if (first > horizon && first > (futures[0]?.firstDay ?? Infinity)) break;
    if (first <= tradeDay || endOfMonth(first - 1) !== first - 1 || endOfMonth(last) !== last) continue;
    futures.push({ firstDay: first, lastDay: last, price });
    horizon = Math.max(horizon, last);
  }
  return futures;
}

/** Undefined if a month that the contract needs has no price, or one that is not positive. */
export function futuresOf({ tradeDate, quotes }: DatedCurve, open: DaySpan): Futures | undefined {
  const day = toDay(tradeDate);
  const futures = productsOf(quotes, day, open.lastDay);
  if (futures.length === 0 || futures[0].firstDay > Math.max(open.firstDay, day + FURTHEST_FRONT_DAYS))
    return undefined;
  const daily = shapeQuotes(futures);
  const prices = new Float64Array(open.lastDay - open.firstDay + 1).map(
    (_, date) => daily.prices[open.firstDay + date - daily.firstDay] ?? NaN,
  );
  const front = { firstDay: daily.firstDay, price: daily.prices[0] };
  const firstTraded = Math.min(Math.max(0, front.firstDay - open.firstDay), prices.length);
  const complete = front.price > 0 && prices.subarray(firstTraded).every((price) => price > 0);
  return complete ? { day, futures, front, prices, firstTraded } : undefined;
}

/** `recent` holds the curves of the last two months, up to the trade date. `spotOn` gives a gas day's price, or NaN. */
export function settlementOf(
  futures: Futures,
  recent: DatedCurve[],
  open: DaySpan,
  knownThrough: Day,
  spotOn: (day: Day) => number,
): Settlement {
  const quotes = futures.futures.map(({ firstDay, lastDay, price }): PeriodPrice => [firstDay, lastDay, price]);
  const estimates = estimateMonths(quotes, recent, futures.day);
  const estimateOn = (day: Day): number =>
    estimates.find(({ lastDay }) => day <= lastDay)?.price ?? futures.front.price;
  const latest = { day: knownThrough, price: spotOn(knownThrough) };
  const faded = fadeFromLatestSpot(Number.isNaN(latest.price) ? [] : estimates, latest, estimateOn);
  const curve = futures.prices.slice();
  const last = Math.min(open.lastDay, Math.max(knownThrough, futures.front.firstDay - 1));
  for (let day = Math.max(open.firstDay, futures.day); day <= last; day++) {
    curve[day - open.firstDay] = day <= knownThrough ? spotOn(day) : (faded.get(day) ?? estimateOn(day));
  }
  return { ...futures, knownThrough, curve };
}
