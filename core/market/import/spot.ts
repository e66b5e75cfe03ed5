/** The gas days of a file's spot products, by its market's calendar. */
import { toIso, type Day } from '../../case/days';
import { conventionsByRoll, MARKETS, type Conventions } from '../conventions/markets';
import { packageOf } from '../conventions/packages';
import { isWeekday } from '../conventions/calendar';
import { marketNamedIn } from '../known-hubs';
import type { Period } from '../periods';
import type { SpotPrice } from '../prices';
import type { Entry } from './entries/placing';
import type { Reading } from './reading';

/** Those given, or else of the market that the file names. Only Europe has a Weekend product. */
export function conventionsFor(entries: Entry[], { options, facts }: Reading): Conventions {
  const { conventions, roll, fileName = '' } = options;
  const named = marketNamedIn(facts.hub ?? fileName);
  const european = entries.some(({ delivery }) => delivery?.spot === 'weekend');
  return (facts.conventions ??=
    conventions ?? (named ? MARKETS[named].conventions : conventionsByRoll(roll ?? (european ? 'ice' : undefined))));
}

export function eachGasDay({ firstDay, lastDay }: Period, price: number): SpotPrice[] {
  return Array.from({ length: lastDay - firstDay + 1 }, (_, at) => ({
    date: toIso(firstDay + at),
    price,
    kind: 'gas-day',
  }));
}

/** A price with both of its dates. Days that are not a product of the calendar's are kept one by one. */
export function spotFor(tradeDay: Day, days: Period, price: number, conventions: Conventions): SpotPrice[] {
  const { dayAhead, weekend, lastDay } = packageOf(tradeDay, conventions);
  const are = (period?: Period): boolean => period?.firstDay === days.firstDay && period.lastDay === days.lastDay;
  const date = toIso(tradeDay);
  if (are({ firstDay: tradeDay, lastDay: tradeDay })) return [{ date, price, kind: 'within-day' }];
  if (are(dayAhead)) return [{ date, price, kind: 'day-ahead' }];
  if (are(weekend)) return [{ date, price, kind: 'weekend' }];
  // Until its last business day, a weekend has a forward price.
  return days.firstDay > lastDay && !isWeekday(days.firstDay) ? [] : eachGasDay(days, price);
}
