import { LIMITS } from '../../case/limits';
import { figure } from '../../case/problem';
import type { StorageTerms } from '../../case/schema';
import type { IdleTerm } from '../idle';
import { rateAt, rateSources, SIDES, type RateTable, type Side } from './ratchets';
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

/** No real store turns over this fast, so such a rate is most likely in the wrong unit. One question for each side. */
export function doubtfulRates(terms: StorageTerms): IdleTerm[] {
  return SIDES.flatMap((side) =>
    rateSources(terms, side)
      .flatMap(({ field, from, table }) =>
        table.levels.map((level, at) => ({
          field: from ? `${field}.levels[${at}]` : field,
          rate: level[`${side}Rate`],
        })),
      )
      .filter(({ rate }) => 2 * rate > terms.capacity)
      .slice(0, 1)
      .map(({ field, rate }) => ({
        field,
        message:
          `Is the ${side} rate of ${figure(rate)} a day right? It ${side === 'injection' ? 'fills' : 'empties'} the ` +
          'store in under two days. If it is in the wrong unit, the value is far too high: check the term sheet.',
        warns: true,
      })),
  );
}
