import type { HeldValuation } from '../../../core/desk/position';
import { formatNumber } from '../../ui/format/numbers';
import { moneyDecimals, type Table } from './view';

type Part = [label: string, amount: number];

/** The parts of a held contract's value, and what it has paid so far. */
export function positionTable(result: HeldValuation): Table<Part> | undefined {
  const { position, currency } = result;
  if (!position) return undefined;
  const decimals = moneyDecimals(result);
  const { gasInStore, restOfContract, fee, hedges, value, unsettled, cash, total } = position;
  const unlessNone = (label: string, amount: number): Part[] => (amount === 0 ? [] : [[label, amount]]);
  return {
    title: 'Position',
    columns: [
      { label: 'Part', value: ([label]) => label },
      {
        label: 'Amount',
        unit: currency,
        value: ([, amount]) => amount,
        format: (amount) => formatNumber(amount, decimals),
      },
    ],
    rows: [
      ...unlessNone('Gas in store', gasInStore),
      [gasInStore === 0 ? 'The contract' : 'Rest of the contract', restOfContract],
      ['Fee still to pay', 0 - fee],
      ['Hedges held', hedges],
      ['Position’s value', value],
      ...unlessNone('Not yet settled', unsettled),
      ['Cash so far', cash],
      ['Profit since the start', total],
    ],
  };
}
