import type { BookReport, Profits } from '../../../core/desk/close/report';
import { decimalsFor, formatNumber, formatSigned } from '../../ui/format/numbers';
import type { Column } from '../../ui/tables/columns';

/** A contract's row of amounts, or the total of one currency. */
export interface MoneyRow {
  name: string;
  currency: string;
  isTotal?: boolean;
}

/** A small P&L is shown with no more decimals than the book's values. */
export function decimalsOf(report?: BookReport | null): number {
  const sizes = (report?.contracts ?? []).flatMap(({ total, values }) => [Math.abs(total), Math.abs(values.value)]);
  return decimalsFor(Math.max(0, ...sizes));
}

export function totalRow<Total extends { currency: string }>(total: Total): Total & MoneyRow {
  return { ...total, name: `Total in ${total.currency}`, isTotal: true };
}

export type BookRow = MoneyRow & Profits & Partial<BookReport['contracts'][number]>;

export function bookRows({ contracts, totals }: BookReport): BookRow[] {
  return [...contracts, ...totals.map(totalRow)];
}

/** A column for each of `words`, in their order. */
export function amountColumns<Row, Part extends string>(
  words: Record<Part, { label: string }>,
  amountsOf: (row: Row) => Record<NoInfer<Part>, number>,
  decimals: number,
  signed = false,
): Column<Row>[] {
  return (Object.keys(words) as Part[]).map((part) => ({
    label: words[part].label,
    value: (row) => amountsOf(row)[part],
    format: (amount) => (signed ? formatSigned : formatNumber)(amount, decimals),
  }));
}

/** The class that colours a P&L. */
export function toneOf(amount: number, decimals: number): string | undefined {
  if (Number(amount.toFixed(decimals)) === 0) return undefined;
  return amount > 0 ? 'gain' : 'loss';
}
