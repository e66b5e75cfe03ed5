import { SHORT_MONTHS } from '../case/day-words';
import { calendarOf, dayOf, toIso, type Day } from '../case/days';
import { fullYear, LONGEST_LABEL, monthNamed, parseDay, plainText } from './dates';
import { weekdayOf } from './conventions/calendar';

/** A run of delivery days, both ends included. */
export interface Period {
  firstDay: Day;
  lastDay: Day;
}

export const PERIOD_EXAMPLES = 'Jan 27, Q1 27, Summer 27, Winter 27, Cal 27, GY 27, NGF27 or 2027-01-15';

/** The futures exchanges' letters for January to December. */
export const MONTH_CODES = 'fghjkmnquvxz';

/** Only known hubs: any other word in front may change the meaning, as in `Bal Jan 27`. */
export const HUB = /^(ttf|nbp|the|peg|psv|ztp|pvb|cegh|vtp|hh|jkm|aeco)[ _-]+/i;

/** What vendors put around a label without changing its days: `Month Jan 27`, `Q1 27 Base`, `NGF27.NYM`, `Jan 27*`. */
const DECORATION =
  /^(?:\/|(?:month|monat|quarter|quartal|season|saison) )|(?: base(?:load)?| comdty|\.nym| ?\*+)$| season(?= )/gi;

/** Strips that go by a name: the month each starts in, and how many it lasts. */
const STRIPS: [name: RegExp, firstMonth: number, months: number][] = [
  [/^(?:su|ss|sum|summer|so|som|sommer|été|zomer)$/, 4, 6],
  [/^(?:wi|ws|sw|win|wint|winter|hiver)$/, 10, 6],
  [/^(?:cal|calendar|calendaryear|calyear|cy|y|yr|year|jahr|kalenderjahr|kj)$/, 1, 12],
  [/^(?:gy|gasyear|gasyr|gasjahr|gwj|gaswirtschaftsjahr)$/, 10, 12],
];

export function monthsFrom(year: number, month: number, count: number): Period {
  return { firstDay: dayOf(year, month, 1), lastDay: dayOf(year, month + count, 0) };
}

function isoWeek(year: number, week: number): Period | undefined {
  // Week 1 holds 4 January.
  const fourth = dayOf(year, 1, 4);
  const monday = fourth - weekdayOf(fourth) + 7 * (week - 1);
  return calendarOf(monday + 3).year === year ? { firstDay: monday, lastDay: monday + 6 } : undefined;
}

/** The period that a name such as `jan`, `q1`, `win` or `wk5` means in a year. */
function namedPeriod(name: string, yearDigits: string): Period | undefined {
  const year = fullYear(yearDigits);
  if (year === undefined) return undefined;
  const month = monthNamed(name) ?? Number(/^m(0?[1-9]|1[0-2])$/.exec(name)?.[1]);
  if (month > 0) return monthsFrom(year, month, 1);
  const quarter =
    /^(?:q|qtr|quarter|quartal|t|trimestre)0?([1-4])$|^([1-4])(?:st|nd|rd|th)?(?:q|qtr|quarter|quartal)$/.exec(name);
  if (quarter) return monthsFrom(year, 3 * Number(quarter[1] ?? quarter[2]) - 2, 3);
  if (/^(?:h[12]|[12]h)$/.test(name)) return monthsFrom(year, name.includes('1') ? 1 : 7, 6);
  const week = /^(?:w|wk|week|kw)(\d\d?)$/.exec(name);
  if (week) return isoWeek(year, Number(week[1]));
  const strip = STRIPS.find(([pattern]) => pattern.test(name));
  return strip && monthsFrom(year, strip[1], strip[2]);
}

/** `Winter 27/28` or `Win 27/8`: a strip that crosses the new year, with both its years. */
function twoYearStrip(name: string, first: string, second: string): Period | undefined {
  const period = namedPeriod(name, first);
  const lastYear = fullYear(second.length === 1 ? first.slice(0, -1) + second : second);
  return period && lastYear !== fullYear(first) && calendarOf(period.lastDay).year === lastYear ? period : undefined;
}

function singlePeriod(text: string): Period | undefined {
  const day = parseDay(text);
  if (day !== undefined) return { firstDay: day, lastDay: day };
  // Some programs write the month 202704 as 20270400, and others as 202704.0.
  const plain = plainText(text).replace(/^(\d{6})(?:00|\.0)$/, '$1');
  if (/^\d{4}$/.test(plain)) return namedPeriod('cal', plain);
  const yearFirst = /^([mq])[- ](\d{4})-(\d\d?)$/.exec(plain);
  if (yearFirst) return namedPeriod(yearFirst[1] + yearFirst[3], yearFirst[2]);
  const numbered =
    /^(?<year>\d{4})(?:[-/. ]|(?=\d\d$))(?<month>\d\d?)$/.exec(plain) ??
    /^(?<month>\d\d?)[-/. ](?<year>\d{4})$/.exec(plain) ??
    /^(?<month>\d\d)\/(?<year>[2-6]\d)$/.exec(plain);
  if (numbered?.groups) return namedPeriod(`m${numbered.groups.month}`, numbered.groups.year);
  if (/[^-/._'’‘`, \p{L}\d]/u.test(plain)) return undefined;

  const words = plain.match(/\p{L}+|\d+/gu) ?? [];
  if (words.length < 2) return undefined;
  const [first, last] = [words[0] ?? '', words[words.length - 1]];
  // `Q127` and `Q12027` run the quarter into the year.
  const joined = /^([qh][1-4])(\d\d|\d{4})$/.exec(plain);
  return (
    (joined ? namedPeriod(joined[1], joined[2]) : undefined) ??
    namedPeriod(words.slice(0, -1).join(''), last) ??
    // `27-Jan` is how a spreadsheet shows a day, so a month takes only a full year in front.
    (first.length === 4 || monthNamed(last) === undefined ? namedPeriod(words.slice(1).join(''), first) : undefined) ??
    twoYearStrip(words.slice(0, -2).join(''), words[words.length - 2], last)
  );
}

/** Writes out what the first end of a range leaves to the second: `1-15 Jan 27`, `01.01.-15.01.2027`, `Oct-Mar 27/28`. */
function withBothEndsDated(plain: string): string {
  return plain
    .replace(/^(\d\d?) ?- ?(\d\d?)( \p{L}+ \d+)$/u, '$1$3 to $2$3')
    .replace(/^(\d\d?\.\d\d?\.) ?- ?(\d\d?\.\d\d?\.)(\d+)$/, '$1$3 to $2$3')
    .replace(/^(\p{L}+) ?- ?(\p{L}+) ?(\d+)\/(\d+)$/u, '$1 $3 to $2 $4')
    .replace(/^(q[1-4]) ?- ?(q[1-4]) (\d+)$/, '$1 $3 to $2 $3');
}

/** `2027-01-09/10`, `2027-07-31/08-01` or `09/10.01.2027`: a few days, one end of which is written in full. */
function shortRun(plain: string): Period | undefined {
  const { first, last, from, to } =
    (
      /^(?<first>\d{4}-\d\d-\d\d)\/(?:\d\d-)?(?<to>\d\d)$/.exec(plain) ??
      /^(?<from>\d\d?)\.?\/(?<last>\d\d?\.\d\d?\.\d{2,4})$/.exec(plain)
    )?.groups ?? {};
  const known = parseDay(first ?? last ?? '');
  if (known === undefined) return undefined;
  const other = [1, 2, 3, 4]
    .map((days) => (first ? known + days : known - days))
    .find((day) => calendarOf(day).dayOfMonth === Number(to ?? from));
  return other === undefined ? undefined : { firstDay: Math.min(known, other), lastDay: Math.max(known, other) };
}

/** One end of a range, which may be a month's bare code. */
function rangeEnd(text: string): Period | undefined {
  return singlePeriod(text) ?? (/^[a-z]\d\d$/.test(text) ? futuresCode(text)?.period : undefined);
}

/** `Nov27-Mar28`, `X27-H28`, `Apr-Oct 27` or `2027-01-04 to 2027-01-10`. */
function range(text: string): Period | undefined {
  const plain = withBothEndsDated(plainText(text));
  const run = shortRun(plain);
  if (run) return run;
  for (const separator of plain.matchAll(/ (?:to|bis) |\.\.|[-/]/g)) {
    const left = plain.slice(0, separator.index).trim();
    const right = plain.slice(separator.index + separator[0].length).trim();
    const end = rangeEnd(right);
    if (!end) continue;
    const month = monthNamed(left);
    const closing = calendarOf(end.firstDay);
    // Without its own year, the first month shares the last one's; `Nov-Mar 27` could be either of two winters.
    const start = month === undefined ? rangeEnd(left) : monthsFrom(closing.year, month, 1);
    if (!start || start.firstDay > end.firstDay || /^\d{4}$/.test(left) || /^\d{4}$/.test(right)) continue;
    // Both ends are days or neither is: `Apr-27-Sep-27` does not end on `27-Sep-27`.
    const alike = (start.firstDay === start.lastDay) === (end.firstDay === end.lastDay);
    if (alike) return { firstDay: start.firstDay, lastDay: end.lastDay };
  }
  return undefined;
}

/** Whether a label names two periods, as both a strip and a spread are written. */
export function hasTwoLegs(text: string): boolean {
  return parsePeriod(text) !== undefined && !singlePeriod(text) && range(text.replace(HUB, '')) !== undefined;
}

interface ProductPeriod {
  product: string;
  period: Period;
}

/** A futures code such as `NGF27`: its product (`NG`, or none) and its month. */
function futuresCode(text: string): ProductPeriod | undefined {
  const trimmed = text.trim();
  // Mixed case is a misspelt word, such as `Jnu27`, and not a code.
  if (trimmed !== trimmed.toUpperCase() && trimmed !== trimmed.toLowerCase()) return undefined;
  const code = /^([a-z\d]{0,5}) ?([fghjkmnquvxz])(\d\d|\d{4})$/.exec(trimmed.toLowerCase());
  if (!code || /^(?:wk|week)$/.test(code[1] + code[2]) || /^\d+$/.test(code[1]) || singlePeriod(text)) return undefined;
  // In `NGJAN27` the N is not July's letter.
  if (/(?:jan|jun|aug|nov|sum|win)$/.test(code[1] + code[2])) return undefined;
  const period = namedPeriod(`m${MONTH_CODES.indexOf(code[2]) + 1}`, code[3]);
  return period && { product: code[1].toUpperCase(), period };
}

/** Also takes off a gloss that says the same again, as in `NGF27 (Jan '27)`. */
function undecorated(label: string): string {
  const glossed = /^([^()]+)\(([^()]+)\)$/.exec(label);
  if (!glossed) return label.replace(DECORATION, '');
  const [main, gloss] = [parsePeriod(glossed[1].trim()), parsePeriod(glossed[2])];
  return main && gloss && describeDays(main) === describeDays(gloss) ? glossed[1].trim() : label;
}

/** A label that names its product too: `NGF27` or `TTF Q1 27`. */
export function productPeriod(label: string): ProductPeriod | undefined {
  const text = undecorated(label);
  const hub = HUB.exec(text);
  const rest = hub && text.slice(hub[0].length);
  const period = rest && (singlePeriod(rest) ?? range(rest));
  return period ? { product: hub[1].toUpperCase(), period } : futuresCode(text);
}

/** A delivery period as desks write it. Winters and gas years are named for the year in which they start. */
export function parsePeriod(text: string): Period | undefined {
  if (text.length > LONGEST_LABEL) return undefined;
  const bare = undecorated(text);
  return singlePeriod(text) ?? singlePeriod(bare) ?? range(bare) ?? productPeriod(bare)?.period;
}

/** The quarter, season or year, of so many `months`, in which a day lies. Seasons start in April and October. */
export function stripAround(day: Day, months: number): Period {
  const { year, month } = calendarOf(day);
  return monthsFrom(year, month - ((month + (months === 6 ? 2 : 11)) % months), months);
}

export function describeDays({ firstDay, lastDay }: Period): string {
  return firstDay === lastDay ? toIso(firstDay) : `${toIso(firstDay)} to ${toIso(lastDay)}`;
}

const LISTED_RUNS = 4;

/** Days in any order, as their first few runs in words. */
export function listDays(days: Day[]): string {
  const runs: Period[] = [];
  for (const day of [...new Set(days)].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.lastDay === day - 1) run.lastDay = day;
    else runs.push({ firstDay: day, lastDay: day });
  }
  const more = runs.length > LISTED_RUNS ? ` and ${runs.length - LISTED_RUNS} more` : '';
  return runs.slice(0, LISTED_RUNS).map(describeDays).join(', ') + more;
}

/** The usual name of a period, or else its days. `parsePeriod` reads either back. */
export function periodLabel(period: Period): string {
  const { year, month } = calendarOf(period.firstDay);
  const names = [SHORT_MONTHS[month - 1], `Q${Math.ceil(month / 3)}`, 'Summer', 'Winter', 'Cal', 'GY'];
  const digits = year >= 2000 && year < 2070 ? String(year).slice(2) : String(year);
  const name = names.find((candidate) => {
    const named = namedPeriod(candidate.toLowerCase(), digits);
    return named?.firstDay === period.firstDay && named.lastDay === period.lastDay;
  });
  return name === undefined ? describeDays(period) : `${name} ${digits}`;
}

/** The period of the same length that comes next: in months if it is whole months, or else in days. */
export function followingPeriod({ firstDay, lastDay }: Period): Period {
  const [start, next] = [calendarOf(firstDay), calendarOf(lastDay + 1)];
  if (start.dayOfMonth > 1 || next.dayOfMonth > 1)
    return { firstDay: lastDay + 1, lastDay: 2 * lastDay + 1 - firstDay };
  return monthsFrom(next.year, next.month, 12 * (next.year - start.year) + next.month - start.month);
}

export function overlap(a: Period, b: Period): boolean {
  return a.firstDay <= b.lastDay && b.firstDay <= a.lastDay;
}
