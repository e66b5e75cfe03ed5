import { endOfMonth, toDay, toIso, calendarOf, type Day, type IsoDay } from '../case/days';
import type { Fee } from '../case/schema';
import type { DaySpan } from './term';
import { movedStart } from './years';

export interface Payment {
  day: Day;
  amount: number;
}

interface Charged {
  firstDay: IsoDay;
  lastDay: IsoDay;
  fee?: Fee;
}

/** The period that a day's fee accrues over. A year runs from an anniversary of the first day; a month is the calendar's. */
function periodOf(day: Day, per: Fee['per'], { firstDay, lastDay }: Charged): DaySpan {
  if (per === 'term') return { firstDay: toDay(firstDay), lastDay: toDay(lastDay) };
  if (per === 'month') return { firstDay: day + 1 - calendarOf(day).dayOfMonth, lastDay: endOfMonth(day) };
  const years = calendarOf(day).year - calendarOf(toDay(firstDay)).year;
  const whole = movedStart(firstDay, years) > toIso(day) ? years - 1 : years;
  return { firstDay: toDay(movedStart(firstDay, whole)), lastDay: toDay(movedStart(firstDay, whole + 1)) - 1 };
}

/** The fee for the term's days from `from` to `to`, undiscounted: each month's share, on the month's last day. */
export function feePayments(terms: Charged, from: IsoDay, to = terms.lastDay): Payment[] {
  const { fee } = terms;
  if (!fee) return [];
  const last = Math.min(toDay(to), toDay(terms.lastDay));
  const paid = new Map<Day, number>();
  for (let day = Math.max(toDay(from), toDay(terms.firstDay)); day <= last;) {
    const period = periodOf(day, fee.per, terms);
    const payday = endOfMonth(day);
    const next = Math.min(last, payday, period.lastDay) + 1;
    paid.set(payday, (paid.get(payday) ?? 0) + (fee.amount * (next - day)) / (period.lastDay - period.firstDay + 1));
    day = next;
  }
  return [...paid].map(([day, amount]) => ({ day, amount }));
}

/** Today's worth of the fee for the days from the valuation date on. */
export function presentFee(terms: Charged, discounting: { valuationDay: Day; factor(day: Day): number }): number {
  const payments = feePayments(terms, toIso(discounting.valuationDay));
  return payments.reduce((sum, { day, amount }) => sum + amount * discounting.factor(day), 0);
}
