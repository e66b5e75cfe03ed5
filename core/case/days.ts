/** A calendar day as users write it: `2027-04-01`. No time, no zone. */
export type IsoDay = string;
/** A calendar day as a count of days from 1970-01-01. */
export type Day = number;

const MILLISECONDS_PER_DAY = 86_400_000;

/** `month` runs from 1. Months and days past the end roll over, and day 0 is the last of the month before. */
export function dayOf(year: number, month: number, dayOfMonth: number): Day {
  return Date.UTC(year, month - 1, dayOfMonth) / MILLISECONDS_PER_DAY;
}

export function toDay(text: IsoDay): Day {
  return dayOf(Number(text.slice(0, 4)), Number(text.slice(5, 7)), Number(text.slice(8, 10)));
}

export function toIso(day: Day): IsoDay {
  return new Date(day * MILLISECONDS_PER_DAY).toISOString().slice(0, 10);
}

export function isIsoDay(text: string): boolean {
  return /^[12]\d{3}-\d{2}-\d{2}$/.test(text) && toIso(toDay(text)) === text;
}

export function calendarOf(day: Day): { year: number; month: number; dayOfMonth: number } {
  const date = new Date(day * MILLISECONDS_PER_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, dayOfMonth: date.getUTCDate() };
}

/** The day's month as `2027-04`. */
export function monthOf(day: Day): string {
  return toIso(day).slice(0, 7);
}

export function endOfMonth(day: Day): Day {
  const { year, month } = calendarOf(day);
  return dayOf(year, month + 1, 0);
}
