/** The gas days and months on which a value rests, though the hub has no price for them. */
import { toDay, toIso, type Day } from '../case/days';
import type { Case, Contract } from '../case/schema';
import { expiryOn, lastPriceOf, monthAround } from '../market/conventions/month-prices';
import { describeDays, listDays, overlap, parsePeriod, periodLabel, type Period } from '../market/periods';
import type { Flag } from './parts';
import { expiredMonths } from './past-prices';
import type { TradeDate } from './trade-date';

/** The term, and the delivery periods of the hedges held. */
function isAtStake({ contract, ledger, valuationDate }: Case): (days: Period) => boolean {
  const hedged = new Set(
    ledger?.hedges?.flatMap(({ tradeDate, period }) => (tradeDate <= valuationDate ? period : [])),
  );
  const term = { firstDay: toDay(contract.firstDay), lastDay: toDay(contract.lastDay) };
  const spans = [term, ...[...hedged].flatMap((period) => parsePeriod(period) ?? [])];
  return (days) => spans.some((span) => overlap(span, days));
}

function packageFlag(valued: Case, today: TradeDate, atStake: (days: Period) => boolean): Flag | undefined {
  const days = today.unpriced.filter((day) => atStake({ firstDay: day, lastDay: day }));
  if (days.length === 0) return undefined;
  const message =
    `The hub has no spot price of ${valued.valuationDate} for the gas ${days.length === 1 ? 'day' : 'days'} ${listDays(days)}. ` +
    'An estimate is used, so nominations and P&L may be wrong. Import or type the day-ahead price.';
  return { kind: 'old-spot', label: 'No day-ahead price', message };
}

function weekendFlag({ package: { weekend }, spot }: TradeDate, atStake: (days: Period) => boolean): Flag | undefined {
  if (!weekend || !atStake(weekend) || spot.on(weekend.firstDay)?.standIn !== 'day-ahead') return undefined;
  const message = `The hub has no Weekend price for ${describeDays(weekend)}, so the day-ahead price is used for those days.`;
  return { kind: 'no-weekend', label: 'No Weekend price', message, standing: true };
}

function fixingFlag(entered: Contract, { contract }: Case, { spot }: TradeDate): Flag | undefined {
  if (entered.type !== 'asian' || contract.type !== 'asian') return undefined;
  const typed = new Set(entered.fixings?.flatMap(({ date, price }) => (price === undefined ? [] : date)));
  const days = (contract.fixings ?? []).flatMap(({ date, price, weight }): Day[] =>
    price !== undefined && weight !== 0 && !typed.has(date) && spot.on(toDay(date))?.standIn === 'earlier'
      ? [toDay(date)]
      : [],
  );
  if (days.length === 0) return undefined;
  const message = `There is no spot price for the fixings of ${listDays(days)}. The last earlier price is used, so the average may be wrong. Import the missing prices.`;
  return { kind: 'missing-fixing', label: 'Fixings without a price', message };
}

function unquotedFlag(
  { estimates, conventions, day }: TradeDate,
  atStake: (days: Period) => boolean,
): Flag | undefined {
  const months = estimates
    .filter((estimate) => atStake(estimate) && expiryOn(conventions, monthAround(estimate.firstDay).firstDay) >= day)
    .map(({ firstDay }) => periodLabel(monthAround(firstDay)));
  if (months.length === 0) return undefined;
  const named = months.length > 3 ? `${months[0]} to ${months.at(-1)}` : [...new Set(months)].join(', ');
  const message = `The prices of ${toIso(day)} have no quote for ${named}, which can still be traded. An estimate is used, so the value may be wrong. Import or type the missing quotes.`;
  return { kind: 'unquoted-month', label: 'Months without a quote', message };
}

export function settlementFlag({ ledger = {} }: Case, today: TradeDate): Flag | undefined {
  const missing = expiredMonths(ledger, today).flatMap(({ month, expiry }) => {
    const last = lastPriceOf(today.curves, month, expiry);
    const used = ledger.finalSettlements?.some(({ date, price }) => date === toIso(expiry) && price === last?.price);
    return last && used && toDay(last.tradeDate) < expiry ? [`${periodLabel(month)} on ${toIso(expiry)}`] : [];
  });
  if (missing.length === 0) return undefined;
  const message = `The hub has no final settlement for ${missing.slice(0, 6).join(', ')}. Cash-settled hedges end at the last earlier price instead, so the P&L may be wrong. Import the futures prices of that day.`;
  return { kind: 'no-settlement', label: 'No final settlement', message };
}

/** `entered` are the terms before the hub's past prices were put in. */
export function gasDayFlags(entered: Contract, valued: Case, today: TradeDate): Flag[] {
  const atStake = isAtStake(valued);
  return [
    packageFlag(valued, today, atStake),
    weekendFlag(today, atStake),
    fixingFlag(entered, valued, today),
    unquotedFlag(today, atStake),
  ].filter((flag) => flag !== undefined);
}
