/** Which gas days trade on which business day. */
import { endOfMonth, type Day } from '../../case/days';
import type { Period } from '../periods';
import { nextBusinessDay, previousBusinessDay, type Calendar } from './calendar';
import { businessDaysOf, type Conventions } from './markets';

/** The gas days that trade on one business day. */
export interface Package extends Period {
  /** The days that the day-ahead price is for: all of them, where the market has one price for the package. */
  dayAhead: Period;
  /** The days before the next business day, if there are any. */
  weekend?: Period;
}

function lastDayOf(tradeDay: Day, { packages }: Conventions, trades: Calendar): Day {
  const next = nextBusinessDay(tradeDay, trades);
  // Where the package after this one would span two months, its days in the old month join this one.
  const monthEnd = endOfMonth(next + 1);
  return packages === 'single' && monthEnd < nextBusinessDay(next, trades) ? monthEnd : next;
}

/** `trades` replaces the market's calendar, as a history's own dates do. A closed day gives what is left of the last package. */
export function packageOf(tradeDay: Day, conventions: Conventions, trades = businessDaysOf(conventions)): Package {
  const before = lastDayOf(previousBusinessDay(tradeDay, trades), conventions, trades);
  const firstDay = (trades(tradeDay) ? before : tradeDay) + 1;
  const lastDay = lastDayOf(tradeDay, conventions, trades);
  const next = nextBusinessDay(tradeDay, trades);
  return {
    firstDay,
    lastDay,
    dayAhead: { firstDay: conventions.packages === 'single' ? firstDay : next, lastDay },
    ...(firstDay < next && { weekend: { firstDay, lastDay: next - 1 } }),
  };
}

/** The business day whose package holds a gas day. */
export function tradeDayOf(gasDay: Day, conventions: Conventions, trades = businessDaysOf(conventions)): Day {
  const eve = previousBusinessDay(gasDay, trades);
  const before = previousBusinessDay(eve, trades);
  return gasDay <= lastDayOf(before, conventions, trades) ? before : eve;
}
