import { LIMITS } from '../../case/limits';
import { rateAt, type RateTable, type Side } from './ratchets';
import { STOCK_TOLERANCE } from './stock-sets';

/** A store within this share of full or empty counts as that: a term sheet's rates are rounded. */
const NEARLY = 1e-6;

/** The days at full rate from empty to full, or from full to empty. Undefined if it never gets there. */
export function daysAtFullRate(rates: RateTable, side: Side, capacity: number): number | undefined {
  let moved = 0;
  for (let days = 1; days <= LIMITS.termDays; days++) {
    moved += rateAt(rates, side, (side === 'injection' ? moved : capacity - moved) + STOCK_TOLERANCE * capacity);
    if (moved >= (1 - NEARLY) * capacity) return days;
  }
  return undefined;
}
