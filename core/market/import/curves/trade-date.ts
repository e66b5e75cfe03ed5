/** The trade dates of a file that has a column of them, and which of them are wanted. */
import { type Day, toDay, toIso } from '../../../case/days';
import { LIMITS } from '../../../case/limits';
import { figure, inputError } from '../../../case/problem';
import { MARKET_LIMITS } from '../../limits';
import { roleOf } from '../cells/headings';
import { isRelative } from '../cells/relative';
import type { PriceTable } from '../entries/price-table';
import type { Entry } from '../entries/placing';
import { historyError, groupedBy, listed, type Reading } from '../reading';

/** The `field` of a refusal that a trade date would mend. */
export const TRADE_DATE = 'tradeDate';
/** Day-ahead and weekend gas is delivered within this many days, Easter included. */
const PROMPT_DAYS = 6;

function isPrompt({ delivery, end, traded = NaN }: Entry): boolean {
  const days = (end ?? delivery)?.days;
  return (
    days !== undefined &&
    (isRelative(days) ? days.kind === 'spot' || days.kind === 'prompt' : Math.abs(days.lastDay - traded) <= PROMPT_DAYS)
  );
}

/** The entries by the trade dates of their rows; none if the rows have none. */
export function byTradeDay({ entries, table, coordinates }: PriceTable, reading: Reading): Map<Day, Entry[]> {
  const byDay = groupedBy(entries, ({ traded }) => traded ?? NaN);
  const undated = byDay.get(NaN) ?? [];
  byDay.delete(NaN);
  if (byDay.size > 2 && entries.every(isPrompt))
    throw historyError('each of its trade dates has only the price of the days that follow');
  if (byDay.size > MARKET_LIMITS.historyPrices) {
    throw inputError(
      `The file has ${figure(byDay.size)} trade dates, and a history may have at most ${figure(MARKET_LIMITS.historyPrices)}.`,
    );
  }
  // A screen of quotes lists each contract once, with the time of its own last trade.
  const stamps = roleOf(table.names[coordinates.traded ?? -1] ?? '') !== 'trade' && !table.melted;
  const latest = [...byDay.keys()].reduce((last, day) => Math.max(last, day), -Infinity);
  const isScreen =
    (stamps || byDay.size === 1) &&
    new Set(entries.map(({ delivery, end }) => `${delivery?.text} ${end?.text}`).slice(0, LIMITS.quotes)).size ===
      entries.length &&
    entries.every(
      ({ delivery }) => !delivery || isRelative(delivery.days) || delivery.days.lastDay >= latest || byDay.size === 1,
    );
  if (byDay.size > 0 && isScreen) {
    const stale = entries.filter(
      ({ traded }) => traded !== undefined && (traded < latest || (stamps && undated.length > 0)),
    );
    if (stale.length > 0)
      reading.warnings.push(
        `Some prices are from earlier days than the rest: ${listed(stale.map(({ delivery }) => delivery?.text ?? ''))}. They are used as they are, so check that they are not stale.`,
      );
    return new Map(stamps && undated.length > 0 ? [] : [[latest, entries]]);
  }
  if (byDay.size > 0) for (const { row } of undated) reading.skip(row, 'No trade date.');
  return byDay;
}

export function chosenDays(days: Day[], all: boolean, reading: Reading): Day[] {
  const { tradeDate, asOf } = reading.options;
  const span = `${figure(days.length)} trade dates, ${toIso(days[0])} to ${toIso(days[days.length - 1])}`;
  if (tradeDate !== undefined) {
    const wanted = toDay(tradeDate);
    if (days.includes(wanted)) return [wanted];
    const nearest = [...days]
      .sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))
      .slice(0, 4)
      .sort((a, b) => b - a);
    const held =
      days.length === 1
        ? `Its prices are of ${toIso(days[0])}`
        : `It has ${span}; the nearest are ${nearest.map(toIso).join(', ')}`;
    throw inputError(`The file has no prices of the trade date ${tradeDate}. ${held}.`, TRADE_DATE);
  }
  if (all || days.length === 1) return days;
  const latest = days.filter((day) => asOf !== undefined && day <= toDay(asOf)).at(-1) ?? days[days.length - 1];
  const which = latest === days.at(-1) ? 'The latest' : `The latest up to ${asOf}`;
  reading.notes.push(`The file is a history of ${span}. ${which}, ${toIso(latest)}, is read.`);
  return [latest];
}
