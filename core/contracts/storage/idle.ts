import { DATED_COSTS, type StorageTerms } from '../../case/schema';
import { decidingRows, idle, idleRows, type IdleTerm } from '../idle';
import { idlePeriods } from '../periods';
import { rateSources, SIDES, type RateSource } from './ratchets';

function idleLimits(terms: StorageTerms): IdleTerm[] {
  const { availability = [], inventoryLimits: limits = [], capacity } = terms;
  const lower = (value: number, held: number): boolean => value < held;
  const shares = SIDES.map((side) => decidingRows(terms, availability, (row) => row[side], 1, lower));
  const bounds = [
    decidingRows(
      terms,
      limits,
      ({ min }) => min,
      0,
      (value, held) => value > held,
    ),
    decidingRows(terms, limits, ({ max }) => max, capacity, lower),
  ];
  return [
    ...idleRows(terms, 'inventoryLimits', limits, bounds, 'it is no tighter than the capacity and the other limits'),
    ...idleRows(terms, 'availability', availability, shares, 'it lowers no rate that is not as low already'),
  ];
}

function idleCosts(terms: StorageTerms): IdleTerm[] {
  const { costs = [] } = terms;
  const deciding = DATED_COSTS.map((name) =>
    decidingRows(
      terms,
      costs,
      (row) => row[name],
      0,
      () => true,
    ),
  );
  return [
    ...idleRows(terms, 'costs', costs, deciding, 'it names no cost that a later row does not replace', true),
    ...DATED_COSTS.filter((name, at) => terms[name] && !deciding[at].has(-1)).map((name) =>
      idle(`contract.${name}`, 'the costs by date replace it on every day of the term', false),
    ),
  ];
}

/** A row is reached if a stock can be at it or, in a linear table, on the slope up to it. */
function rowsOverCapacity({ field, table }: RateSource, capacity: number): IdleTerm[] {
  const stocks = table.levels.map(({ inventory }) => inventory);
  const firstOver = Math.min(...stocks.filter((stock) => stock >= capacity));
  const lastUsed = Math.max(Math.min(...stocks), table.interpolation === 'linear' ? firstOver : capacity);
  return stocks.flatMap((stock, at) =>
    stock > lastUsed ? idle(`${field}.levels[${at}]`, 'its stock is above the capacity') : [],
  );
}

function idleRates(terms: StorageTerms): IdleTerm[] {
  const sides = SIDES.map((side) => rateSources(terms, side));
  const inForce = new Set(
    sides.flatMap((sources) =>
      sources
        .filter(({ from }, at) => {
          const replacedOn = at > 0 ? sources[at - 1].from : undefined;
          return from <= terms.lastDay && (!replacedOn || (replacedOn > from && replacedOn > terms.firstDay));
        })
        .map(({ field }) => field),
    ),
  );
  const sources = new Map(sides.flat().map((source) => [source.field, source]));
  return [...sources.values()].flatMap((source) => {
    const { field, from } = source;
    if (inForce.has(field)) return rowsOverCapacity(source, terms.capacity);
    if (!from) return idle(field, 'ratchets set that rate on every day of the term');
    if (from > terms.lastDay) return idle(field, `it applies from ${from}, after the term ends on ${terms.lastDay}`);
    return idle(field, `it applies from ${from}, but another table holds on every day of the term after that`);
  });
}

export function idleStorageTerms(terms: StorageTerms): IdleTerm[] {
  return [...idleLimits(terms), ...idleRates(terms), ...idleCosts(terms), ...idlePeriods(terms, terms.capacity)];
}
