import { LIMITS } from '../../../../core/case/limits';
import { figure, inputError } from '../../../../core/case/problem';
import type { Cell, Sheet } from '../../../../core/market/import/types';
import { conflict, currencyNamed, unitNamed, unitsPer } from '../../../../core/market/units';
import type { Units } from '../../../ui/format/labels';

export type ListName = 'flows' | 'hedges';

/** What each column may be headed, in lower case and without its unit. */
const HEADINGS = {
  date: /^(date|day|gas day|flow date|datum|gastag)$/,
  tradeDate: /^(trade date|traded|deal date|date|handelstag)$/,
  period: /^(period|delivery|delivery period|product|contract month|tenor|month)$/,
  firstDay: /^(first day|from|start|start date|delivery start)$/,
  lastDay: /^(last day|to|end|end date|delivery end)$/,
  volume: /^(volume|quantity|qty|flow|taken|injected|injection|in|menge)$/,
  withdrawn: /^(withdrawn|withdrawal|out)$/,
  price: /^(price|preis)$/,
  side: /^(side|buy\/sell|b\/s|direction|trade|action)$/,
  unit: /^(unit|uom|volume unit|price unit|currency)$/,
  contract: /^contract$/,
};
export type Key = Exclude<keyof typeof HEADINGS, 'unit' | 'contract'>;

const NEEDED: Record<ListName, { sets: Key[][]; optional: Key[]; words: string }> = {
  flows: { sets: [['date', 'volume', 'price']], optional: ['side', 'withdrawn'], words: 'Day, Volume and Price' },
  hedges: {
    sets: [
      ['tradeDate', 'period', 'volume', 'price'],
      ['tradeDate', 'firstDay', 'lastDay', 'volume', 'price'],
    ],
    optional: ['side'],
    words: 'Trade date, Period (or From and To), Volume and Price',
  },
};
/** A title or a note may stand above the headings. */
const MOST_ROWS_ABOVE = 20;

export interface Table {
  /** The headings as they are written, by the keys that they stand for. */
  headings: [Key, string][];
  /** Each with its line in the file, and a cell for each heading. */
  rows: { line: number; cells: Cell[] }[];
}

export function plain(cell: Cell | undefined): string {
  return String(cell ?? '')
    .trim()
    .toLowerCase();
}

/** `Price (EUR/MWh)` and `Volume MWh` both name a unit. */
function splitHeading(cell: Cell): { name: string; unit: string } {
  const text = String(cell).trim().replaceAll('_', ' ');
  const bracketed = /^(.*?)\s*[([](.*?)[)\]]?$/.exec(text);
  const [, name, unit] = bracketed ?? /^(.*) (\S+)$/.exec(text) ?? ['', text, ''];
  const isUnit = bracketed ?? unitNamed(unit.split('/').at(-1) ?? '');
  return isUnit ? { name: plain(name), unit: unit.trim() } : { name: plain(text), unit: '' };
}

/** Nothing is converted, and a rate or a number of lots is no volume. */
function checkUnit(written: string, units: Units): void {
  const [first, per] = written.split('/').map((part) => part.trim());
  const currency = currencyNamed(first) ?? (first === units.money ? first : undefined);
  const fits = currency
    ? !conflict({ currency, unit: per }, { currency: units.money, unit: units.volume })
    : per === undefined && unitsPer(first, units.volume) === 1;
  if (written === '' || fits) return;
  const own = currency ? units.price : units.volume;
  throw inputError(`The file is in ${written.slice(0, 60)}, but the contract is in ${own}. Nothing was imported.`);
}

function tableUnder(rows: Cell[][], at: number, list: ListName, units: Units): Table | undefined {
  const headings = rows[at].map(splitHeading);
  const columnsOf = (key: keyof typeof HEADINGS): number[] =>
    headings.flatMap(({ name }, column) => (HEADINGS[key].test(name) ? column : []));
  const has = (key: Key): boolean => columnsOf(key).length > 0;
  const needed = NEEDED[list].sets.find((set) => set.every(has));
  if (!needed || (list === 'flows' && NEEDED.hedges.sets.some((set) => set.every(has)))) return undefined;
  const keys = [...needed, ...NEEDED[list].optional.filter(has)];

  const filled = rows
    .map((cells, line) => ({ line: line + 1, cells }))
    .slice(at + 1)
    .filter(({ cells }) => cells.some(plain) && !/^(grand )?(total|sum|summe)\b/.test(plain(cells.find(plain))));
  const unitsRow = filled.length > 0 && !/\d/.test(filled[0].cells.join()) ? filled.shift() : undefined;
  const amounts = (['volume', 'withdrawn', 'price'] as const).flatMap((key) => columnsOf(key).slice(0, 1));
  const written = [
    ...amounts.flatMap((column) => [headings[column].unit, unitsRow?.cells[column]]),
    ...columnsOf('unit').flatMap((column) => filled.map(({ cells }) => cells[column])),
  ];
  for (const unit of new Set(written)) checkUnit(String(unit ?? '').replace(/^[\s([]+|[\s)\]]+$/g, ''), units);
  if (columnsOf('contract').some((column) => new Set(filled.map(({ cells }) => cells[column])).size > 1)) {
    throw inputError("The file's Contract column names several contracts. Keep the rows of this one alone.");
  }
  if (filled.length === 0 || filled.length > LIMITS.datedRows) {
    const most = figure(LIMITS.datedRows);
    throw inputError(`The file has ${figure(filled.length)} rows of ${list}, but a ledger takes from 1 to ${most}.`);
  }
  const columns = keys.map((key) => columnsOf(key)[0]);
  return {
    headings: keys.map((key, place) => [key, String(rows[at][columns[place]])]),
    rows: filled.map(({ line, cells }) => ({ line, cells: columns.map((column) => cells[column] ?? '') })),
  };
}

/** The first table in the sheets that has the list's headings. Throws if there is none, or it is in other units. */
export function findTable(sheets: Sheet[], list: ListName, units: Units): Table {
  for (const { rows } of sheets) {
    for (const at of rows.slice(0, MOST_ROWS_ABOVE).keys()) {
      const table = tableUnder(rows, at, list, units);
      if (table) return table;
    }
  }
  throw inputError(`The file has no table of ${list} with the headings ${NEEDED[list].words}.`);
}
