import { toDay, type Day } from '../../case/days';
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

function constantRates({ injectionRate, withdrawalRate }: StorageTerms, cause: string): RateTable {
  if (injectionRate !== undefined && withdrawalRate !== undefined) {
    return segments([{ inventory: 0, injectionRate, withdrawalRate }], 'step');
  }
  const field = injectionRate === undefined ? 'contract.injectionRate' : 'contract.withdrawalRate';
  throw inputError(`${field} is missing: ${cause}.`, field);
}

/** The table in force on each day from `firstDay` on. Before the first ratchet table, the constant rates hold. */
export function rateTables(terms: StorageTerms, firstDay: Day): (day: Day) => RateTable {
  const dated = new Map<Day, RateTable>();
  (terms.ratchets ?? []).forEach((table, index) => {
    const field = `contract.ratchets[${index}]`;
    const resolved = segments(distinctRows(table, field), table.interpolation);
    const earlier = dated.get(toDay(table.from));
    if (earlier && JSON.stringify(earlier) !== JSON.stringify(resolved)) {
      throw inputError(`${field}.from is ${table.from}, the date of another table with other rates.`, `${field}.from`);
    }
    dated.set(toDay(table.from), resolved);
  });
  const latestFirst = [...dated].sort(([a], [b]) => b - a);
  if (!latestFirst.some(([from]) => from <= firstDay)) {
    const earliest = terms.ratchets?.map(({ from }) => from).sort()[0];
    const cause = earliest
      ? `the first table of contract.ratchets is from ${earliest}, so the days before it have no rates`
      : 'a storage needs an injectionRate and a withdrawalRate, or ratchets';
    latestFirst.push([-Infinity, constantRates(terms, cause)]);
  }
  return (day) => latestFirst[latestFirst.findIndex(([from]) => from <= day)][1];
}
