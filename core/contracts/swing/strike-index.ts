/** A strike that follows the month's futures price: when it fixes, and what of it has fixed. */
import { calendarOf, endOfMonth, monthOf, toDay, toIso, type Day, type IsoDay } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import type { IndexFixing, Market, StrikeIndex, SwingTerms } from '../../case/schema';
import { expiriesOf } from '../../market/conventions/expiries';
import type { StorageSchedule } from '../storage/schedule';
import type { DaySpan } from '../term';

const FIELD = 'contract.index.fixings';

/** The price of a month's future on a trade date, if it is known. */
export type FuturesPrices = (tradeDate: IsoDay, month: DaySpan) => number | undefined;

/** A whole calendar month. Its index is `fixedPart` + `openShare` × the mean of its futures price on the `openDays`. */
export interface IndexMonth extends DaySpan {
  fixedPart: number;
  openShare: number;
  openDays: Day[];
  warnings: string[];
}

const startOfMonth = (day: Day): Day => day + 1 - calendarOf(day).dayOfMonth;

function monthsOver({ firstDay, lastDay }: DaySpan): DaySpan[] {
  const months: DaySpan[] = [];
  for (let day = startOfMonth(firstDay); day <= lastDay; day = endOfMonth(day) + 1) {
    months.push({ firstDay: day, lastDay: endOfMonth(day) });
  }
  return months;
}

/** The trade dates whose prices make a month's index. */
function fixingDays({ fixing }: StrikeIndex, { firstDay }: DaySpan, calendar: Market['calendar']): Day[] {
  const { trades, future } = expiriesOf(calendar);
  const expiry = future(firstDay);
  const first = fixing === 'expiry' ? expiry : startOfMonth(firstDay - 1);
  return Array.from({ length: expiry - first + 1 }, (_, at) => first + at).filter(trades);
}

function checkFixings(fixings: IndexFixing[]): void {
  const seen = new Set<string>();
  fixings.forEach(({ month, date }, index) => {
    const field = `${FIELD}[${index}]`;
    if (date && monthOf(endOfMonth(toDay(date)) + 1) !== month) {
      throw inputError(
        `${field}.date is ${date}, but the index of ${month} fixes in the month before.`,
        `${field}.date`,
      );
    }
    if (seen.has(month + date)) {
      throw inputError(`${field} gives a second price for ${month}${date ? ` on ${date}` : ''}. Keep one.`, field);
    }
    seen.add(month + date);
  });
}

function indexMonth(index: StrikeIndex, span: DaySpan, calendar: Market['calendar'], today: IsoDay): IndexMonth {
  const month = monthOf(span.firstDay);
  const days = fixingDays(index, span, calendar);
  const given = (index.fixings ?? []).filter((fixing) => fixing.month === month);
  const whole = given.find(({ date }) => !date);
  if (whole) return { ...span, fixedPart: whole.price, openShare: 0, openDays: [], warnings: [] };

  const expiry = toIso(days[days.length - 1]);
  const prices = given
    .flatMap(({ date, price }) => (date && date <= today && date <= expiry ? { date, price } : []))
    .sort((a, b) => (a.date < b.date ? -1 : 1));
  const priced = new Set(prices.map(({ date }) => toDay(date)));
  const openDays = days.filter((day) => day >= toDay(today) && !priced.has(day));
  const past = days.slice(0, days.length - openDays.length);
  const open = { ...span, openDays, openShare: openDays.length / days.length };
  if (past.length === 0) return { ...open, fixedPart: 0, warnings: [] };

  const used = index.fixing === 'expiry' ? prices.slice(-1) : prices;
  const remedy = "Enter the month's index, or import the futures prices of";
  if (used.length === 0) {
    const dates = past.length > 1 ? `${toIso(past[0])} to ${toIso(past[past.length - 1])}` : toIso(past[0]);
    throw inputError(
      `${FIELD} has no price for ${month}, whose index was set on ${dates}. ${remedy} that time.`,
      FIELD,
    );
  }
  const missing = past.filter((day) => !priced.has(day)).map(toIso);
  const more = missing.length > 1 ? ` and ${figure(missing.length - 1)} more` : '';
  const standIn = index.fixing === 'expiry' ? `the price of ${used[0].date}` : 'the mean of the other days';
  const warning = `The index of ${month} has no price for ${missing[0]}${more}, so ${standIn} is used. The strike may be off. ${remedy} the missing days.`;
  const mean = used.reduce((sum, { price }) => sum + price, 0) / used.length;
  return { ...open, fixedPart: (1 - open.openShare) * mean, warnings: missing.length > 0 ? [warning] : [] };
}

/** The months that hold the days, as they stand on a trade date. Throws for one whose past fixings have no price. */
export function indexMonths(
  index: StrikeIndex,
  days: DaySpan,
  calendar: Market['calendar'],
  today: IsoDay,
): IndexMonth[] {
  checkFixings(index.fixings ?? []);
  return monthsOver(days).map((span) => indexMonth(index, span, calendar, today));
}

/** The month's index if its future stays at `forward`, which is asked for only if some of the index is open. */
export function expectedIndex(month: IndexMonth, forward: (month: DaySpan) => number): number {
  return month.fixedPart + (month.openShare > 0 ? month.openShare * forward(month) : 0);
}

/** The schedule with `factor` × each month's index added to its days' strikes. Days after the last month keep theirs. */
export function withStrikes(schedule: StorageSchedule, months: IndexMonth[], indices: number[]): StorageSchedule {
  const { factor = 1 } = schedule.index ?? {};
  let at = 0;
  const days = schedule.days.map((day) => {
    if (day.day > (months.at(at)?.lastDay ?? Infinity)) at++;
    const withdrawalCost = day.costs.withdrawalCost + factor * (indices.at(at) ?? 0);
    return { ...day, costs: { ...day.costs, withdrawalCost } };
  });
  return { ...schedule, days };
}

/**
 * The terms with what has fixed by a trade date taken from futures prices. What the terms give themselves stands. Where
 * an expiry day has no price, the latest of the days before it is kept instead.
 */
export function withFixings(
  terms: SwingTerms,
  calendar: Market['calendar'],
  today: IsoDay,
  prices: FuturesPrices,
): SwingTerms {
  const { index } = terms;
  if (!index) return terms;
  const own = index.fixings ?? [];
  const given = new Set(own.map(({ month, date = '' }) => month + date));
  const lastDay = Math.min(toDay(terms.lastDay), endOfMonth(toDay(today)) + 1);
  const added = monthsOver({ firstDay: toDay(terms.firstDay), lastDay }).flatMap((span) => {
    const month = monthOf(span.firstDay);
    const dates = fixingDays({ fixing: 'month-before' }, span, calendar).map(toIso);
    const averaged = index.fixing === 'month-before';
    if (given.has(month) || (!averaged && dates[dates.length - 1] > today)) return [];
    const found = dates.flatMap((date) => {
      const price = date <= today ? prices(date, span) : undefined;
      return price === undefined ? [] : { month, date, price };
    });
    return (averaged ? found : found.slice(-1)).filter(({ date }) => !given.has(month + date));
  });
  return added.length > 0 ? { ...terms, index: { ...index, fixings: [...own, ...added] } } : terms;
}
