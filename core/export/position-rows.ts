import type { Position } from '../desk/position';
import { VALUE_WORDS, type ValueParts } from '../desk/close/value-parts';

export interface PositionPart {
  label: string;
  amount: number;
  isSum?: boolean;
}

/** A held contract's worth, part by part. A run stored before there were `parts` has only the open days' value whole. */
export function positionRows(position: Position): PositionPart[] {
  const { gasInStore, restOfContract, fee, hedges, value, unsettled, cash, total } = position;
  const stored: Partial<Position> = position;
  const parts: Partial<ValueParts> = stored.parts ?? { fee: 0 - fee, hedges, value, unsettled, cash, total };
  const rows = (Object.keys(VALUE_WORDS) as (keyof ValueParts)[]).flatMap((part) => {
    const [amount, isSum] = [parts[part], part === 'value' || part === 'total'];
    return amount === undefined || (amount === 0 && !isSum) ? [] : { label: VALUE_WORDS[part].label, amount, isSum };
  });
  return stored.parts ? rows : [{ label: 'Contract, with its gas', amount: gasInStore + restOfContract }, ...rows];
}
