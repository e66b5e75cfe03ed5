import { toDay, type Day, type IsoDay } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import type { RatchetTable, StorageTerms } from '../../case/schema';

/** From the stock `from` up to the next segment's, each rate is its value at `from` plus slope × (stock − from). */
export interface RateSegment {
  from: number;
  injection: number;
  injectionSlope: number;
  withdrawal: number;
  withdrawalSlope: number;
  /** True where the rates jump at `from`. */
  jumps: boolean;
}

/** Rising in `from`, and the first starts at 0. */
export type RateTable = RateSegment[];

type Row = RatchetTable['levels'][number];

function sameRates(a: Row, b: Row): boolean {
  return a.injectionRate === b.injectionRate && a.withdrawalRate === b.withdrawalRate;
}

function distinctRows(table: RatchetTable, field: string): Row[] {
  const rows = new Map<number, Row>();
  table.levels.forEach((row, index) => {
    const earlier = rows.get(row.inventory);
    if (earlier && !sameRates(earlier, row)) {
      const rowField = `${field}.levels[${index}].inventory`;
      throw inputError(`${rowField} is ${figure(row.inventory)}, which an earlier row has with other rates.`, rowField);
    }
    rows.set(row.inventory, row);
  });
  return [...rows.values()].sort((a, b) => a.inventory - b.inventory);
}

/** The rates are flat below the first row and above the last. */
function segments(given: Row[], interpolation: RatchetTable['interpolation']): RateTable {
  const rows = given[0].inventory > 0 ? [{ ...given[0], inventory: 0 }, ...given] : given;
  const all = rows.map((row, index): RateSegment => {
    const next = interpolation === 'linear' ? rows.at(index + 1) : undefined;
    const slope = (rate: 'injectionRate' | 'withdrawalRate'): number =>
      next ? (next[rate] - row[rate]) / (next.inventory - row.inventory) : 0;
    return {
      from: row.inventory,
      injection: row.injectionRate,
      injectionSlope: slope('injectionRate'),
      withdrawal: row.withdrawalRate,
      withdrawalSlope: slope('withdrawalRate'),
      jumps: interpolation === 'step' && index > 0 && !sameRates(row, rows[index - 1]),
    };
  });
  return all.filter(
    (segment, index) =>
      index === 0 ||
      segment.jumps ||
      segment.injectionSlope !== all[index - 1].injectionSlope ||
      segment.withdrawalSlope !== all[index - 1].withdrawalSlope,
  );
}

export const SIDES = ['injection', 'withdrawal'] as const;
export type Side = (typeof SIDES)[number];

/** A table of ratchets, or a constant, as one source of a side's rate. */
export interface RateSource {
  field: string;
  /** Empty for a constant, which holds until the first table. */
  from: IsoDay;
  table: RatchetTable;
}

/** Each side's sources, of which the first that has begun is in force. On one date, the side's own table comes first. */
export function rateSources(terms: StorageTerms, side: Side): RateSource[] {
  const bothWays = (inventory: number, rate: number): Row => ({ inventory, injectionRate: rate, withdrawalRate: rate });
  const own = terms[`${side}Ratchets`]?.map((table) => ({
    ...table,
    levels: table.levels.map(({ inventory, rate }) => bothWays(inventory, rate)),
  }));
  const listed = (key: string, tables: RatchetTable[] = []): RateSource[] =>
    tables.map((table, index) => ({ field: `contract.${key}[${index}]`, from: table.from, table }));
  const sources = [...listed(`${side}Ratchets`, own), ...listed('ratchets', terms.ratchets)];
  sources.sort((a, b) => toDay(b.from) - toDay(a.from));
  const rate = terms[`${side}Rate`];
  if (rate === undefined) return sources;
  const table: RatchetTable = { from: '', interpolation: 'step', levels: [bothWays(0, rate)] };
  return [...sources, { field: `contract.${side}Rate`, from: '', table }];
}

export function segmentAt(rates: RateTable, stock: number): RateSegment {
  return rates.findLast(({ from }) => from <= stock) ?? rates[0];
}

export function rateAt(rates: RateTable, side: Side, stock: number): number {
  const segment = segmentAt(rates, stock);
  return segment[side] + segment[`${side}Slope`] * (stock - segment.from);
}

/** The injection rates of one table with the withdrawal rates of another. */
function joined(injection: RateTable, withdrawal: RateTable): RateTable {
  const both = [...injection, ...withdrawal];
  return [...new Set(both.map(({ from }) => from))]
    .sort((a, b) => a - b)
    .map((from) => ({
      from,
      injection: rateAt(injection, 'injection', from),
      injectionSlope: segmentAt(injection, from).injectionSlope,
      withdrawal: rateAt(withdrawal, 'withdrawal', from),
      withdrawalSlope: segmentAt(withdrawal, from).withdrawalSlope,
      jumps: both.some((segment) => segment.from === from && segment.jumps),
    }));
}

/** One side's rates on each day from `firstDay` on. */
function sideRates(terms: StorageTerms, side: Side, firstDay: Day): (day: Day) => RateTable {
  const sources = rateSources(terms, side).map(({ field, from, table }) => ({
    field,
    from,
    day: from ? toDay(from) : -Infinity,
    list: field.split('[')[0],
    rates: segments(distinctRows(table, field), table.interpolation),
  }));
  sources.forEach(({ field, from, list, rates }, at) => {
    const other = sources[at - 1];
    if (other?.from === from && other.list === list && JSON.stringify(other.rates) !== JSON.stringify(rates)) {
      throw inputError(`${field}.from is ${from}, the date of another table with other rates.`, `${field}.from`);
    }
  });
  const earliest = sources.at(-1);
  if (!earliest || earliest.day > firstDay) {
    const cause = earliest
      ? `the first table of ${earliest.list} is from ${earliest.from}, so the days before it have no rates`
      : 'a storage needs an injectionRate and a withdrawalRate, or ratchets';
    throw inputError(`contract.${side}Rate is missing: ${cause}.`, `contract.${side}Rate`);
  }
  return (day) => sources[sources.findIndex((source) => source.day <= day)].rates;
}

/** The rates in force on each day from `firstDay` on. Days in a row with the same tables share one object. */
export function rateTables(terms: StorageTerms, firstDay: Day): (day: Day) => RateTable {
  const [injectionOn, withdrawalOn] = SIDES.map((side) => sideRates(terms, side, firstDay));
  let last: { injection: RateTable; withdrawal: RateTable; rates: RateTable } | undefined;
  return (day) => {
    const [injection, withdrawal] = [injectionOn(day), withdrawalOn(day)];
    if (last?.injection !== injection || last.withdrawal !== withdrawal) {
      last = { injection, withdrawal, rates: joined(injection, withdrawal) };
    }
    return last.rates;
  };
}
