import type { HeldValuation } from '../../desk/position';
import { positionRows } from '../position-rows';
import { formatNumber } from '../numbers';
import { moneyDecimals, type Table } from './view';

type Part = [label: string, amount: number];

/** For an export: the parts of a held contract's value, and what it has paid so far. */
export function positionTable(result: HeldValuation): Table<Part> | undefined {
  if (!result.position) return undefined;
  const format = (amount: number): string => formatNumber(amount, moneyDecimals(result));
  return {
    title: 'Position',
    columns: [
      { label: 'Part', value: ([label]) => label },
      { label: 'Worth today', unit: result.currency, value: ([, amount]) => amount, format },
    ],
    rows: positionRows(result.position).map(({ label, amount }) => [label, amount]),
  };
}
