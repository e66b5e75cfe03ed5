/** The table's quotes by trade date. */
import { type Day, toDay, toIso } from '../../../case/days';
import { LIMITS } from '../../../case/limits';
import { figure, inputError } from '../../../case/problem';
import { roleOf } from '../cells/headings';
import { isRelative } from '../cells/relative';
import { readPriceTable } from '../entries/entries';
import type { PriceTable } from '../entries/price-table';
import type { Entry } from '../entries/placing';
import { groupedBy, type Reading, historyError, quoted } from '../reading';
import { historySign } from '../signs';
import type { ParsedFile } from '../source';
import { conventionsFor } from '../spot';
import { NEEDS_TRADE_DATE, quotesOf, withoutSpreads } from './deliveries';
import { frontMonths } from './roll-rule';
import { statedTradeDay } from './stated-date';
import { TRADE_DATE, byTradeDay, chosenDays } from './trade-date';
import type { RowQuote } from './types';

export interface Curve {
  /** Absent if nothing tells it. */
  tradeDay?: Day;
  /** In order of delivery. */
  quotes: RowQuote[];
  /** The rows' dates, if each row has only a date and it may mean that one day. */
  bareDays?: Day[];
}

/** Of a contract that was priced several times in the day, the last price. */
function lastPrices(entries: Entry[], reading: Reading): Entry[] {
  if (entries.every(({ minute }) => minute === entries[0].minute)) return entries;
  const instruments = groupedBy(
    entries,
    ({ delivery, end, months, hour, minute }) =>
      `${delivery?.text} ${end?.text} ${months} ${delivery?.minute ?? (hour === minute || hour)}`,
  );
  const last = [...instruments.values()].flatMap((same) => {
    const { days } = same[0].delivery ?? {};
    const hourly = days && !isRelative(days) && days.firstDay === days.lastDay && same[0].hour !== undefined;
    const latest = same.reduce((most, { minute = 0 }) => Math.max(most, minute), 0);
    return same.filter(({ minute = 0 }) => hourly || minute === latest);
  });
  if (last.length < entries.length)
    reading.notes.push('Where a contract has several prices on one day, the last one is used.');
  return last;
}

/** In order, and each once. A history leaves out a period with two prices, where a curve keeps both for its builder to judge. */
function tidied(quotes: RowQuote[], keepsClashes: boolean, reading: Reading): RowQuote[] {
  quotes.sort((a, b) => a.firstDay - b.firstDay || a.lastDay - b.lastDay);
  const periods = groupedBy(quotes, ({ firstDay, lastDay }) => 1e6 * firstDay + lastDay);
  const kept: RowQuote[] = [];
  for (const same of periods.values()) {
    // On a Friday the balance of a month may be just its weekend, so the products' own prices may differ a little.
    const clash = !keepsClashes && same.some(({ price, kind }) => price !== same[0].price && kind === same[0].kind);
    const firsts = same.length > 1 ? groupedBy(same, ({ price }) => (keepsClashes ? price : 0)) : undefined;
    for (const quote of same) {
      const first = firsts?.get(keepsClashes ? quote.price : 0)?.[0] ?? quote;
      if (quote.lastDay < quote.firstDay) reading.skip(quote.row, 'Its period ends before it starts.');
      else if (clash) reading.skip(quote.row, 'Its trade date has more than one price for this period.');
      else if (first !== quote) reading.skip(quote.row, `Repeats row ${first.row.line}.`);
      else kept.push(quote);
    }
  }
  if (kept.length <= LIMITS.quotes) return kept;
  throw inputError(
    `The file has ${figure(kept.length)} quotes, and a curve may have at most ${figure(LIMITS.quotes)}.`,
  );
}

/** Among a week's dates, the first of a month may be just that day. */
function bareDaysOf({ entries, coordinates }: PriceTable, { quotes }: Curve): Day[] | undefined {
  if (quotes.every(({ firstDay, lastDay, kind }) => firstDay === lastDay && !kind))
    return quotes.map(({ firstDay }) => firstDay);
  const days = entries.map(({ delivery }) => {
    const written = delivery?.days;
    return written && !isRelative(written) && written.firstDay === written.lastDay ? written.firstDay : NaN;
  });
  const alone = coordinates.end === undefined && coordinates.tenor === undefined;
  return alone && days.every((day) => Math.abs(day - days[0]) < 7) ? days : undefined;
}

/** A column of days with nothing to say that they are for delivery may be spot prices. */
function checkNotSpotPrices(
  prices: PriceTable,
  { quotes, bareDays, tradeDay = Infinity }: Curve,
  reading: Reading,
): void {
  const { table, coordinates } = prices;
  const { dateColumn, contents, asOf } = reading.options;
  if (quotes.length === 0 || contents === 'curve' || tradeDay <= quotes[0].firstDay) return;
  const name = table.names[coordinates.deliveries[0]];
  const bare = Boolean(bareDays) && dateColumn === undefined && ['unsaid', 'stamp'].includes(roleOf(name));
  const days = quotes.map(({ firstDay, price }) => ({ day: firstDay, price }));
  const sign = bare && historySign(days, prices);
  if (sign) throw historyError(`${sign}. If ${quoted(name)} does hold delivery days, name it as the date column`);
  // Spot indices are listed by their delivery days too, or as monthly means.
  const past = asOf !== undefined && days[days.length - 1].day <= toDay(asOf);
  reading.mayBeSpot =
    bare || (quotes.length > 1 && past && quotes.every(({ firstDay, lastDay }) => lastDay - firstDay < 31));
}

/** Vendors fill a history's empty cells with 0. Where some prices are negative, a zero may be true. */
function withoutZeros(entries: Entry[], reading: Reading): Entry[] {
  if (entries.some(({ price }) => price < 0) || entries.every(({ traded }) => traded === entries[0].traded))
    return entries;
  for (const { row, price } of entries) if (price === 0) reading.skip(row, 'A price of 0 is read as a missing price.');
  return entries.filter(({ price }) => price !== 0);
}

/** `before` are the entries of the trade date before, if the file has one. */
function warnOfThinCurve({ quotes, tradeDay }: Curve, before: Entry[] | undefined, reading: Reading): void {
  if (tradeDay === undefined || quotes.length === 0) return;
  if (quotes.every(({ lastDay }) => lastDay < tradeDay)) {
    reading.warnings.push(
      `Every quote ends before the trade date, ${toIso(tradeDay)}. Check how the periods were read.`,
    );
  }
  const usual = new Set(before?.map(({ delivery }) => delivery?.text)).size;
  if (quotes.length < usual / 2) {
    reading.warnings.push(
      `${toIso(tradeDay)} has prices for only ${figure(quotes.length)} of the ${figure(usual)} contracts of the trade date before. The file may be incomplete: check it, or choose an earlier trade date.`,
    );
  }
}

/** The curve of one trade date, or of `all` of them. */
export function readCurves(file: ParsedFile, all: boolean, reading: Reading): Curve[] {
  const read = readPriceTable(file, 'quotes', reading, all);
  const prices = { ...read, entries: withoutZeros(withoutSpreads(read.entries, reading), reading) };
  const byDay = byTradeDay(prices, reading);
  const stated = byDay.size === 0 ? statedTradeDay(prices, reading) : undefined;
  const { asOf } = reading.options;
  const assumed = byDay.size === 0 && stated === undefined;
  if (byDay.size === 0) byDay.set(stated ?? (asOf === undefined ? NaN : toDay(asOf)), prices.entries);

  const dated = [...byDay.keys()].filter((day) => !Number.isNaN(day)).sort((a, b) => a - b);
  const days = dated.length > 0 ? chosenDays(dated, all, reading) : [NaN];
  const fronts = dated.length > 0 ? frontMonths(byDay, days, reading) : new Map<Day, Day>();
  const byCalendar = reading.options.conventions ?? prices.entries.some(({ delivery }) => delivery?.spot);
  const conventions = byCalendar ? conventionsFor(prices.entries, reading) : undefined;
  let undatable = 0;
  const curves = days.map((day, at): Curve => {
    const account = {
      // Of many curves, the last speaks for them all.
      notes: at === days.length - 1 ? reading.notes : [],
      facts: reading.facts,
      skip: (...skipped: Parameters<Reading['skip']>): void => {
        undatable += Number(skipped[1] === NEEDS_TRADE_DATE);
        reading.skip(...skipped);
      },
    };
    const known = Number.isNaN(day) ? undefined : day;
    const quotes = quotesOf(
      lastPrices(byDay.get(day) ?? [], reading),
      { day: known, front: fronts.get(day), conventions },
      account,
    );
    // Vendors carry a dead contract's last price down its column.
    const live = dated.length > 1 ? quotes.filter(({ lastDay }) => lastDay >= day) : quotes;
    return { tradeDay: assumed ? undefined : known, quotes: tidied(live, days.length === 1, reading) };
  });

  const [first] = curves;
  if (undatable > 0 && first.quotes.length === 0) {
    throw inputError(
      `Products such as ${quoted(prices.entries[0].delivery?.text ?? '')} need a trade date, which neither the file nor its name gives.`,
      TRADE_DATE,
    );
  }
  if (undatable > 0)
    reading.warnings.push(
      `${figure(undatable)} of the products need a trade date, and are left out. Give the trade date to read them.`,
    );
  if (assumed && asOf !== undefined && first.quotes.some(({ kind }) => kind && kind !== 'yearless')) {
    reading.warnings.push(
      `The file gives no trade date, so the days of products such as DA or M+1 are counted from ${asOf}. If the prices are of another day, give their trade date.`,
    );
  }
  if (curves.length === 1) warnOfThinCurve(first, byDay.get(dated[dated.indexOf(days[0]) - 1]), reading);
  if (read.coordinates.traded === undefined) {
    first.bareDays = bareDaysOf(prices, first);
    checkNotSpotPrices(prices, first, reading);
  }
  if (curves.length === 1 && first.tradeDay !== undefined) reading.facts.tradeDate = toIso(first.tradeDay);
  return curves.filter(({ quotes }) => quotes.length > 0);
}
