/** The days that one trade date's quotes deliver on. */
import { toIso, type Day } from '../../../case/days';
import { datesOf } from '../../conventions/gas-days';
import type { Conventions } from '../../conventions/markets';
import { hasTwoLegs, type Period, describeDays } from '../../periods';
import { weekdayOf } from '../../conventions/calendar';
import { type Relative, isRelative } from '../cells/relative';
import type { Delivered, Entry } from '../entries/placing';
import { remembering, quoted } from '../reading';
import type { Account, RowQuote, Written } from './types';
import { isOneDay, writtenQuotes } from './written';

/** What is known of the day on which a curve was quoted. */
export interface TradeDay {
  day?: Day;
  /** The first day of its nearest month. */
  front?: Day;
  /** Given if some product's days follow from them. */
  conventions?: Conventions;
}

export const NEEDS_TRADE_DATE = 'Its days depend on the trade date, which the file does not give.';
/** Of the lowest outright price. */
const SPREAD_SHARE = 0.5;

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
    if (spread) reading.skip(row, 'Its price is so low that it is a spread between two periods, not a price for gas.');
    return !spread;
  });
}

/** A balance is what is left after the trade date, and after the days that follow it with quotes of their own. */
function balance({ of, on }: Relative, tradeDay: Day | undefined, quotes: RowQuote[]): Period | undefined {
  const short = quotes.filter(({ firstDay, lastDay, spot }) => spot || lastDay - firstDay < 2);
  const within = short.filter(({ firstDay }) => of && firstDay >= of.firstDay && firstDay <= of.lastDay);
  const eve = Math.min(...within.map(({ firstDay }) => firstDay - 1));
  // A month has no balance before it begins, so an earlier day only stood in for the trade date.
  const tooEarly = of && within.length > 0 && Number(tradeDay) < of.firstDay - 1;
  const day = tradeDay === undefined || tooEarly ? eve : tradeDay;
  const whole = Number.isFinite(day) ? on(day, day) : undefined;
  if (!whole) return undefined;
  let { firstDay } = whole;
  for (const quote of short.sort((a, b) => a.firstDay - b.firstDay)) {
    const isBreak = quote.spot !== undefined || weekdayOf(firstDay) === 5;
    const follows = isOneDay(quote) || (quote.firstDay === whole.firstDay && isBreak);
    if (quote.firstDay === firstDay && follows && quote.lastDay < whole.lastDay) firstDay = quote.lastDay + 1;
  }
  return { firstDay, lastDay: whole.lastDay };
}

function spotDays(kind: Relative['spot'], tradeDay: Day, conventions: Conventions): Period | undefined {
  const { firstDay, lastDay } = datesOf({ date: toIso(tradeDay), price: 0, kind }, conventions);
  return firstDay <= lastDay ? { firstDay, lastDay } : undefined;
}

/** One trade date's entries as quotes. */
export function quotesOf(entries: Entry[], { day, front, conventions }: TradeDay, reading: Account): RowQuote[] {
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
        : label.spot && conventions && day !== undefined
          ? spotDays(label.spot, day, conventions)
          : near < Infinity
            ? label.on(near, front ?? near)
            : undefined;
    if (!days) {
      reading.skip(entry.row, day === undefined ? NEEDS_TRADE_DATE : 'None of its days is left after the trade date.');
      continue;
    }
    quotes.push({
      row: entry.row,
      firstDay: days.firstDay,
      lastDay: days.lastDay,
      price: entry.price,
      kind: label.kind,
      spot: label.spot,
    });
    if (label.kind === 'balance' || label.spot === 'day-ahead' || label.spot === 'weekend')
      reading.notes.push(`${quoted(entry.delivery?.text ?? '')} is read as ${describeDays(days)}.`);
  }
  return quotes;
}
