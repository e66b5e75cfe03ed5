import { z } from 'zod';
import { calendarOf, dayOf, type Day } from '../../case/days';
import { positive } from '../../case/schema/values';
import type { Period } from '../periods';

/** One lot delivers `size`, in the hub's unit: in each month of a product (`lot`), on each day, or in each hour. */
export const lotSchema = z.strictObject({ size: positive, per: z.enum(['lot', 'day', 'hour']) });
export type Lot = z.infer<typeof lotSchema>;

export const EXCHANGE_LOTS = {
  NYMEX: { unit: 'MMBtu', lot: { size: 10_000, per: 'lot' } },
  TTF: { unit: 'MWh', lot: { size: 1, per: 'hour' } },
  NBP: { unit: 'therm', lot: { size: 1_000, per: 'day' } },
} satisfies Record<string, { unit: string; lot: Lot }>;

/** Europe's clocks change early on a month's last Sunday, within the gas day that began at 06:00 on Saturday. */
function clockChangeDay(year: number, month: number): Day {
  const last = dayOf(year, month + 1, 0);
  // Day 3 was a Sunday.
  return last - ((((last - 3) % 7) + 7) % 7) - 1;
}

function hoursOf({ firstDay, lastDay }: Period): number {
  const within = (day: Day): number => Number(firstDay <= day && day <= lastDay);
  let hours = 24 * (lastDay - firstDay + 1);
  for (let year = calendarOf(firstDay).year; year <= calendarOf(lastDay).year; year++) {
    hours += within(clockChangeDay(year, 10)) - within(clockChangeDay(year, 3));
  }
  return hours;
}

/** What one lot of a product delivers over its whole period. */
export function lotVolume({ size, per }: Lot, period: Period): number {
  if (per === 'hour') return size * hoursOf(period);
  if (per === 'day') return size * (period.lastDay - period.firstDay + 1);
  const [first, last] = [calendarOf(period.firstDay), calendarOf(period.lastDay)];
  return size * (12 * (last.year - first.year) + last.month - first.month + 1);
}
