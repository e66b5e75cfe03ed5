/** The book's history, and its workbook. */
import { toDay, type IsoDay } from '../../../core/case/days';
import { inputError } from '../../../core/case/problem';
import { PastSpot } from '../../../core/contracts/ledger/spot';
import { dealsOf } from '../../../core/desk/blotter/deals';
import { profitHistory } from '../../../core/desk/close/profit-history';
import type { BookHistory } from '../../../core/desk/close/report';
import { closedDays, voidDates } from '../store/close-store';
import type { Connection } from '../store/database';
import { listOfKind } from '../store/document-store';
import { closeBook } from './close';
import type { Desk } from './desk';
import { HeldBook } from './held';

export function bookHistory(connection: Connection): BookHistory {
  const ids = new HeldBook(connection).contracts.map(({ contract }) => contract.id);
  return {
    currencies: profitHistory(ids.map((contractId) => closedDays(connection, contractId))),
    voidDates: [...new Set(ids.flatMap((contractId) => voidDates(connection, contractId)))].sort(),
  };
}

export async function exportBook(desk: Desk, date?: IsoDay): Promise<{ name: string; base64: string }> {
  // The spreadsheet library is large, so a launch does not load it.
  const [{ bookSheets }, { workbookBytes }] = await Promise.all([
    import('../../../core/export/book-sheets'),
    import('../../../core/export/spreadsheet'),
  ]);
  const report = await closeBook(desk, { date, store: 'never' });
  if (!report.tradeDate) throw inputError('There is nothing to export, since no held contract could be closed.');
  const { connection } = desk;
  const book = new HeldBook(connection);
  const flows = book.contracts.flatMap((parts) => {
    const closed = report.contracts.find(({ id }) => id === parts.contract.id);
    const held = closed && book.assemble(parts, closed.tradeDate).case;
    if (!held) return [];
    const spot = new PastSpot(held);
    return (held.ledger?.flows ?? []).map((flow) => ({
      contractId: closed.id,
      flow: { ...flow, price: flow.price ?? spot.published(toDay(flow.date)) },
    }));
  });
  const deals = listOfKind(connection, 'hub').flatMap((hub) => {
    const tradeDate = report.hubs.find(({ id }) => id === hub.id)?.tradeDate ?? '';
    return dealsOf(listOfKind(connection, 'contract'), hub).filter((deal) => deal.tradeDate <= tradeDate);
  });
  const bytes = workbookBytes(bookSheets(report, { history: bookHistory(connection), flows, deals }));
  return { name: `Book ${report.tradeDate}.xlsx`, base64: Buffer.from(bytes).toString('base64') };
}
