import { SHORT_MONTHS } from '../../../core/case/day-words';
import type { IsoDay } from '../../../core/case/days';

/** `2027-04` or `2027-04-01` as desks write the month: Apr 27. */
export function formatMonth(month: IsoDay): string {
  return `${SHORT_MONTHS[Number(month.slice(5, 7)) - 1]} ${month.slice(2, 4)}`;
}

/** An ISO timestamp in the user's time zone: 2027-04-01 14:05. */
export function formatTimestamp(timestamp: string): string {
  const moment = new Date(timestamp);
  const local = new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace('T', ' ');
}
