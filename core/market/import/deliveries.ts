/** The days that one trade date's quotes deliver on. A bare date may be a day, a month or the start of a tenor. */
import { calendarOf, endOfMonth, toIso, type Day } from '../../case/days';
import { describeDays, hasTwoLegs, monthsFrom, type Period } from '../periods';
import type { ResolvedQuote } from '../quotes';
import { weekdayOf } from '../roll';
import type { Delivered, Entry } from './entries';
import { groupedBy, quoted, remembering, type Reading, type Row } from './reading';
import { isRelative, type Relative } from './relative';
import { statedSpans } from './tenors';

export interface RowQuote extends ResolvedQuote {
  row: Row;
  /** How it was named, if not by its days. */
  kind?: Relative['kind'];
}

/** An entry that names its days outright. */
interface Written extends Period {
  entry: Entry;
}

/** What is known of the day on which a curve was quoted. */
export interface TradeDay {
  day?: Day;
  /** The first day of its nearest month. */
  front?: Day;
}

type Account = Pick<Reading, 'notes' | 'skip'>;

export const NEEDS_TRADE_DATE = 'Its days depend on the trade date, which the file does not give.';

const MIDNIGHT_IN_UTC = /[T ]2[23]:00(?::00(?:\.0+)?)? ?(?:Z|UTC|GMT|\+00(?::?00)?)$/i;
/** Of the lowest outright price. */
const SPREAD_SHARE = 0.5;

const isOneDay = ({ firstDay, lastDay }: Period): boolean => firstDay === lastDay;
const opensMonth = (day: Day): boolean => calendarOf(day).dayOfMonth === 1;

function monthAround(day: Day): Period {
  const { year, month } = calendarOf(day);
  return monthsFrom(year, month, 1);
}

/** Which of the dates stand for their months, with a note that says why. */
function monthMarks(days: Day[], namedMonths: Set<Day>, reading: Account): Day[] {
  // Beside `Jan 27`, a date of 1 January is that one day.
  const isFirst = (day: Day): boolean => opensMonth(day) && !namedMonths.has(day);
  const firsts = days.length > 0 && days.every(isFirst);
  if (firsts || (days.length > 2 && days.every((day) => opensMonth(day + 1)))) {
    reading.notes.push(
      `Every date is the ${firsts ? 'first' : 'last'} of a month, so each stands for its whole month.`,
    );
    return days;
  }
  const lastSingleDay = days.reduce((last, day) => (isFirst(day) ? last : Math.max(last, day)), -Infinity);
  const later = days.filter((day) => day > lastSingleDay);
  if (new Set(later).size > 1) {
    reading.notes.push(
      `After ${toIso(lastSingleDay)} every date is the first of a month, so each stands for its whole month.`,
    );
    return later;
  }
  if (days.length > 1 && new Set(days.map(endOfMonth)).size === days.length) {
    reading.notes.push(
      `Dates such as ${toIso(days[0])} are read as single days, though no two are in one month. If they stand for months, ` +
        'write them like Jan 2027: a spreadsheet turns a typed Jan 27 into 27 January.',
    );
  }
  return [];
}

/** One column: labels mean what they say, and a date means a day unless it starts a stated tenor or marks a month. */
function fromOneColumn(periods: Written[], reading: Account): Period[] {
  const months = periods.flatMap(({ entry, firstDay, lastDay }) =>
    entry.months && lastDay - firstDay < 31 ? [entry.months] : [],
  );
  const spans =
    months.length === periods.length
      ? statedSpans(
          periods.map(({ firstDay }) => firstDay),
          months,
        )
      : undefined;
  if (spans?.every(({ lastDay }, at) => lastDay >= periods[at].lastDay)) {
    if (spans.some(({ lastDay }, at) => lastDay > periods[at].lastDay)) {
      reading.notes.push('Each date is read as the start of the tenor that its row names.');
    }
    return spans;
  }
  const days = periods.filter(isOneDay).map(({ firstDay }) => firstDay);
  if (days.length === 0) return periods;
  const named = new Set(
    periods
      .filter((period) => period.lastDay === endOfMonth(period.firstDay))
      .filter((period) => !isOneDay(period))
      .map(({ firstDay }) => firstDay),
  );
  const marks = new Set(monthMarks(days, named, reading));
  return periods.map((period) =>
    isOneDay(period) && marks.has(period.firstDay) ? monthAround(period.firstDay) : period,
  );
}

/** Start and end columns. Exchanges often give as the end the morning on which delivery stops. */
function fromTwoColumns(periods: Period[], reading: Account): Period[] {
  const starts = new Set(periods.map(({ firstDay }) => firstDay));
  const onFirsts = periods.every(({ firstDay, lastDay }) => opensMonth(firstDay) && opensMonth(lastDay));
  const count = (test: (period: Period) => boolean): number => periods.filter(test).length;
  const touching = count(({ lastDay }) => starts.has(lastDay));
  // From January to March, and then from April: the end names the last month.
  const endsInLastMonth =
    periods.some(isOneDay) ||
    (count(({ lastDay }) => starts.has(endOfMonth(lastDay) + 1)) > touching &&
      periods.every(({ firstDay, lastDay }) => lastDay - firstDay > 31));
  if (onFirsts && periods.length > 1 && endsInLastMonth) {
    reading.notes.push('Every date is the first of a month, so each stands for its whole month.');
    return periods.map(({ firstDay, lastDay }) => ({ firstDay, lastDay: endOfMonth(lastDay) }));
  }
  const exclusive = count(
    ({ firstDay, lastDay }) => starts.has(lastDay) || (opensMonth(firstDay) && opensMonth(lastDay)),
  );
  const inclusive = count(({ lastDay }) => starts.has(lastDay + 1));
  if (periods.some(isOneDay) || exclusive <= inclusive) return periods;
  reading.notes.push('Periods end on the day on which the next ones start, so the end date is not a delivery day.');
  return periods.map(({ firstDay, lastDay }) => ({ firstDay, lastDay: lastDay - 1 }));
}

/** `Oct27/Mar28` may be a strip or a spread. A spread's price is a difference, far below the outright prices. */
export function withoutSpreads(entries: Entry[], reading: Account): Entry[] {
  const isPaired = remembering((delivery: Delivered | undefined) =>
    Boolean(delivery && !isRelative(delivery.days) && !isOneDay(delivery.days) && hasTwoLegs(delivery.text)),
  );
  const lowest = entries.reduce(
    (low, { delivery, price }) => (price > 0 && !isPaired(delivery) ? Math.min(low, price) : low),
    Infinity,
  );
  return entries.filter(({ delivery, price, row }) => {
    const spread = lowest < Infinity && price < SPREAD_SHARE * lowest && isPaired(delivery);
    if (spread) reading.skip(row, 'Priced like a spread between two periods, and not like gas delivered over both.');
    return !spread;
  });
}

/** Each day's mean, if the prices are for parts of days. Hours that run from 06:00 to 06:00 are gas days. */
function dailyMeans(written: Written[], reading: Account): RowQuote[] | undefined {
  if (
    written.length < 2 ||
    !written.every((period) => period.entry.hour !== undefined && period.lastDay - period.firstDay <= 1)
  )
    return undefined;
  const timed = written
    .map(({ entry, firstDay }) => ({ entry, time: 1440 * firstDay + Number(entry.hour) }))
    .sort((a, b) => a.time - b.time);
  if (new Set(timed.map(({ time }) => time)).size < 2 * new Set(written.map(({ firstDay }) => firstDay)).size)
    return undefined;
  const [first, last] = [timed[0].time, timed[timed.length - 1].time];
  // A change of clocks moves the last hour by one.
  const wholeDays = 1440 - ((last - first) % 1440) <= 120;
  const opening = wholeDays ? ((first + 720) % 1440) - 720 : 0;
  const counted = timed.some(({ entry }) => Number(entry.hour) >= 1440);
  const days = groupedBy(timed, ({ entry, time }) =>
    Math.floor((time - (counted ? Number(entry.hour) : opening)) / 1440),
  );
  const from =
    opening === 0 || counted
      ? ''
      : `, counted from ${String(Math.floor(((opening + 1440) % 1440) / 60)).padStart(2, '0')}:00`;
  reading.notes.push(`The prices are for parts of days, so each day takes its mean${from}.`);
  return [...days].map(([day, parts]) => {
    const { row, price } = parts[0].entry;
    return {
      row,
      firstDay: day,
      lastDay: day,
      price: price + parts.reduce((sum, { entry }) => sum + (entry.price - price), 0) / parts.length,
    };
  });
}

function writtenQuotes(written: Written[], reading: Account): RowQuote[] {
  const means = dailyMeans(written, reading);
  if (means) return means;
  const isMidnight = (cell: Delivered | undefined): boolean =>
    cell?.minute !== undefined && MIDNIGHT_IN_UTC.test(cell.text);
  for (const period of written) {
    const { delivery, end = delivery } = period.entry;
    if (!isMidnight(delivery) && !isMidnight(end)) continue;
    reading.notes.push('22:00 and 23:00 UTC are read as midnight in Europe, which opens the next day.');
    period.firstDay += Number(isMidnight(delivery));
    period.lastDay += Number(isMidnight(end));
  }
  return [...groupedBy(written, ({ entry }) => entry.end !== undefined)].flatMap(([ended, some]) =>
    (ended ? fromTwoColumns : fromOneColumn)(some, reading).map(({ firstDay, lastDay }, at) => ({
      row: some[at].entry.row,
      firstDay,
      lastDay,
      price: some[at].entry.price,
    })),
  );
}

/** A balance is what is left after the trade date, and after the days that follow it with quotes of their own. */
function balance({ of, on }: Relative, tradeDay: Day | undefined, quotes: Period[]): Period | undefined {
  const short = quotes.filter(({ firstDay, lastDay }) => lastDay - firstDay < 2);
  const within = short.filter(({ firstDay }) => of && firstDay >= of.firstDay && firstDay <= of.lastDay);
  const day = tradeDay ?? Math.min(...within.map(({ firstDay }) => firstDay - 1));
  const whole = Number.isFinite(day) ? on(day, day) : undefined;
  if (!whole) return undefined;
  let { firstDay } = whole;
  for (const quote of short.sort((a, b) => a.firstDay - b.firstDay)) {
    const follows = isOneDay(quote) || (quote.firstDay === whole.firstDay && weekdayOf(firstDay) === 5);
    if (quote.firstDay === firstDay && follows && quote.lastDay < whole.lastDay) firstDay = quote.lastDay + 1;
  }
  return { firstDay, lastDay: whole.lastDay };
}

/** One trade date's entries as quotes. */
export function quotesOf(entries: Entry[], { day, front }: TradeDay, reading: Account): RowQuote[] {
  const written: Written[] = [];
  const relative: { entry: Entry; label: Relative }[] = [];
  const prompts: RowQuote[] = [];
  for (const entry of entries) {
    const [days, end = days] = [entry.delivery?.days, entry.end?.days];
    if (!days || !end) continue;
    if (isRelative(days)) relative.push({ entry, label: days });
    else if (entry.delivery?.prompt) prompts.push({ ...days, row: entry.row, price: entry.price });
    else written.push({ entry, firstDay: days.firstDay, lastDay: isRelative(end) ? days.lastDay : end.lastDay });
  }
  const quotes = [...writtenQuotes(written, reading), ...prompts];
  const earliest = quotes.reduce((first, { firstDay }) => Math.min(first, firstDay), Infinity);
  // Balances come last, since they start after the other prompt products.
  for (const { entry, label } of relative.sort(
    (a, b) => Number(a.label.kind === 'balance') - Number(b.label.kind === 'balance'),
  )) {
    const near = label.kind === 'yearless' ? (day ?? entry.expiry ?? earliest) : (day ?? Infinity);
    const days =
      label.kind === 'balance'
        ? balance(label, day, quotes)
        : near < Infinity
          ? label.on(near, front ?? near)
          : undefined;
    if (!days) {
      reading.skip(entry.row, day === undefined ? NEEDS_TRADE_DATE : 'No day of it is left after the trade date.');
      continue;
    }
    quotes.push({
      row: entry.row,
      firstDay: days.firstDay,
      lastDay: days.lastDay,
      price: entry.price,
      kind: label.kind,
    });
    if (label.kind === 'balance')
      reading.notes.push(`${quoted(entry.delivery?.text ?? '')} is read as ${describeDays(days)}.`);
  }
  return quotes;
}
