import type { Mark } from '../../../core/desk/mark';
import type { Position } from '../../../core/desk/position';
import { NO_PROFIT, type Profit } from '../../../core/desk/profit';
import type { BookEntry } from '../../stores/book';
import { unitsOf } from '../../ui/format/labels';
import { decimalsFor, formatNumber, formatSigned } from '../../ui/format/numbers';
import type { Column } from '../../ui/tables/columns';

/** Amounts of a contract or of a day, or the total of one currency. */
export interface MoneyRow<Amounts> {
  name: string;
  currency: string;
  amounts: Amounts;
  isTotal?: boolean;
}

export type MarkedEntry = BookEntry & { mark: Mark };

export function currencyOf({ case: held }: Mark): string {
  return unitsOf(held.market).money;
}

export const VALUE_PARTS = {
  gasInStore: 'Gas in store',
  restOfContract: 'Rest of contract',
  fee: 'Fee to pay',
  hedges: 'Hedges held',
  value: 'Position value',
  unsettled: 'Unsettled',
  cash: 'Cash so far',
  total: 'Profit since start',
};

export const PROFIT_PARTS: Record<keyof Profit, string> = {
  firstMark: 'At first mark',
  prices: 'Prices',
  model: 'Model',
  time: 'Time',
  trading: 'Trading',
  corrections: 'Corrections',
  remainder: 'Remainder',
  total: 'Profit',
};

const CASH_PARTS: Record<keyof Position['earned'], string> = {
  gas: 'Gas',
  costs: 'Costs and strike',
  fee: 'Fee',
  hedges: 'Delivered hedges',
  closing: 'Closing amount',
};

/** The fee as a negative amount, so that a row adds up as it reads. */
export function valueParts(position: Position): Record<keyof typeof VALUE_PARTS, number> {
  return { ...position, fee: 0 - position.fee };
}

/** A first mark has no last one to run from. */
export function lastProfit({ since, profit }: Mark): Profit {
  return since ? profit : NO_PROFIT;
}

/** One total for each currency, never one across them. */
export function totalsOf<Part extends string>(
  rows: MoneyRow<Record<Part, number>>[],
  parts: Record<Part, string>,
): MoneyRow<Record<Part, number>>[] {
  return [...new Set(rows.map(({ currency }) => currency))].map((currency) => {
    const own = rows.filter((row) => row.currency === currency);
    const sums = (Object.keys(parts) as Part[]).map((part) => [
      part,
      own.reduce((sum, row) => sum + row.amounts[part], 0),
    ]);
    return {
      name: `Total in ${currency}`,
      currency,
      amounts: Object.fromEntries(sums) as Record<Part, number>,
      isTotal: true,
    };
  });
}

export interface MoneyTable<Part extends string> {
  columns: Column<MoneyRow<Record<Part, number>>>[];
  rows: MoneyRow<Record<Part, number>>[];
}

/** The rows with their totals. All amounts have the decimals that suit `size`. */
export function moneyTable<Part extends string>(
  rows: MoneyRow<Record<Part, number>>[],
  parts: Record<Part, string>,
  { heading = 'Contract', signed = false, size = 0 } = {},
): MoneyTable<Part> {
  const keys = Object.keys(parts) as Part[];
  const largest = rows.reduce(
    (most, { amounts }) => Math.max(most, ...keys.map((part) => Math.abs(amounts[part]))),
    size,
  );
  const format = (amount: number): string => (signed ? formatSigned : formatNumber)(amount, decimalsFor(largest));
  return {
    columns: [
      { label: heading, value: ({ name }) => name },
      { label: 'Currency', value: ({ currency }) => currency },
      ...keys.map((part): Column<MoneyRow<Record<Part, number>>> => ({
        label: parts[part],
        value: ({ amounts }) => amounts[part],
        format,
      })),
    ],
    rows: [...rows, ...totalsOf(rows, parts)],
  };
}

/** The size of the book's amounts, by which a small profit is shown with no more decimals than the values. */
export function sizeOfBook(marked: MarkedEntry[]): number {
  return Math.max(
    0,
    ...marked.map(({ mark }) => Math.max(Math.abs(mark.position.value), Math.abs(mark.position.total))),
  );
}

function tableOfMarks<Part extends string>(
  marked: MarkedEntry[],
  parts: Record<Part, string>,
  amountsOf: (mark: Mark) => Record<Part, number>,
  signed = false,
): MoneyTable<Part> {
  const rows = marked.map(({ contract, mark }) => ({
    name: contract.name,
    currency: currencyOf(mark),
    amounts: amountsOf(mark),
  }));
  return moneyTable(rows, parts, { signed, size: sizeOfBook(marked) });
}

/** The tables of money that the screen and the workbook share, by title. */
export function bookTables(
  marked: MarkedEntry[],
): Record<'values' | 'cash' | 'sinceMark' | 'sinceStart', MoneyTable<string> & { title: string }> {
  const daily = Object.fromEntries(Object.entries(PROFIT_PARTS).filter(([part]) => part !== 'firstMark'));
  const titled = (
    title: string,
    parts: Record<string, string>,
    amountsOf: (mark: Mark) => Record<string, number>,
    signed = false,
  ): MoneyTable<string> & { title: string } => ({
    title,
    ...tableOfMarks(marked, parts, amountsOf, signed),
  });
  return {
    values: titled('Values', VALUE_PARTS, ({ position }) => valueParts(position)),
    cash: titled('Cash so far and unsettled', CASH_PARTS, ({ position }) => position.earned),
    sinceMark: titled('Profit since the last mark', daily, lastProfit, true),
    sinceStart: titled('Profit since the start', PROFIT_PARTS, ({ sinceStart }) => sinceStart, true),
  };
}
