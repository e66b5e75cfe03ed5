import type { HeldValuation } from '../../../core/desk/position';
import { formatNumber } from '../../ui/format/numbers';
import { VALUE_PARTS, valueParts } from '../book/columns';
import { moneyDecimals, type Table } from '../valuation/view';

type Part = [label: string, amount: number];

/** For an export: the parts of a held contract's value, and what it has paid so far. */
export function positionTable(result: HeldValuation): Table<Part> | undefined {
  if (!result.position) return undefined;
  const amounts = valueParts(result.position);
  const parts = (Object.keys(VALUE_PARTS) as (keyof typeof VALUE_PARTS)[]).filter((part) => amounts[part] !== 0);
  const format = (amount: number): string => formatNumber(amount, moneyDecimals(result));
  return {
    title: 'Position',
    columns: [
      { label: 'Part', value: ([label]) => label },
      { label: 'Worth today', unit: result.currency, value: ([, amount]) => amount, format },
    ],
    rows: parts.map((part) => [VALUE_PARTS[part], amounts[part]]),
  };
}
