import type { IsoDay } from '../../core/case/days';
import { figuresLike, table } from '../print';

export interface BookRow {
  name: string;
  hub: string | null;
  status: 'bid' | 'held';
  valuationDate: IsoDay | null;
  currency: string | null;
  /** Of the open days and before the fee, as `cavern value` gives it. Null if there is a `problem`. */
  value: number | null;
  standardError: number | null;
  problem?: string;
}

function lineOf({ name, hub, status, valuationDate, currency, value, standardError }: BookRow): string[] {
  const shown = figuresLike(value ?? 0);
  return [name, hub ?? '-', status, valuationDate ?? '-', shown(value), shown(standardError), currency ?? ''];
}

/** Bids are not added up, and neither are two currencies. */
function heldTotals(rows: BookRow[]): string[] {
  const held = rows.filter(({ status }) => status === 'held');
  return [...new Set(held.map(({ currency }) => currency))].map((currency) => {
    const values = held.filter((row) => row.currency === currency).map(({ value }) => value);
    const total = values.reduce((sum: number, value) => sum + (value ?? 0), 0);
    const missing = values.filter((value) => value === null).length;
    const gap = missing > 0 ? `, without the ${missing} that could not be valued` : '';
    return `Held: ${figuresLike(total)(total)} ${currency ?? ''} before fees and hedges${gap}`;
  });
}

export function describeBook(rows: BookRow[]): string[] {
  if (rows.length === 0) return ['The workspace holds no contracts.'];
  const header = ['Contract', 'Hub', 'Status', 'Valued on', 'Value', 'Standard error', ''];
  return [table([header, ...rows.map(lineOf)]), heldTotals(rows).join('\n')].filter(Boolean);
}
