import { isIsoDay, toDay } from '../../../../core/case/days';
import { LIMITS } from '../../../../core/case/limits';
import { figure, inputError } from '../../../../core/case/problem';
import type { Flow, Hedge } from '../../../../core/case/schema';
import type { Cell, ImportOptions, Question, Sheet } from '../../../../core/market/import/types';
import { parsePeriod, periodLabel } from '../../../../core/market/periods';
import { convertVolume, unitNamed } from '../../../../core/market/units';
import { readBlock, type TermRow } from '../rows';

export type ListName = 'flows' | 'hedges';

/** What each column may be headed, in lower case and without a unit in brackets. */
const HEADINGS = {
  date: /^(date|day|gas day|flow date|datum|gastag)$/,
  tradeDate: /^(trade date|traded|deal date|date|handelstag)$/,
  period: /^(period|delivery|delivery period|product|contract month|tenor|month)$/,
  firstDay: /^(first day|from|start|start date|delivery start)$/,
  lastDay: /^(last day|to|end|end date|delivery end)$/,
  volume: /^(volume|quantity|qty|flow|taken|injected|menge)$/,
  price: /^(price|preis)$/,
  side: /^(side|buy\/sell|b\/s|direction|trade|action)$/,
};
type Key = keyof typeof HEADINGS;
type Columns = Partial<Record<Key, number>>;

const SIDES: [RegExp, number][] = [
  [/^(b|buy|bought|in|inject|injection|take|hold)$/, 1],
  [/^(s|sell|sold|out|withdraw|withdrawal)$/, -1],
];
const NEEDED: Record<ListName, { sets: Key[][]; words: string }> = {
  flows: { sets: [['date', 'volume', 'price']], words: 'Day, Volume and Price' },
  hedges: {
    sets: [
      ['tradeDate', 'period', 'volume', 'price'],
      ['tradeDate', 'firstDay', 'lastDay', 'volume', 'price'],
    ],
    words: 'Trade date, Period (or From and To), Volume and Price',
  },
};
const KINDS = {
  date: 'day',
  tradeDate: 'day',
  firstDay: 'day',
  lastDay: 'day',
  period: 'text',
  side: 'text',
  volume: 'number',
  price: 'number',
} as const;
/** A title or a note may stand above the headings. */
const MOST_ROWS_ABOVE = 20;

function plain(cell: Cell | undefined): string {
  return String(cell ?? '')
    .trim()
    .toLowerCase();
}

function columnsOf(headings: Cell[]): Columns {
  const names = headings.map((cell) =>
    plain(cell)
      .replace(/\s*[([].*$/, '')
      .replaceAll('_', ' '),
  );
  const found = Object.entries(HEADINGS).map(
    ([key, pattern]) => [key, names.findIndex((name) => pattern.test(name))] as const,
  );
  return Object.fromEntries(found.filter(([, at]) => at >= 0));
}

interface Table {
  keys: Key[];
  columns: Columns;
  headings: Cell[];
  /** Each with its line in the file. */
  rows: { line: number; cells: Cell[] }[];
}

function findTable(sheets: Sheet[], list: ListName): Table {
  for (const { rows } of sheets) {
    for (const [at, headings] of rows.slice(0, MOST_ROWS_ABOVE).entries()) {
      const columns = columnsOf(headings);
      const has = (set: Key[]): boolean => set.every((key) => key in columns);
      const keys = NEEDED[list].sets.find(has);
      if (!keys || (list === 'flows' && NEEDED.hedges.sets.some(has))) continue;
      const below = rows.map((cells, line) => ({ line: line + 1, cells })).slice(at + 1);
      return {
        keys: 'side' in columns ? [...keys, 'side'] : keys,
        columns,
        headings,
        rows: below.filter(({ cells }) => cells.some(plain)),
      };
    }
  }
  throw inputError(`The file has no table of ${list} with the headings ${NEEDED[list].words}.`);
}

/** Nothing is converted: a volume in another unit would bring a price in another too. */
function checkTable({ headings, columns, rows }: Table, unit: string): void {
  const named = unitNamed(/[([](.*)[)\]]/.exec(String(headings[columns.volume ?? 0]))?.[1] ?? '');
  if (named && convertVolume(1, named, unit) !== 1)
    throw inputError(`The file's volumes are in ${named}, but the contract is in ${unit}.`);
  if (rows.length > LIMITS.datedRows) {
    throw inputError(
      `The file has ${figure(rows.length)} rows, but a ledger holds at most ${figure(LIMITS.datedRows)}.`,
    );
  }
  const owner = headings.findIndex((cell) => plain(cell) === 'contract');
  if (owner >= 0 && new Set(rows.map(({ cells }) => cells[owner])).size > 1) {
    throw inputError("The file's Contract column names several contracts. Keep the rows of this one alone.");
  }
}

function isReadable(key: Key, value: TermRow[string]): boolean {
  if (key === 'side') return SIDES.some(([pattern]) => pattern.test(plain(value)));
  if (key === 'period') return parsePeriod(String(value)) !== undefined;
  return KINDS[key] === 'day' ? isIsoDay(String(value)) : Number.isFinite(value);
}

function ledgerRow(row: TermRow): Flow | Hedge {
  const sign = SIDES.find(([pattern]) => pattern.test(plain(row.side)))?.[1];
  const dealt = {
    volume: sign ? sign * Math.abs(Number(row.volume)) + 0 : Number(row.volume),
    price: Number(row.price),
  };
  if ('date' in row) return { date: String(row.date), ...dealt };
  const period =
    row.period ?? periodLabel({ firstDay: toDay(String(row.firstDay)), lastDay: toDay(String(row.lastDay)) });
  return { tradeDate: String(row.tradeDate), period: String(period), ...dealt };
}

/** The first table in the sheets that has the list's headings. One unreadable cell refuses the file: a ledger must be whole. */
export function readLedgerRows(
  sheets: Sheet[],
  list: ListName,
  unit: string,
  answers: ImportOptions = {},
): { rows: (Flow | Hedge)[]; question?: Question } {
  const table = findTable(sheets, list);
  checkTable(table, unit);
  const { keys, columns, headings } = table;
  const block = table.rows.map(({ cells }) => keys.map((key) => cells[columns[key] ?? 0] ?? ''));
  // A workbook's own numbers need no reading, and are no evidence of a decimal mark.
  const isRead = (cell: Cell, at: number): boolean => typeof cell === 'number' && KINDS[keys[at]] === 'number';
  const texts = block.map((cells) => cells.map((cell, at) => (isRead(cell, at) ? '0' : String(cell).trim())));
  const read = readBlock(
    [keys, ...texts],
    keys.map((key) => KINDS[key]),
    answers,
  );
  if (read.question || block.length === 0) return { rows: [], question: read.question };

  const rows = block.map((cells, down) => {
    const values = keys.map((key, at) => {
      const value = isRead(cells[at], at) ? cells[at] : read.rows[down][at];
      if (isReadable(key, value)) return [key, value];
      const cell = `${String(headings[columns[key] ?? 0])} is ${JSON.stringify(String(cells[at]).slice(0, 60))}`;
      throw inputError(`Nothing was imported: on line ${table.rows[down].line}, ${cell}, which cannot be read.`);
    });
    return ledgerRow(Object.fromEntries(values) as TermRow);
  });
  return { rows };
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
