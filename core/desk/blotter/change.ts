/** Every change to ledgers is rows taken out and rows put in, so that it is undone by swapping the two. */
import { z } from 'zod';
import { LIMITS } from '../../case/limits';
import { inputError } from '../../case/problem';
import type { Flow, Hedge, Ledger } from '../../case/schema';
import { label } from '../../case/schema/values';
import { documentIdSchema } from '../hub';

/** A row as a ledger holds it. An older one may be half typed, and must be removable all the same. */
export function storedRowsSchema<Row extends Flow | Hedge>(): z.ZodType<Row[], Row[]> {
  const rows = z.array(z.record(label, z.union([label, z.number(), z.null(), z.undefined()]))).max(LIMITS.datedRows);
  return rows as unknown as z.ZodType<Row[], Row[]>;
}

const rowsSchema = z.strictObject({
  flows: storedRowsSchema<Flow>().optional(),
  hedges: storedRowsSchema<Hedge>().optional(),
  opening: z.strictObject({ openingDate: label.optional(), openingPrice: z.number().nullish() }).optional(),
});

export const ledgerChangeSchema = z.strictObject({
  ledgers: z
    .array(z.strictObject({ contractId: documentIdSchema, remove: rowsSchema.optional(), add: rowsSchema.optional() }))
    .max(2 * LIMITS.datedRows),
});

export type LedgerChange = z.infer<typeof ledgerChangeSchema>;
export type RowChange = LedgerChange['ledgers'][number];

export function reversed({ ledgers }: LedgerChange): LedgerChange {
  return {
    ledgers: ledgers.map(({ contractId, remove, add }) => ({ contractId, remove: add, add: remove })).reverse(),
  };
}

/** The same for equal rows, in whatever order their keys stand. */
export function rowKey(row: object): string {
  const given = Object.entries(row).filter(([, value]) => value !== undefined && value !== null);
  return JSON.stringify(given.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The rows less one like each of `removed`, and how many of those were not among them. */
export function without<Row extends object>(rows: Row[], removed: Row[]): { kept: Row[]; missing: number } {
  if (removed.length === 0) return { kept: rows, missing: 0 };
  const left = new Map<string, number>();
  for (const key of removed.map(rowKey)) left.set(key, (left.get(key) ?? 0) + 1);
  const kept = rows.filter((row) => {
    const count = left.get(rowKey(row)) ?? 0;
    left.set(rowKey(row), count - 1);
    return count <= 0;
  });
  return { kept, missing: removed.length - (rows.length - kept.length) };
}

function changedMeanwhile(contract: string): Error {
  return inputError(
    `The ledger of “${contract}” has changed since, so nothing was done. Look at it again, and correct it there.`,
  );
}

function changedRows<Row extends Flow | Hedge>(
  contract: string,
  rows: Row[] = [],
  removed: Row[] = [],
  added: Row[] = [],
): Row[] | undefined {
  const { kept, missing } = without(rows, removed);
  if (missing > 0) throw changedMeanwhile(contract);
  const dayOf = (row: Flow | Hedge): string => ('date' in row ? row.date : row.tradeDate);
  const all = [...kept, ...added].sort((a, b) => Number(dayOf(a) > dayOf(b)) - Number(dayOf(a) < dayOf(b)));
  return all.length > 0 ? all : undefined;
}

/** The ledger after a change, with its rows in date order. `contract` is the name for a message. */
export function changedLedger(contract: string, ledger: Ledger, { remove = {}, add = {} }: RowChange): Ledger {
  const { openingDate, openingPrice } = ledger;
  if (remove.opening && rowKey(remove.opening) !== rowKey({ openingDate, openingPrice })) {
    throw changedMeanwhile(contract);
  }
  return {
    ...ledger,
    ...(add.opening && { openingDate: add.opening.openingDate, openingPrice: add.opening.openingPrice ?? undefined }),
    flows: changedRows(contract, ledger.flows, remove.flows, add.flows),
    hedges: changedRows(contract, ledger.hedges, remove.hedges, add.hedges),
  };
}

/** One change for each contract, without the rows that would be taken out only to be put back. */
export function netChanges(changes: RowChange[]): RowChange[] {
  return [...new Set(changes.map(({ contractId }) => contractId))].flatMap((contractId) => {
    const own = changes.filter((change) => change.contractId === contractId);
    const [remove, add] = (['remove', 'add'] as const).map((side) => ({
      flows: own.flatMap((change) => change[side]?.flows ?? []),
      hedges: own.flatMap((change) => change[side]?.hedges ?? []),
      opening: own.find((change) => change[side]?.opening)?.[side]?.opening,
    }));
    const opens = rowKey(remove.opening ?? {}) !== rowKey(add.opening ?? {});
    const [out, into] = [
      [remove, add],
      [add, remove],
    ].map(([one, other]) => ({
      flows: without(one.flows, other.flows).kept,
      hedges: without(one.hedges, other.hedges).kept,
      ...(opens && { opening: one.opening }),
    }));
    const rows = out.flows.length + out.hedges.length + into.flows.length + into.hedges.length;
    return opens || rows > 0 ? [{ contractId, remove: out, add: into }] : [];
  });
}
