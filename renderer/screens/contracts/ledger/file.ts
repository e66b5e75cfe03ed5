import { endOfMonth, isIsoDay, toDay } from '../../../../core/case/days';
import { inputError } from '../../../../core/case/problem';
import type { Flow, Hedge } from '../../../../core/case/schema';
import type { Cell, ImportOptions, Question, Sheet } from '../../../../core/market/import/types';
import { parsePeriod, periodLabel } from '../../../../core/market/periods';
import type { Units } from '../../../ui/format/labels';
import { readBlock, type TermRow } from '../rows';
import { findTable, plain, type Key, type ListName } from './table';

const SIDES: [RegExp, number][] = [
  [/^(b|buy|bought|in|inject|injection|take|hold)$/, 1],
  [/^(s|sell|sold|out|withdraw|withdrawal)$/, -1],
];
const KINDS = {
  date: 'day',
  tradeDate: 'day',
  firstDay: 'day',
  lastDay: 'day',
  period: 'text',
  side: 'text',
  volume: 'number',
  withdrawn: 'number',
  price: 'number',
} as const;
/** A single day trades no further ahead than this. */
const PROMPT_DAYS = 7;

function signOf(side: TermRow[string]): number | undefined {
  return SIDES.find(([pattern]) => pattern.test(plain(side)))?.[1];
}

/** Why a cell cannot be taken, given the rest of its row. */
function faultOf(key: Key, row: TermRow): string | undefined {
  const value = row[key];
  if (key === 'side') {
    if (!signOf(value)) return 'is neither Buy nor Sell';
    return signOf(value) === 1 && Number(row.volume) < 0 ? 'goes against a negative volume' : undefined;
  }
  if (key === 'period') {
    const days = parsePeriod(String(value));
    if (!days) return 'names no delivery period';
    const opensMonth = days.firstDay === days.lastDay && endOfMonth(days.firstDay - 1) < days.firstDay;
    return opensMonth && days.firstDay > toDay(String(row.tradeDate)) + PROMPT_DAYS
      ? 'may be a month that a spreadsheet turned into a date. Write it like Oct 27, or give From and To'
      : undefined;
  }
  // Of a pair of columns for in and out, one is left empty.
  if ('withdrawn' in row && key !== 'price' && value === undefined) return undefined;
  return (KINDS[key] === 'day' ? isIsoDay(String(value)) : Number.isFinite(value)) ? undefined : 'cannot be read';
}

function ledgerRow(row: TermRow): Flow | Hedge {
  const net = Number(row.volume ?? 0) - Math.abs(Number(row.withdrawn ?? 0));
  const dealt = { volume: signOf(row.side) === -1 ? 0 - Math.abs(net) : net, price: Number(row.price) };
  if ('date' in row) return { date: String(row.date), ...dealt };
  const period =
    row.period ?? periodLabel({ firstDay: toDay(String(row.firstDay)), lastDay: toDay(String(row.lastDay)) });
  return { tradeDate: String(row.tradeDate), period: String(period).replace(/\s+/g, ' '), ...dealt };
}

/** One unreadable cell refuses the file: a ledger must be whole. */
export function readLedgerRows(
  sheets: Sheet[],
  list: ListName,
  units: Units,
  answers: ImportOptions = {},
): { rows: (Flow | Hedge)[]; question?: Question } {
  const { headings, rows } = findTable(sheets, list, units);
  const keys = headings.map(([key]) => key);
  const kinds = keys.map((key) => KINDS[key]);
  // A workbook's own numbers need no reading, and are no evidence of a decimal mark.
  const isRead = (cell: Cell, at: number): boolean => typeof cell === 'number' && kinds[at] === 'number';
  const texts = rows.map(({ cells }) => cells.map((cell, at) => (isRead(cell, at) ? '0' : String(cell).trim())));
  const read = readBlock([keys, ...texts], kinds, answers);
  if (read.question) return { rows: [], question: read.question };

  const taken = rows.map(({ line, cells }, down) => {
    const values = cells.map((cell, at) => [keys[at], isRead(cell, at) ? cell : read.rows[down][at]]);
    const row = Object.fromEntries(values) as TermRow;
    headings.forEach(([key, heading], at) => {
      const fault = faultOf(key, row);
      const cell = `${heading} is ${JSON.stringify(String(cells[at]).slice(0, 60))}`;
      if (fault) throw inputError(`Nothing was imported: on line ${line}, ${cell}, which ${fault}.`);
    });
    return ledgerRow(row);
  });
  return { rows: taken };
}

/** Importing a file twice adds nothing: its days replace the ledger's flows, and hedges already there are passed over. */
export function merged<Row extends Flow | Hedge>(held: Row[], imported: Row[]): Row[] {
  const keyOf = (row: Flow | Hedge): string =>
    'date' in row ? row.date : JSON.stringify([row.tradeDate, parsePeriod(row.period), row.volume, row.price]);
  const dayOf = (row: Flow | Hedge): string => ('date' in row ? row.date : row.tradeDate);
  const replaced = new Set(imported.map(keyOf));
  return [...held.filter((row) => !replaced.has(keyOf(row))), ...imported].sort((a, b) =>
    dayOf(a).localeCompare(dayOf(b)),
  );
}
