import type { IsoDay } from '../../core/case/days';
import type { Position } from '../../core/desk/position';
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
  /** Of a held contract. */
  position?: Position;
  problem?: string;
}

function lineOf({ name, hub, status, valuationDate, currency, value, standardError, position }: BookRow): string[] {
  const shown = figuresLike(value ?? 0);
  const amounts = [value, standardError, position?.value ?? null, position?.total ?? null].map(shown);
  return [name, hub ?? '-', status, valuationDate ?? '-', ...amounts, currency ?? ''];
}

/** Bids are not added up, and neither are two currencies. */
function heldTotals(rows: BookRow[]): string[] {
  const held = rows.filter(({ status }) => status === 'held');
  return [...new Set(held.map(({ currency }) => currency))].map((currency) => {
    const positions = held.filter((row) => row.currency === currency).map(({ position }) => position);
    const [value, profit] = (['value', 'total'] as const).map((key) =>
      positions.reduce((sum, position) => sum + (position?.[key] ?? 0), 0),
    );
    const shown = figuresLike(value, profit);
    const missing = positions.filter((position) => !position).length;
    const gap = missing > 0 ? `, without the ${missing} that could not be valued` : '';
    return `Held in ${currency ?? 'no currency'}: position value ${shown(value)}, profit since the start ${shown(profit)}${gap}`;
  });
}

export function describeBook(rows: BookRow[]): string[] {
  if (rows.length === 0) return ['The workspace holds no contracts.'];
  const header = [
    'Contract',
    'Hub',
    'Status',
    'Valued on',
    'Value',
    'Standard error',
    'Position value',
    'Since start',
    '',
  ];
  return [table([header, ...rows.map(lineOf)]), heldTotals(rows).join('\n')].filter(Boolean);
}
