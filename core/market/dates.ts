import { calendarOf, dayOf, type Day } from '../case/days';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** English and German, then French, Dutch, Spanish and Italian where they differ. */
const MONTH_NAMES = [
  'jan january januar jän jänner janv janvier januari ene enero gen gennaio',
  'feb february februar fév févr février februari febrero febbraio',
  'mar march mär märz maerz mrz marz mars mrt maart marzo',
  'apr april avr avril abr abril aprile',
  'may mai mei mayo mag maggio',
  'jun june juni juin junio giu giugno',
  'jul july juli jly juil juillet julio lug luglio',
  'aug august août augustus ago agosto',
  'sep sept september septembre septiembre set settembre',
  'oct october okt oktober octobre octubre ott ottobre',
  'nov november novembre noviembre',
  'dec december dez dezember déc décembre dic diciembre dicembre',
];
const MONTHS = new Map(MONTH_NAMES.flatMap((names, at) => names.split(' ').map((name) => [name, at + 1] as const)));

const WEEKDAY =
  /^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|mo|di|mi|do|fr|sa|so|\p{L}+tag|mittwoch)[.,]* /u;
const TIME_OF_DAY =
  /(?:t|,? )\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?|uhr)? ?(?:z|[a-z]{2,4})? ?(?:[+-]\d{2}(?::?\d{2})?)?$/;

/** An hour may be written with its end: `01.04.2027 06:00 - 01.04.2027 07:00`. A whole gas day ends as it starts. */
const INTERVAL_END = /(?<=(\d\d:\d\d)) - (?:[\d./-]{8,10} )?(?!\1)\d\d:\d\d$/;
/** `15:59 CT 15 Mar 2027` and `Mar 15 00:00:00 2027`. */
const TIME_BEFORE_YEAR =
  /^\d\d?:\d\d(?::\d\d)? (?:[cemp][sd]?t |gmt |utc )?| \d\d:\d\d:\d\d(?: [a-z]{3,4})?(?= \d{4}$)/;

/** No date or period is longer, so longer text need not be examined. */
export const LONGEST_LABEL = 80;

/** Lower case, with plain hyphens and single spaces. */
export function plainText(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[‐-―−]/g, '-')
    .replace(/\s+/g, ' ')
    .trim();
}

/** From 1, for a lower-case name. */
export function monthNamed(name: string): number | undefined {
  return MONTHS.get(name);
}

/** Two digits mean 1970 to 2069. */
export function fullYear(digits: string): number | undefined {
  const year = Number(digits);
  if (/^\d\d$/.test(digits)) return year + (year < 70 ? 2000 : 1900);
  return /^(19|20|21)\d\d$/.test(digits) ? year : undefined;
}

function calendarDay(yearDigits: string, month: number | undefined, dayDigits: string): Day | undefined {
  const year = /^(18|22)\d\d$/.test(yearDigits) ? Number(yearDigits) : fullYear(yearDigits);
  if (year === undefined || month === undefined || dayDigits.length > 2) return undefined;
  const day = dayOf(year, month, Number(dayDigits));
  return calendarOf(day).month === month ? day : undefined;
}

/** The day that a text means under each order of its parts; none where it is no date. */
export type DateReadings = Record<DateOrder, Day | undefined>;

export function inAnyOrder(day: Day | undefined): DateReadings {
  return { dmy: day, mdy: day, ymd: day };
}

/** Reads `2027-04-01`, `20270401`, `1/4/27`, `01.04.2027`, `1-Apr-27` and `Thu, April 1st, 2027 06:00`. */
export function dateReadings(text: string): DateReadings {
  if (text.length > LONGEST_LABEL) return inAnyOrder(undefined);
  const bare = plainText(text)
    .replace(WEEKDAY, '')
    .replace(INTERVAL_END, '')
    .replace(TIME_OF_DAY, '')
    .replace(TIME_BEFORE_YEAR, '')
    .replace(/(?<=\d)(?:st|nd|rd|th)\b/, '');
  const parts =
    /^(\d{4})(\d\d)(\d\d)$/.exec(bare) ??
    /^(\d{1,4})([-/.])\s?(?:\d{1,2})\2\s?(?:\d{1,4})\.?$/.exec(bare)?.[0].match(/(\d+)\D+(\d+)\D+(\d+)/);
  if (parts) {
    const [, first, second, third] = parts;
    const ymd = calendarDay(first, Number(second), third);
    if (first.length > 2) return inAnyOrder(ymd);
    return { dmy: calendarDay(third, Number(second), first), mdy: calendarDay(third, Number(first), second), ymd };
  }
  const nameInside = /^(\d{1,4})[-/. ]*(\p{L}+)[-/., ]*(\d{1,4})$/u.exec(bare);
  if (nameInside) {
    const [, first, name, last] = nameInside;
    const [year, day] = first.length === 4 ? [first, last] : [last, first];
    return inAnyOrder(calendarDay(year, monthNamed(name), day));
  }
  const nameFirst = /^(\p{L}+)[-/. ]*(\d{1,2})[-/., ]+(\d{2,4})$/u.exec(bare);
  return inAnyOrder(nameFirst ? calendarDay(nameFirst[3], monthNamed(nameFirst[1]), nameFirst[2]) : undefined);
}

/** The day, if the text can mean only one. Nobody who writes dots puts the month first. */
export function parseDay(text: string): Day | undefined {
  const { dmy, mdy } = dateReadings(text);
  if (dmy === undefined) return mdy;
  return mdy === undefined || mdy === dmy || text.includes('.') ? dmy : undefined;
}
