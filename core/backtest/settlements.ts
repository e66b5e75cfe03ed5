import { calendarOf, endOfMonth, toDay, type Day } from '../case/days';
import { fadeFromSpot } from '../contracts/spot';
import type { DaySpan } from '../contracts/term';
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
export function productsOf(quotes: PeriodPrice[], tradeDay: Day, lastDay: Day): ResolvedQuote[] {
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

const HALF_LIFE_DAYS = 10;

function fadeToMonth(spot: number, month: number, days: number): number {
  return fadeFromSpot(spot, month, Math.LN2 / HALF_LIFE_DAYS, days);
}

/** The price of a month that no longer trades, by the ratio to the next month that it had on the last of `curves` with both. */
function expiredMonth(firstDay: Day, front: Futures['front'], curves: DatedCurve[]): number {
  if (firstDay >= front.firstDay) return front.price;
  const nextMonth = endOfMonth(firstDay) + 1;
  const next = expiredMonth(nextMonth, front, curves);
  for (let at = curves.length - 1; at >= 0; at--) {
    const [own = 0, following = 0] = [firstDay, nextMonth].map(
      (first) => curves[at].quotes.find(([from, to]) => from === first && to === endOfMonth(first))?.[2],
    );
    if (own > 0 && following > 0 && toDay(curves[at].tradeDate) < firstDay) return (next * own) / following;
  }
  return next;
}

/** `recent` holds the curves of the last two months, up to the trade date. `spotOn` gives a gas day's price. */
export function settlementOf(
  futures: Futures,
  recent: DatedCurve[],
  open: DaySpan,
  knownThrough: Day,
  spotOn: (day: Day) => number,
): Settlement {
  const curve = futures.prices.slice();
  const last = Math.min(open.lastDay, Math.max(knownThrough, futures.front.firstDay - 1));
  let month = { lastDay: -Infinity, price: NaN };
  for (let day = Math.max(open.firstDay, futures.day); day <= last; day++) {
    if (day > month.lastDay) {
      month = {
        lastDay: endOfMonth(day),
        price: expiredMonth(day + 1 - calendarOf(day).dayOfMonth, futures.front, recent),
      };
    }
    const fades = endOfMonth(knownThrough) === month.lastDay && !Number.isNaN(spotOn(knownThrough));
    curve[day - open.firstDay] =
      day <= knownThrough
        ? spotOn(day)
        : fades
          ? fadeToMonth(spotOn(knownThrough), month.price, day - knownThrough)
          : month.price;
  }
  return { ...futures, knownThrough, curve };
}
