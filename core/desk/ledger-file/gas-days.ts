/** Which gas day each row of a file of flows is for. */
import type { Day } from '../../case/days';
import { inputError } from '../../case/problem';
import { MINUTES_A_DAY } from '../../market/import/cells/clock';
import { splitStamp } from '../../market/import/cells/times';
import { quoted, remembering, type Row } from '../../market/import/reading';
import type { Delivered } from './amounts';
import type { Column } from './roles';
import type { LedgerSheet } from './sheet';
import { volumeUnitIn, volumeUnitNamed } from './volume-units';

const SHORTEST_DAY_HOURS = 23;
const ZONE = /:\d\d(?:\.\d+)? ?(?:(Z|UTC|GMT)|([+-])(\d\d):?(\d\d)?)$/i;

const clockIn = remembering(
  (timeZone: string) => new Intl.DateTimeFormat('en-GB', { timeZone, hour: 'numeric', hourCycle: 'h23' }),
);

/** Times are minutes since 1970. The markets' clocks differ from UTC by whole hours. */
function localTime(utc: number, timeZone: string): number {
  const ahead = Number(clockIn(timeZone).format(60_000 * utc)) - (Math.floor(utc / 60) % 24);
  return utc + 60 * (((ahead + 36) % 24) - 12);
}

interface Stamp {
  day: Day;
  /** As written. Absent for a bare date. */
  minute?: number;
  /** Minutes since 1970 on the market's clock. */
  local: number;
}

function stampOf(sheet: LedgerSheet, row: Row, dates: Column, times?: Column): Stamp {
  const day = sheet.day(row, dates);
  const text = sheet.text(row, times ?? dates);
  const counted = times && /^\d\d?$/.test(text);
  const minute = counted
    ? 60 * Number(text)
    : times && /^0[.,]\d+$/.test(text)
      ? Math.round(MINUTES_A_DAY * Number(text.replace(',', '.')))
      : splitStamp(text).minute;
  if (times && minute === undefined) throw sheet.refusal(row, times, ', but a time of day is needed');
  const [zoned, , sign, hours = '0', minutes = '0'] =
    (/\d - ?\d|^\d\d?:\d\d-/.test(text) ? null : ZONE.exec(text)) ?? [];
  const written = MINUTES_A_DAY * day + (minute ?? 0);
  if (!zoned && !/\b(?:utc|gmt)\b/i.test((times ?? dates).caption.replaceAll('_', ' ')))
    return { day, minute, local: written };
  const utc = written - (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes));
  return { day, minute, local: localTime(utc, sheet.target.conventions.gasDayStart.timeZone) };
}

/** Whether the early hours belong to the gas day before the date that is written. */
function isByCalendar(sheet: LedgerSheet, stamps: Stamp[], dates: Column, times?: Column): boolean {
  const { reading, target } = sheet;
  const { hour } = target.conventions.gasDayStart;
  const early = stamps.filter(({ local }) => local % MINUTES_A_DAY < 60 * hour);
  const daily = new Set(stamps.map(({ day }) => day)).size === stamps.length;
  const counted = times?.values.every((value) => /^\d+$/.test(value));
  const doubtful = early.length > 0 && (counted || (daily && stamps.length > 1 && early.length === stamps.length));
  const evident = times && /gas/.test(dates.words) ? 'gas-days' : doubtful ? undefined : 'calendar';
  const answer = reading.ask({
    option: 'dates',
    subject: 'Dates',
    prompt: `A gas day starts at ${String(hour).padStart(2, '0')}:00. What are the dates in ${quoted(dates.name)}?`,
    choices: [
      { value: 'gas-days', label: 'Gas days', hint: 'each row is for the gas day written' },
      { value: 'calendar', label: 'Calendar days', hint: 'earlier hours belong to the gas day before' },
    ],
    answer: reading.answers.dates ?? reading.remembered.dates ?? evident,
  });
  return answer === 'calendar';
}

/** How long each row lasts where a day has several, which matters only for a rate such as MW. */
function hoursOfRows(sheet: LedgerSheet, stamps: Stamp[], days: Day[]): number {
  const gaps = stamps.flatMap(({ local }, at) =>
    at > 0 && days[at] === days[at - 1] ? Math.abs(local - stamps[at - 1].local) : [],
  );
  const steps = [...new Set(gaps)].filter((gap) => gap > 0 && gap < 60 * SHORTEST_DAY_HOURS).sort((a, b) => a - b);
  const units = [
    ...sheet.all('volume', 'in', 'out').map(({ caption }) => volumeUnitIn(caption)),
    ...[...(sheet.column('unit')?.values ?? []), sheet.reading.answers.unit ?? ''].map((text) => volumeUnitNamed(text)),
  ];
  // The clocks go forward by an hour once a year.
  if (units.some((unit) => unit?.per) && steps.some((gap) => gap !== steps[0] && gap !== steps[0] + 60)) {
    throw inputError(
      'The volumes are rates, but the times are not evenly spaced. Give a row for each hour, or volumes of energy.',
    );
  }
  return (steps[0] ?? 60) / 60;
}

export function gasDaysOf(sheet: LedgerSheet): Delivered[] {
  const { rows, target } = sheet;
  const [dates] = sheet.all('gas-day');
  const [times, ends] = [sheet.column('time'), sheet.column('end')];
  const stamps = rows.map((row) => stampOf(sheet, row, dates, times));
  const untimed = stamps.every(({ minute }) => !minute);
  const atMidnight = stamps.every(({ local }) => local % MINUTES_A_DAY === 0);
  // Hours that are counted up to 24, or headed so, are named for their end.
  const ending = /ending|^he$/.test((times ?? dates).words) || stamps.some(({ minute }) => minute === MINUTES_A_DAY);
  const opens = 60 * target.conventions.gasDayStart.hour + Number(ending);
  const shifted = !untimed && !atMidnight && isByCalendar(sheet, stamps, dates, times);
  const days = stamps.map(({ day, local }) => {
    if (shifted) return Math.floor((local - opens) / MINUTES_A_DAY);
    return atMidnight ? local / MINUTES_A_DAY : day;
  });
  const long = ends && rows.find((row, at) => sheet.day(row, ends) > days[at] + 1);
  if (ends && long) throw sheet.refusal(long, ends, ', so the row spans several gas days. Give a row for each');
  const hourly = !untimed && new Set(stamps.map(({ local }) => local)).size > new Set(days).size;
  const spans = rows.map((row, at) => {
    const hours = ends && !untimed ? (stampOf(sheet, row, ends).local - stamps[at].local) / 60 : 0;
    return hours > 0 && hours < SHORTEST_DAY_HOURS ? hours : undefined;
  });
  const usual = hourly && spans.every((hours) => hours === undefined) ? hoursOfRows(sheet, stamps, days) : undefined;
  return rows.map((row, at) => ({ row, days: { firstDay: days[at], lastDay: days[at] }, hours: spans[at] ?? usual }));
}
