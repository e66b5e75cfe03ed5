/** Prices for the gas days of months that no longer trade. No model enters, and nothing jumps at an expiry. */
import { calendarOf, type Day } from '../../case/days';
import { tidy } from '../../case/problem';
import type { Period } from '../periods';
import type { DatedCurve, PeriodPrice } from '../prices';
import { isQuoted, monthAround, periodPrice } from './month-prices';

const HALF_LIFE_DAYS = 10;
const SHORTEST_MONTH = 28;

/** A run of days, all in one month, that the hub does not quote. */
export interface Estimate extends Period {
  price: number;
  /** The month was quoted once, and keeps the ratio that it then had to the next. If not, it takes the first quote. */
  byRatio: boolean;
}

/** How much of a spot price's distance from its month's price is left, some days later. */
export function spotWeight(days: number): number {
  return 2 ** (-days / HALF_LIFE_DAYS);
}

/** Where the quoted months begin or, on a curve without months, the quotes. */
function firstQuotedDay(quotes: PeriodPrice[], tradeDay: Day): Day | undefined {
  const ahead = quotes.filter(([first]) => first > tradeDay);
  const months = ahead.filter(
    ([first, last]) => last - first + 1 >= SHORTEST_MONTH && calendarOf(first).dayOfMonth === 1,
  );
  return (months.length > 0 ? months : ahead).reduce<Day | undefined>(
    (day, [first]) => Math.min(day ?? first, first),
    undefined,
  );
}

function lastRatio(earlier: DatedCurve[], month: Period): number | undefined {
  const next = monthAround(month.firstDay, 1);
  for (let at = earlier.length - 1; at >= 0; at--) {
    const own = periodPrice(earlier[at].quotes, month);
    const following = own === undefined ? undefined : periodPrice(earlier[at].quotes, next);
    if (own !== undefined && following !== undefined) return own > 0 && following > 0 ? own / following : undefined;
  }
  return undefined;
}

function unquotedRuns(quotes: PeriodPrice[], { firstDay, lastDay }: Period): Period[] {
  const runs: Period[] = [];
  for (let day = firstDay; day <= lastDay; day++) {
    if (isQuoted(quotes, day)) continue;
    const run = runs.at(-1);
    if (run?.lastDay === day - 1) run.lastDay = day;
    else runs.push({ firstDay: day, lastDay: day });
  }
  return runs;
}

/**
 * The days without a quote from the trade date's month up to the first quoted month, in order. `earlier` holds the
 * hub's curves up to the trade date. A smooth curve keeps its shape only if it keeps some `monthsBack` too.
 */
export function estimateMonths(
  quotes: PeriodPrice[],
  earlier: DatedCurve[],
  tradeDay: Day,
  monthsBack = 0,
): Estimate[] {
  const horizon = firstQuotedDay(quotes, tradeDay);
  if (horizon === undefined) return [];
  const quotedOn = (day: Day): number | undefined => periodPrice(quotes, { firstDay: day, lastDay: day });
  const estimates: Estimate[] = [];
  const oldest = monthAround(tradeDay, -monthsBack).firstDay;
  for (let month = monthAround(horizon - 1); month.firstDay >= oldest; month = monthAround(month.firstDay - 1)) {
    const next = monthAround(month.firstDay, 1);
    const runs = unquotedRuns(quotes, { ...month, lastDay: Math.min(month.lastDay, horizon - 1) });
    if (runs.length === 0) continue;
    const nextPrice = periodPrice(quotes, next) ?? estimates.find(({ firstDay }) => firstDay <= next.lastDay)?.price;
    const ratio = nextPrice === undefined ? undefined : lastRatio(earlier, month);
    const isWhole = runs[0].firstDay === month.firstDay && runs[0].lastDay === month.lastDay;
    if (month.lastDay < tradeDay && (ratio === undefined || !isWhole)) break;
    for (const run of runs.reverse()) {
      const price =
        ratio && nextPrice ? tidy(ratio * nextPrice) : (quotedOn(run.lastDay + 1) ?? estimates.at(0)?.price);
      if (price !== undefined && (isWhole || run.lastDay >= tradeDay))
        estimates.unshift({ ...run, price, byRatio: !!ratio });
    }
  }
  return estimates;
}

/** After this many days less than a thousandth of the spot price's distance is left. */
const FADE_DAYS = 10 * HALF_LIFE_DAYS;

/**
 * The estimated days that follow the latest spot price, where that is for a gas day of their month or their month was
 * never quoted. Their log price fades from the spot price to the one that `priceOn` gives.
 */
export function fadeFromLatestSpot(
  estimates: Estimate[],
  spot: { day: Day; price: number },
  priceOn: (day: Day) => number,
): Map<Day, number> {
  const faded = new Map<Day, number>();
  for (const { firstDay, lastDay, price, byRatio } of estimates) {
    if (byRatio && monthAround(firstDay).firstDay > spot.day) continue;
    const level = firstDay <= spot.day && spot.day <= lastDay ? priceOn(spot.day) : price;
    for (let day = Math.max(firstDay, spot.day + 1); day <= Math.min(lastDay, spot.day + FADE_DAYS); day++) {
      const weight = spotWeight(day - spot.day);
      // A price that is not positive has no logarithm, so then the difference fades.
      const inLogs = spot.price > 0 && level > 0;
      faded.set(
        day,
        tidy(inLogs ? priceOn(day) * (spot.price / level) ** weight : priceOn(day) + (spot.price - level) * weight),
      );
    }
  }
  return faded;
}
