import type { Flow, Hedge } from '../../../core/case/schema';
import type { HedgeKind } from '../../../core/desk/trades';
import type { BookEntry } from '../../stores/book';
import { unitsOf } from '../../ui/format/labels';
import type { Column } from '../../ui/tables/columns';
import { tableRows, workbookBytes, type Entry } from '../../../core/export/spreadsheet';
import { bookTables, type MarkedEntry, type MoneyTable } from './columns';
import { CONTRACT_COLUMNS } from './contract-columns';
import { tradeColumns, tradeRows } from './hub-trades';
import { hubsOf, markedOf } from './view';

type LedgerRow<Row> = Row & { entry: MarkedEntry };

function ledgerSheet<Row extends Flow | Hedge>(rows: LedgerRow<Row>[], own: Column<Row>[]): Entry[][] {
  const columns: Column<LedgerRow<Row>>[] = [
    { label: 'Contract', value: ({ entry }) => entry.contract.name },
    ...own,
    { label: 'Volume', value: ({ volume }) => volume },
    { label: 'Price', value: ({ price }) => price },
    { label: 'Price unit', value: ({ entry }) => unitsOf(entry.mark.case.market).price },
  ];
  return tableRows(columns, rows, 'Day', 'Trade date');
}

/** The book as it stands on screen, with the ledgers that its marks were made from. */
export function bookWorkbook(entries: BookEntry[], wholeLots: boolean): ArrayBuffer {
  const marked = markedOf(entries);
  const tables = bookTables(marked);
  const money = ({ columns, rows }: MoneyTable<string>): Entry[][] => tableRows(columns, rows);
  const trades = (kind: HedgeKind): Entry[][] =>
    tableRows(
      tradeColumns(),
      hubsOf(entries).flatMap(({ positions }) => (positions ? tradeRows(positions, kind, wholeLots) : [])),
    );
  const flows = marked.flatMap((entry) => (entry.mark.case.ledger?.flows ?? []).map((flow) => ({ ...flow, entry })));
  const hedges = marked.flatMap((entry) =>
    (entry.mark.case.ledger?.hedges ?? []).map((hedge) => ({ ...hedge, entry })),
  );
  return workbookBytes({
    Contracts: tableRows(CONTRACT_COLUMNS, entries, 'Valuation date', 'Last mark'),
    Trades: trades('delta'),
    'Intrinsic trades': trades('intrinsic'),
    Values: money(tables.values),
    Cash: money(tables.cash),
    'Profit since last mark': money(tables.sinceMark),
    'Profit since start': money(tables.sinceStart),
    Flows: ledgerSheet<Flow>(flows, [{ label: 'Day', value: ({ date }) => date }]),
    Hedges: ledgerSheet<Hedge>(hedges, [
      { label: 'Trade date', value: ({ tradeDate }) => tradeDate },
      { label: 'Period', value: ({ period }) => period },
    ]),
  });
}
