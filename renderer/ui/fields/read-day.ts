import { isIsoDay, toIso } from '../../../core/case/days';
import { dateReadings, parseDay } from '../../../core/market/dates';

/** A typed day as year-month-day, if it can mean only one. Any other text comes back as it is. */
export function tidyDay(typed: string): string {
  // In 27-04-01 either end could be the year.
  const day = /\d{4}|[\p{L}.]/u.test(typed) ? parseDay(typed) : undefined;
  return day === undefined ? typed : toIso(day);
}

/** Why the text is no day, nor will become one on leaving the field. */
export function dayError(typed: string): string | undefined {
  if (typed === '' || isIsoDay(tidyDay(typed))) return undefined;
  const { dmy, mdy } = dateReadings(typed);
  return dmy !== undefined && mdy !== undefined && dmy !== mdy
    ? `Type ${toIso(dmy)} or ${toIso(mdy)}: this could be either.`
    : 'Not a calendar day. Write it like 2027-04-01.';
}
