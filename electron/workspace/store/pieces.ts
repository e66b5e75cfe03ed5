/** A close repeats most of the day before's: the model, the terms and all of the ledger's past. Each such piece is kept once. */
import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import type { Case } from '../../../core/case/schema';
import type { Connection } from './database';

/** A list is kept in pieces of this many rows, so that a new row changes none of them. */
const ROWS = 32;

/** By its key, the numbers of the pieces that a part of the case, or the start of one of its ledger's lists, was moved to. */
export interface PackedCase {
  parts: Record<string, number>;
  lists: Record<string, number[]>;
  rest: Partial<Case>;
}

/** A piece with an owner leaves the file when that contract does. */
function keep(connection: Connection, piece: unknown, owner: number | null): number {
  const text = JSON.stringify(piece);
  const hash = createHash('sha256').update(`${owner} ${text}`).digest();
  const known = connection.prepare<[Buffer], number>('SELECT id FROM pieces WHERE hash = ?').pluck().get(hash);
  const add = connection.prepare('INSERT INTO pieces (contract_id, hash, piece) VALUES (?, ?, ?)');
  return known ?? Number(add.run(owner, hash, deflateSync(text)).lastInsertRowid);
}

/** A day's market is shared by all the contracts of its hub. */
export function packCase(
  connection: Connection,
  contractId: number,
  { market, model, contract, ...rest }: Case,
): PackedCase {
  const parts = Object.entries({ market, model, contract }).map(([key, part]) => [
    key,
    keep(connection, part, key === 'market' ? null : contractId),
  ]);
  const lists: PackedCase['lists'] = {};
  const ledger = Object.entries(rest.ledger ?? {}).map(([key, rows]) => {
    if (!Array.isArray(rows)) return [key, rows];
    const count = Math.floor(rows.length / ROWS);
    lists[key] = Array.from({ length: count }, (_, at) =>
      keep(connection, rows.slice(at * ROWS, (at + 1) * ROWS), contractId),
    );
    return [key, rows.slice(count * ROWS)];
  });
  return { parts: Object.fromEntries(parts), lists, rest: { ...rest, ledger: Object.fromEntries(ledger) } };
}

export function unpackCase(connection: Connection, { parts, lists, rest }: PackedCase): Case {
  const select = connection.prepare<[number], Buffer>('SELECT piece FROM pieces WHERE id = ?').pluck();
  const read = (id: number): unknown => JSON.parse(inflateSync(select.get(id) as Buffer).toString());
  const ledger = Object.entries(rest.ledger ?? {}).map(([key, rows]) => [
    key,
    Array.isArray(rows) ? [...lists[key].flatMap(read), ...rows] : rows,
  ]);
  const whole = Object.entries(parts).map(([key, id]) => [key, read(id)]);
  return { ...rest, ...Object.fromEntries(whole), ledger: Object.fromEntries(ledger) };
}
