/** Products whose days depend on the day on which they are traded. All texts are plain, as `plainText` leaves them. */
import { type Day, endOfMonth, calendarOf } from '../../../case/days';
import type { SpotKind } from '../../prices';
import { dateReadings, monthNamed, plainText } from '../../dates';
import { type Period, parsePeriod, monthsFrom } from '../../periods';
import { weekdayOf, isWeekday } from '../../conventions/calendar';

export interface Relative {
  /** `spot` is gas for today or tomorrow, and `yearless` lacks only its year or decade. */
  kind: 'spot' | 'prompt' | 'balance' | 'rolling' | 'yearless';
  /** For a product whose gas days follow from the market's calendar, which then outranks `on`. */
  spot?: SpotKind;
  /** For a rolling month: 1 is the nearest. */
  nearby?: number;
  /** For a balance that names its period. */
  of?: Period;
  /** `front` is the first day of the nearest month that still trades. */
  on(tradeDay: Day, front: Day): Period | undefined;
}

export type Delivery = Period | Relative;

export const isRelative = (delivery: Delivery): delivery is Relative => 'kind' in delivery;

const days = (firstDay: Day, count: number): Period => ({ firstDay, lastDay: firstDay + count - 1 });
/** `weekday` is 0 for Monday. */
const nextOn = (weekday: number, day: Day): Day => day + 1 + ((weekday + 6 - weekdayOf(day)) % 7);
const toFriday = (day: Day): Period => days(day, Math.max(1, 5 - weekdayOf(day)));
const toMonthEnd = (firstDay: Day): Period => ({ firstDay, lastDay: endOfMonth(firstDay) });

interface Prompt {
  name: RegExp;
  kind: Relative['kind'];
  spot?: SpotKind;
  /** Its first day. Without one, the name needs a date beside it. */
  start?: (tradeDay: Day) => Day | undefined;
  from: (firstDay: Day) => Period;
}

const PROMPTS: Prompt[] = [
  { name: /spot|cash/, kind: 'spot', start: (day) => day, from: (day) => days(day, 1) },
  {
    name: /wd|within[- ]?day|intra[- ]?day|same[- ]day|today/,
    kind: 'spot',
    spot: 'within-day',
    start: (day) => day,
    from: (day) => days(day, 1),
  },
  {
    name: /d\/?a|d\.a\.?|day[- ]?ahead|next[- ]day/,
    kind: 'spot',
    spot: 'day-ahead',
    start: (day) => day + 1,
    from: (day) => days(day, 1),
  },
  {
    name: /w\/?e|w\/?end|wke?n?d|week[- ]?end|wochenende/,
    kind: 'prompt',
    spot: 'weekend',
    start: (day) => nextOn(5, day),
    from: (day) => days(day, 2),
  },
  { name: /sat(?:urday)?|samstag/, kind: 'prompt', start: (day) => nextOn(5, day), from: (day) => days(day, 1) },
  { name: /sun(?:day)?|sonntag/, kind: 'prompt', start: (day) => nextOn(5, day - 1) + 1, from: (day) => days(day, 1) },
  { name: /wdnw|(?:working|wk|week) ?days? next week/, kind: 'prompt', start: (day) => nextOn(0, day), from: toFriday },
  {
    name: /week[- ]?ahead|(?:next|front) week/,
    kind: 'prompt',
    start: (day) => nextOn(0, day),
    from: (day) => days(day, 7),
  },
  {
    name: /bow|bal(?:ance)?[- ]?(?:of[- ])?(?:the )?w(?:ee)?k/,
    kind: 'balance',
    start: (day) => (isWeekday(day + 1) ? day + 1 : undefined),
    from: toFriday,
  },
  {
    name: /bom|(?:bal(?:ance)?|rest|remainder)[- .]*(?:of[- ]?)?(?:the )?(?:m|mo|month)|restmonat|bal(?:ance)?(?: of)?|rest of|m ?\+? ?0|month ?\+? ?0/,
    kind: 'balance',
    start: (day) => (day < endOfMonth(day) ? day + 1 : undefined),
    from: toMonthEnd,
  },
  { name: /day|daily|tag/, kind: 'prompt', from: (day) => days(day, 1) },
  { name: /week|weekly|woche/, kind: 'prompt', from: (day) => days(day, 7) },
];
const PROMPT_FORMS = PROMPTS.map(({ name }) => new RegExp(`^(?:${name.source})(?:$|[ :(-]+(.*?)\\)?$)`));

/** A day written without its year, `17/03` or `Mar 17`, is the one nearest to the trade date. */
function dayNear(text: string, near: Day): Day | undefined {
  const separator = /[-/.]/.exec(text)?.[0] ?? ' ';
  const { year } = calendarOf(near);
  return [year - 1, year, year + 1]
    .flatMap((candidate) => {
      const { dmy, mdy } = dateReadings(`${text.replace(/\.$/, '')}${separator}${candidate}`);
      return [dmy ?? [], mdy ?? []].flat();
    })
    .sort((a, b) => Math.abs(a - near) - Math.abs(b - near))[0];
}

function promptWith({ kind, spot, start, from }: Prompt, rest: string | undefined): Delivery | undefined {
  const startingOn = (day: Day | undefined): Period | undefined => (day === undefined ? undefined : from(day));
  if (!rest) return start && { kind, spot, on: (day) => startingOn(start(day)) };
  const named = parsePeriod(rest);
  if (named && named.firstDay === named.lastDay) return from(named.firstDay);
  const wholeMonths =
    named && calendarOf(named.firstDay).dayOfMonth === 1 && named.lastDay === endOfMonth(named.lastDay);
  if (named && !wholeMonths) return named;
  if (named && kind === 'balance') {
    const on = (day: Day): Period => ({ firstDay: Math.max(day + 1, named.firstDay), lastDay: named.lastDay });
    return { kind, of: named, on };
  }
  return dayNear(rest, 0) === undefined ? undefined : { kind: 'yearless', on: (day) => startingOn(dayNear(rest, day)) };
}

/** `DA`, `Weekend`, `BoM`, and the same with their days: `BoM 18 Mar-27`, `Day 17/03`, `Balance of month March 2027`. */
export function promptNamed(text: string): Delivery | undefined {
  for (const [at, form] of PROMPT_FORMS.entries()) {
    const match = form.exec(text);
    const delivery = match && promptWith(PROMPTS[at], match[1]);
    if (delivery) return delivery;
  }
  return undefined;
}

/** `Apr`, `Q3` or `Winter` with no year is the next to start. The month under way could be either, so has no days. */
export function yearlessNamed(text: string): Relative | undefined {
  const inYear = (year: number): Period | undefined => parsePeriod(`${text} ${year}`);
  if (!/^(?:\p{L}{3,9}|q[1-4])$/u.test(text) || !inYear(2000) || /^(?:cal|year)/.test(text)) return undefined;
  const on = (day: Day): Period | undefined => {
    const { year, month } = calendarOf(day);
    return monthNamed(text) === month
      ? undefined
      : [year, year + 1].map(inYear).find((period) => period && period.firstDay > day);
  };
  return { kind: 'prompt', on };
}

export function isPromptName(text: string): boolean {
  const plain = plainText(text);
  return PROMPT_FORMS.some((form) => form.test(plain) && !form.exec(plain)?.[1]);
}

/** Each strip: how many months it lasts, how many lie between two starts, and a month in which one starts. */
const STRIPS: [name: RegExp, months: number, every: number, startsIn: number][] = [
  [/^(?:m|ma|mo|mth|months?|monat|c|f|fut|futures?|contract|nearby|position|generic)$/, 1, 1, 1],
  [/^(?:q|qa|qtr|quarters?|quartal)$/, 3, 3, 1],
  [/^(?:s|sa|sea|seas|seasons?|saison)$/, 6, 6, 4],
  [/^(?:sum|summer|sommer)$/, 6, 12, 4],
  [/^(?:win|winter)$/, 6, 12, 10],
  [/^(?:y|ya|yr|years?|cal|cy|calendar(?: year)?|jahr)$/, 12, 12, 1],
  [/^(?:gy|gas ?year|gasjahr)$/, 12, 12, 10],
];

/** The strip of that name which is `ahead` places from now, 1 being the nearest that still trades. */
export function rolling(name: string, ahead: number): Relative | undefined {
  const strip = STRIPS.find(([pattern]) => pattern.test(name));
  if (!strip || ahead < 1) return undefined;
  const [, months, every, startsIn] = strip;
  const on = (_: Day, front: Day): Period => {
    const { year, month } = calendarOf(front);
    return monthsFrom(year, month + ((startsIn - month + 12) % every) + every * (ahead - 1), months);
  };
  return { kind: 'rolling', nearby: months === 1 ? ahead : undefined, on };
}

const ORDINALS = ['first', 'second', 'third', 'fourth'];

/** `M+1`, `Front quarter`, `2nd month`, `Contract 3`, `D+2`. `Q1` and `M2` count only where the labels are `numbered` from 1. */
export function rollingNamed(text: string, numbered: boolean): Relative | undefined {
  const [, name, plus, digits] = /^([a-z]+(?: year)?)[ ._#-]*(\+ ?)?(\d{1,3})$/.exec(text) ?? [];
  const ahead = Number(digits);
  if (plus && /^(?:d|day|tag)$/.test(name))
    return {
      kind: ahead < 2 ? 'spot' : 'prompt',
      spot: ahead === 0 ? 'within-day' : undefined,
      on: (day) => days(day + ahead, 1),
    };
  if (plus && /^(?:w|wk|week|woche)$/.test(name))
    return { kind: 'prompt', on: (day) => days(nextOn(0, day) + 7 * (ahead - 1), 7) };
  if (name) return plus || numbered || /^(?:contract|nearby)$/.test(name) ? rolling(name, ahead) : undefined;

  const nearest = /^(?:front|prompt|next|near)[- ]?([a-z]{3,})$|^([a-z]{3,}?)[- ]?ahead$|^([mqsy])a$/.exec(text);
  if (nearest) return rolling(nearest[1] ?? nearest[2] ?? nearest[3], 1);
  const counted =
    /^(?:(\d{1,3})(?:st|nd|rd|th)?|(first|second|third|fourth))[- ]?([a-z]+)(?:[- ](?:ahead|forward|out))?$/.exec(text);
  if (!counted || (counted[3].length === 1 && counted[3] !== 'm')) return undefined;
  return rolling(counted[3], counted[1] ? Number(counted[1]) : ORDINALS.indexOf(counted[2]) + 1);
}
