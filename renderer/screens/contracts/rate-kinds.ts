import type { OneWayTable, RatchetTable, StorageTerms } from '../../../core/case/schema';
import { rateSources, SIDES, type Side } from '../../../core/contracts/storage/ratchets';

export type RateKind = 'constant' | 'ratchets' | 'separate';

export type Rates = Pick<StorageTerms, 'ratchets' | `${Side}${'Rate' | 'Ratchets'}`>;

/** With every key, so that assigning them leaves none of the old rates behind. */
export function ratesOf(terms: Rates): Rates {
  const { injectionRate, withdrawalRate, ratchets, injectionRatchets, withdrawalRatchets } = terms;
  return { injectionRate, withdrawalRate, ratchets, injectionRatchets, withdrawalRatchets };
}

export function kindOf(terms: Rates): RateKind {
  if (SIDES.some((side) => terms[`${side}Ratchets`]?.length)) return 'separate';
  return terms.ratchets?.length ? 'ratchets' : 'constant';
}

/** The rate of a side's first row. */
function firstRate(terms: Rates, side: Side): number | undefined {
  const key = `${side}Rate` as const;
  return (
    terms[`${side}Ratchets`]?.at(0)?.levels.at(0)?.rate ?? terms.ratchets?.at(0)?.levels.at(0)?.[key] ?? terms[key]
  );
}

/** Rates of another kind to start from. Tables are split whole; otherwise the first row carries over. */
export function ratesAs(kind: RateKind, terms: StorageTerms): Rates {
  const [injectionRate, withdrawalRate] = SIDES.map((side) => firstRate(terms, side));
  if (kind === 'constant') return { injectionRate, withdrawalRate };
  const levels = [{ inventory: 0, injectionRate: injectionRate ?? 0, withdrawalRate: withdrawalRate ?? 0 }];
  const flat: RatchetTable[] = [{ from: terms.firstDay, interpolation: 'step', levels }];
  if (kind === 'ratchets') return { ratchets: flat };
  const oneWay = (side: Side): OneWayTable[] =>
    (terms.ratchets ?? flat).map((table) => ({
      ...table,
      levels: table.levels.map((level) => ({ inventory: level.inventory, rate: level[`${side}Rate`] })),
    }));
  const before = terms.ratchets && { injectionRate: terms.injectionRate, withdrawalRate: terms.withdrawalRate };
  return { ...before, injectionRatchets: oneWay('injection'), withdrawalRatchets: oneWay('withdrawal') };
}

/** The highest rate that a side has anywhere: what a term sheet calls 100%. */
export function highestRate(terms: StorageTerms, side: Side): number {
  const rates = rateSources(terms, side).flatMap(({ table }) => table.levels.map((level) => level[`${side}Rate`]));
  return Math.max(0, ...rates.filter(Number.isFinite));
}
