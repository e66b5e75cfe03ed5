import { isIsoDay, toDay, toIso, type Day, type IsoDay } from '../case/days';
import { LIMITS } from '../case/limits';
import type { AsianTerms, Fixing } from '../case/schema';
import type { SpotPrice } from '../market/prices';
import { isWeekday } from '../market/conventions/calendar';
import { datesOf, type IdleTerm } from './idle';
import { movedDay, movedSpan } from './years';

const PATTERNS = ['all', 'weekdays'] as const;
export type FixingDays = (typeof PATTERNS)[number];

/** A fixing for each such day of the window, keeping the weights and prices already typed; undefined if there is none. */
export function listFixings({ firstDay, lastDay, fixings = [] }: AsianTerms, days: FixingDays): Fixing[] | undefined {
  if (!isIsoDay(firstDay) || !isIsoDay(lastDay)) return undefined;
  const typed = new Map(fixings.map((fixing) => [fixing.date, fixing]));
  const length = Math.min(toDay(lastDay) - toDay(firstDay) + 1, LIMITS.datedRows);
  const listed = Array.from({ length }, (_, at) => toIso(toDay(firstDay) + at))
    .filter((date) => days === 'all' || isWeekday(toDay(date)))
    .map((date) => typed.get(date) ?? { date });
  return listed.length > 0 ? listed : undefined;
}

/** Past fixings without a price take their day's spot price. A weekend without one takes Friday's; a weekday stays without. */
export function withPastFixings(terms: AsianTerms, spot: SpotPrice[], valuationDate: IsoDay): AsianTerms {
  if (terms.firstDay >= valuationDate) return terms;
  const prices = new Map(spot.map(({ date, price }) => [toDay(date), price]));
  const priceOn = (day: Day): number | undefined => prices.get(day) ?? (isWeekday(day) ? undefined : priceOn(day - 1));
  const listed = terms.fixings ?? listFixings(terms, 'all') ?? [];
  const fixings = listed.map((fixing) => {
    const price = fixing.date < valuationDate && fixing.price === undefined ? priceOn(toDay(fixing.date)) : undefined;
    return price === undefined ? fixing : { ...fixing, price };
  });
  return fixings.some((fixing, at) => fixing !== listed[at]) ? { ...terms, fixings } : terms;
}

/** Prices stay behind, as they are another year's. A list of every day or every weekday is listed afresh. */
export function movedAsian(terms: AsianTerms, years: number): AsianTerms {
  const { fixings, ...moved } = movedSpan(terms, years);
  if (!fixings) return moved;
  const pattern = PATTERNS.find((days) => {
    const listed = listFixings(terms, days);
    return (
      listed?.length === fixings.length && listed.every((each) => fixings.includes(each) && (each.weight ?? 1) === 1)
    );
  });
  if (pattern) return { ...moved, fixings: listFixings(moved, pattern) };
  // 28 and 29 February can fall on one day.
  const weights = new Map<IsoDay, number>();
  for (const { date, weight = 1 } of fixings) {
    const day = movedDay(date, years);
    weights.set(day, (weights.get(day) ?? 0) + weight);
  }
  return { ...moved, fixings: [...weights].map(([date, weight]) => (weight === 1 ? { date } : { date, weight })) };
}

/** Listed fixings that stop short of the window's ends by their own longest interval, as after the window was moved. */
export function idleWindow(terms: AsianTerms): IdleTerm[] {
  const days = (terms.fixings ?? []).map(({ date }) => toDay(date)).sort((a, b) => a - b);
  if (days.length === 0) return [];
  const [first, last] = [days[0], days[days.length - 1]];
  const interval = days.reduce((longest, day, at) => Math.max(longest, day - (days[at - 1] ?? day)), 1);
  // One fixing on the last day is a European option, whenever its window opens.
  const lateStart = days.length > 1 && first - toDay(terms.firstDay) >= interval;
  if (!lateStart && toDay(terms.lastDay) - last < interval) return [];
  const listed = datesOf({ firstDay: toIso(first), lastDay: toIso(last) });
  const message = `contract.fixings cover only ${listed}: the rest of the window, ${datesOf(terms)}, is not in the average.`;
  return [{ field: 'contract.fixings', message, warns: true }];
}
