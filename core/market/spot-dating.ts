/** Whether the dates of a spot history are the days on which its gas was traded, or the days on which it flowed. */
import { toDay, toIso, type Day } from '../case/days';
import { rankCorrelation } from '../math/statistics';
import { isWeekday, weekdayOf } from './conventions/calendar';
import { withDating } from './conventions/gas-days';
import { conventionsOfHistory } from './conventions/spot-history';
import type { DatedCurve, MarketHistory, SpotDating, SpotPrice } from './prices';

export interface Dating {
  dated: SpotDating;
  /** Completes "…, because". */
  reason: string;
  /** False for a guess, which the user should confirm. */
  sure: boolean;
  /** A warning, if the prices speak against what the user said. */
  doubt?: string;
}

export const DATING_WORDS: Record<SpotDating, { label: string; hint: string }> = {
  trade: { label: 'By trade date', hint: 'a Friday’s price is for gas that flows after that Friday' },
  delivery: { label: 'By gas day', hint: 'a Friday’s price is for gas that flows on that Friday' },
};

const FEWEST_RETURNS = 40;
const MANY_RETURNS = 100;
const STANDARD_ERRORS = 3;
/** One weekend without prices may be a slip. */
const FEWEST_WEEKENDS = 2;
const FRIDAY = 4;

/** The return of the nearest month that both curves quote. */
function frontReturn(before: DatedCurve, after: DatedCurve): number {
  const start = toDay(after.tradeDate);
  const front = after.quotes.find(([first, last]) => first > start && last - first >= 27);
  const old = before.quotes.find(([first, last]) => first === front?.[0] && last === front[1]);
  return Number(front?.[2]) / Number(old?.[2]);
}

/**
 * By trade date, spot and futures move together on the same date; by gas day they hardly do. The best lag does not tell:
 * Henry Hub's spot follows the settlement of the day before more than its own day's, but not that of two days before.
 */
function datingByFutures(prices: Map<Day, number>, curves: DatedCurve[]): Dating | undefined {
  const spot = curves.map(({ tradeDate }) => prices.get(toDay(tradeDate)) ?? NaN);
  const days = curves
    .slice(3)
    .map((_, at) => [
      frontReturn(curves[at], curves[at + 1]),
      ...[1, 2, 3].map((on) => spot[at + on] / spot[at + on - 1]),
    ])
    .filter((returns) => returns.every(Number.isFinite));
  if (days.length < FEWEST_RETURNS) return undefined;
  const [futures, ...spots] = [0, 1, 2, 3].map((column) => days.map((returns) => returns[column]));
  const [same, next, third] = spots.map((returns) => rankCorrelation(futures, returns));
  const noise = STANDARD_ERRORS / Math.sqrt(days.length);
  const correlation = `(a rank correlation of ${same.toFixed(2)} on the same date)`;
  if (same > Math.max(noise, next / 2))
    return { dated: 'trade', reason: `they move with the futures ${correlation}`, sure: true };
  const american = conventionsOfHistory({ spot: [], curves }).roll === 'nymex';
  const lags = next > noise && same < next / 3 && (!american || third > noise || same < 0);
  if (!lags) return undefined;
  const sure = american ? third > noise : days.length >= MANY_RETURNS;
  return { dated: 'delivery', reason: `they move a day after the futures ${correlation}`, sure };
}

const fridayBefore = (day: Day): Day => day - weekdayOf(day) + FRIDAY;

function datingByWeekends(prices: Map<Day, number>): Dating | undefined {
  const days = [...prices.keys()];
  const weekends = new Set(days.filter((day) => !isWeekday(day)).map(fridayBefore));
  const skipped = days.filter((day) => weekdayOf(day) === FRIDAY && !weekends.has(day) && prices.has(day + 3)).length;
  if (weekends.size <= skipped / 10) {
    const reason = 'they have no Saturdays or Sundays';
    return skipped >= FEWEST_WEEKENDS ? { dated: 'trade', reason, sure: true } : undefined;
  }
  const compared = [...weekends].filter((friday) => prices.has(friday) && prices.has(friday + 1));
  const differing = (step: number): number =>
    compared.filter((friday) => prices.get(friday + 1) !== prices.get(friday + step)).length;
  // A history by trade date that was filled in has Friday's price on Saturday, and another on Monday.
  if (compared.length > 0 && differing(0) < compared.length / 5) {
    const sure = compared.length >= FEWEST_WEEKENDS && differing(3) > compared.length / 2;
    return { dated: 'trade', reason: 'their weekends only repeat Friday’s price', sure };
  }
  return { dated: 'delivery', reason: 'they have prices for Saturdays and Sundays', sure: weekends.size > skipped };
}

/** What the prices that have no kind show of their dates. */
export function inferDating({ spot, curves }: MarketHistory): Dating {
  const prices = new Map(spot.flatMap(({ date, price, kind }) => (kind ? [] : [[toDay(date), price] as const])));
  const guess: Dating = { dated: 'trade', reason: 'most spot histories are, and nothing shows otherwise', sure: false };
  const [byWeekends, byFutures] = [datingByWeekends(prices), datingByFutures(prices, curves)];
  if (byWeekends?.sure && byWeekends.dated === 'delivery') return byWeekends;
  // Weekdays alone that seem to lag the futures, over too short a time to be sure, are left to the user.
  if (byFutures && !byFutures.sure) return { ...guess, ...byWeekends, sure: false };
  return byFutures ?? byWeekends ?? guess;
}

export function asSaid(dated: SpotDating, shown: Dating): Dating {
  const doubt =
    `The spot prices are read ${DATING_WORDS[dated].label.toLowerCase()}, as you said, but ${shown.reason}. ` +
    'With the wrong dating, each price goes to the wrong gas day. Check how their publisher dates them.';
  return { dated, reason: 'you said so', sure: true, doubt: shown.sure && shown.dated !== dated ? doubt : undefined };
}

export function describeDating({ dated, reason }: Pick<Dating, 'dated' | 'reason'>): string {
  const { label, hint } = DATING_WORDS[dated];
  return `The spot prices are read ${label.toLowerCase()}, because ${reason}. So ${hint}.`;
}

/** Each price with its kind. A day-ahead price of a Saturday or Sunday is the next gas day's, unless it repeats Friday's. */
export function datedSpot(spot: SpotPrice[], dated: SpotDating | undefined): SpotPrice[] {
  const kinded = withDating(spot, dated);
  const dayAhead = new Map(
    kinded.flatMap(({ date, price, kind }) => (kind === 'day-ahead' ? [[toDay(date), price]] : [])),
  );
  const gasDays = new Set(kinded.flatMap(({ date, kind }) => (kind === 'gas-day' ? [toDay(date)] : [])));
  return kinded
    .flatMap((each): SpotPrice[] => {
      const day = toDay(each.date);
      if (each.kind !== 'day-ahead' || isWeekday(day)) return [each];
      const needless = dayAhead.get(fridayBefore(day)) === each.price || gasDays.has(day + 1);
      return needless ? [] : [{ date: toIso(day + 1), price: each.price, kind: 'gas-day' }];
    })
    .sort((a, b) => toDay(a.date) - toDay(b.date));
}
