/** Closing the book for a trade date. */
import { toDay, toIso, type IsoDay } from '../../../core/case/days';
import { toProblem } from '../../../core/case/problem';
import { opensLater } from '../../../core/contracts/ledger';
import { bookReport, type MarkedContract } from '../../../core/desk/close/book-report';
import type { HubDay } from '../../../core/desk/close/hub-close';
import type { Mark, MarkRequest } from '../../../core/desk/mark';
import { sourcesOf, type CaseParts, type Flag } from '../../../core/desk/parts';
import type { BookReport, LeftOut } from '../../../core/desk/close/report';
import { tradeDateOf } from '../../../core/desk/trade-date';
import { MOVES } from '../../../core/desk/close/value-at-risk';
import { datesOf } from '../../../core/market/conventions/gas-days';
import { orProblem } from '../../../core/scenarios/estimates';
import { closeBefore, dayBefore, voidClosesWithoutPrices, writeLastReport } from '../store/close-store';
import type { Connection } from '../store/database';
import { listMarks, saveMarks, type NewMark } from '../store/mark-store';
import { LONGEST_PACKAGE_DAYS, priceHistory, tradeDatesOf } from '../store/price-store';
import type { Desk } from './desk';
import { hashOf, HeldBook } from './held';

/** Some moves are passed over, where trade dates are missing. */
const SPARE_TRADE_DATES = 50;

/** A contract that can be closed, with all that its mark is worked out from. */
interface Due {
  parts: CaseParts;
  hubId: number;
  request: MarkRequest;
  flags: Flag[];
  facts: string;
  /** The close of this day that is stored, if its facts are still the same. */
  stored?: Mark;
  /** A later trade date has been closed. */
  isPast: boolean;
}

function leftOutOf({ contract, hub }: CaseParts, problem: string, tooEarly = false): LeftOut {
  return { id: contract.id, name: contract.name, hubId: hub?.id, problem, tooEarly };
}

function dueOf(connection: Connection, book: HeldBook, parts: CaseParts, date?: IsoDay): Due | LeftOut {
  const { contract, hub } = parts;
  const tradeDate = book.tradeDate(parts, date);
  if (hub && !tradeDate) {
    return leftOutOf(
      parts,
      `The hub “${hub.name}” has no forward prices${date ? ` up to ${date}` : ' yet'}. Import them.`,
      true,
    );
  }
  const { case: held, problems, flags } = book.assemble(parts, tradeDate);
  if (!held || !hub) return leftOutOf(parts, problems[0].message);
  const opening = orProblem(() => ({ isLater: opensLater(held) }));
  if ('problem' in opening) return leftOutOf(parts, opening.problem);
  if (opening.isLater) {
    return leftOutOf(
      parts,
      `Its ledger opens on ${held.ledger?.openingDate}, after the trade date ${held.valuationDate}.`,
      true,
    );
  }
  const request = book.markRequest(parts, held);
  const facts = hashOf(request);
  const through = toIso(toDay(held.valuationDate) + 1);
  const isSame = closeBefore(connection, contract.id, through)?.facts === facts;
  const stored = isSame
    ? (listMarks(connection, { contractId: contract.id, before: through, limit: 1 })[0].mark as Mark)
    : undefined;
  const isPast = (closeBefore(connection, contract.id)?.curveDate ?? '') > held.valuationDate;
  return { parts, hubId: hub.id, request, flags, facts, stored, isPast };
}

function hubDaysOf(connection: Connection, book: HeldBook, due: Due[]): Omit<HubDay, 'marks'>[] {
  return [...new Map(due.map((each) => [each.hubId, each])).values()].flatMap(({ parts, request }) => {
    const [{ hub }, date] = [parts, request.case.valuationDate];
    if (!hub) return [];
    const [from] = tradeDatesOf(connection, hub.id, { to: date, last: MOVES + SPARE_TRADE_DATES });
    const { spot, curves } = priceHistory(connection, hub.id, { from, to: toIso(toDay(date) + LONGEST_PACKAGE_DAYS) });
    const history = {
      spot: spot.filter((price) => price.date <= date || price.kind === 'gas-day'),
      curves: curves.filter(({ tradeDate }) => tradeDate <= date),
    };
    const today = tradeDateOf(hub.body, book.pricesFor(parts, date), date);
    const later = spot
      .filter((price) => price.date > date && (price.kind === 'day-ahead' || price.kind === 'gas-day'))
      .map((price) => datesOf(price, today.conventions).tradeDay)
      .find((day) => day > today.day && today.spot.trades(day));
    return [{ hub, today, history, laterSpotDate: later === undefined ? undefined : toIso(later) }];
  });
}

export interface CloseOptions {
  /** Each hub closes on its last trade date up to this one. */
  date?: IsoDay;
  /** Whether the close is stored: always, only if no contract is at fault, or never. */
  store: 'always' | 'whole' | 'never';
  /** The caller reads only the advice, so the P&L is not split. Such a close is never stored. */
  adviceOnly?: boolean;
}

/** All the facts are read before the first valuation, and all is written after the last. */
export async function closeBook(desk: Desk, { date, store, adviceOnly }: CloseOptions): Promise<BookReport> {
  const book = new HeldBook(desk.connection);
  const entries = book.contracts.map((parts) => dueOf(desk.connection, book, parts, date));
  const due = entries.filter((entry) => 'request' in entry);
  const leftOut = entries.filter((entry) => 'problem' in entry);
  const [hubDays, facts] = [hubDaysOf(desk.connection, book, due), book.facts(date)];

  const marked: MarkedContract[] = [];
  const fresh: NewMark[] = [];
  const toValue = due.filter(({ stored }) => !stored);
  for (const entry of due) {
    const { parts, hubId, request, flags, stored } = entry;
    const contractId = parts.contract.id;
    const at = toValue.indexOf(entry);
    try {
      const { mark, valuation } = stored
        ? { mark: stored }
        : await desk.run('mark', adviceOnly ? { case: request.case } : request, [
            at / toValue.length,
            (at + 1) / toValue.length,
          ]);
      const afterLast = toIso(toDay(mark.since ?? mark.case.valuationDate) + 1);
      const before = (day: IsoDay): ReturnType<typeof dayBefore> =>
        dayBefore(desk.connection, contractId, day < afterLast ? day : afterLast);
      marked.push({ contract: parts.contract, hubId, mark, flags, dayBefore: before });
      if (stored || entry.isPast) continue;
      const run = valuation && { case: mark.case, sources: sourcesOf(parts), result: valuation, flags };
      fresh.push({
        contractId,
        date: mark.case.valuationDate,
        mark,
        run,
        close: { facts: entry.facts, case: mark.case, flags },
      });
    } catch (error) {
      const { kind, message } = toProblem(error);
      if (kind !== 'input') throw error;
      leftOut.push(leftOutOf(parts, message));
    }
  }

  const isPast = due.some((entry) => entry.isPast);
  const report = bookReport(marked, hubDays, { leftOut, stored: !isPast, date });
  const isWhole = marked.length > 0 && leftOut.every(({ tooEarly }) => tooEarly);
  if (adviceOnly || store === 'never' || (store === 'whole' && !isWhole)) return { ...report, stored: false };
  desk.write(() => {
    saveMarks(desk.connection, fresh);
    // Prices may have been removed while the engine worked.
    if (fresh.length > 0) voidClosesWithoutPrices(desk.connection);
    if (!isPast) writeLastReport(desk.connection, { report, facts });
  });
  return report;
}
