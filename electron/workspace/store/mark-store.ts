import { deflateSync, inflateSync } from 'node:zlib';
import type { IsoDay } from '../../../core/case/days';
import { inputError } from '../../../core/case/problem';
import type { Case } from '../../../core/case/schema';
import type { Flag } from '../../../core/desk/parts';
import { indexMark, voidClosesWithoutPrices } from './close-store';
import type { Connection } from './database';
import type { StoredValuation, ValuationSummary } from '../documents';
import { packCase, unpackCase, type PackedCase } from './pieces';
import { addValuation, dropDetails } from './valuation-store';

export interface DatedMark {
  date: IsoDay;
  mark: unknown;
}

export interface NewMark extends DatedMark {
  contractId: number;
  /** Goes into the history, in place of the run of the mark that this one replaces. */
  run?: Pick<StoredValuation, 'case' | 'sources' | 'result' | 'flags'>;
  /** For a close that the workspace has worked out itself: a hash of its facts, its case, and the flags beside it. */
  close?: { facts: string; case: Case; flags: Flag[] };
}

export interface MarkQuery {
  contractId: number;
  before?: IsoDay;
  through?: IsoDay;
  limit: number;
}

/** The first byte of a close whose case is in pieces. No deflated stream starts with it. */
const PACKED = 0;

interface PackedMark {
  mark: object;
  case: PackedCase;
  flags: Flag[];
}

function toBlob(connection: Connection, { contractId, mark, close }: NewMark): Buffer {
  if (!close) return deflateSync(JSON.stringify(mark));
  const packed: PackedMark = {
    mark: { ...(mark as object), case: undefined },
    case: packCase(connection, contractId, close.case),
    flags: close.flags,
  };
  return Buffer.concat([Buffer.of(PACKED), deflateSync(JSON.stringify(packed))]);
}

function unpack(connection: Connection, blob: Buffer): Omit<PackedMark, 'case'> & { case: Case } {
  const packed: PackedMark = JSON.parse(inflateSync(blob.subarray(1)).toString());
  return { ...packed, case: unpackCase(connection, packed.case) };
}

function fromBlob(connection: Connection, blob: Buffer): unknown {
  if (blob[0] !== PACKED) return JSON.parse(inflateSync(blob).toString());
  const { mark, case: held } = unpack(connection, blob);
  return { case: held, ...mark };
}

/**
 * One transaction. A contract has one mark a day: the last. The run of its close before gives up its daily details,
 * which follow from that close's case and seed.
 */
export function saveMarks(connection: Connection, marks: NewMark[]): void {
  const dropReplacedRun = connection.prepare(
    'DELETE FROM valuations WHERE id = (SELECT valuation_id FROM marks WHERE contract_id = ? AND date = ?)',
  );
  const lastBefore = connection.prepare<unknown[], { id: number | null; first: Buffer }>(
    'SELECT valuation_id AS id, substr(mark, 1, 1) AS first FROM marks WHERE contract_id = ? AND date < ? ORDER BY date DESC',
  );
  const write = connection.prepare(
    "INSERT OR REPLACE INTO marks SELECT id, ?, ?, ? FROM documents WHERE id = ? AND kind = 'contract'",
  );
  connection.transaction(() => {
    for (const each of marks) {
      const { contractId, date, mark, run, close } = each;
      dropReplacedRun.run(contractId, date);
      const last = lastBefore.get(contractId, date);
      if (last?.id && last.first[0] === PACKED) dropDetails(connection, last.id);
      const kept = run && addValuation(connection, run.case, run.sources, run.result, run.flags);
      const { changes } = write.run(date, kept?.id, toBlob(connection, each), contractId);
      if (changes === 0) throw inputError(`The workspace holds no such contract (number ${contractId}).`);
      indexMark(connection, contractId, date, mark, close?.facts);
    }
  })();
}

/** Newest first. */
export function listMarks(
  connection: Connection,
  { contractId, before = '9', through = '9', limit }: MarkQuery,
): DatedMark[] {
  return connection
    .prepare<unknown[], { date: IsoDay; mark: Buffer }>(
      'SELECT date, mark FROM marks WHERE contract_id = ? AND date < ? AND date <= ? ORDER BY date DESC LIMIT ?',
    )
    .all(contractId, before, through, limit)
    .map(({ date, mark }) => ({ date, mark: fromBlob(connection, mark) }));
}

/** What a run that has given up its details was made from. */
export function closeOfRun(connection: Connection, run: ValuationSummary): { case: Case; flags: Flag[] } | undefined {
  const blob = connection
    .prepare<unknown[], Buffer>('SELECT mark FROM marks WHERE contract_id = ? AND date = ? AND valuation_id = ?')
    .pluck()
    .get(run.sources.contract.id, run.valuationDate, run.id);
  return blob?.[0] === PACKED ? unpack(connection, blob) : undefined;
}

/** Gives the marks of database format 2 their rows among the closes. The marks themselves stay as they are. */
export function indexOldMarks(connection: Connection): void {
  const keys = connection
    .prepare<[], { contractId: number; date: IsoDay }>('SELECT contract_id AS contractId, date FROM marks')
    .all();
  for (const { contractId, date } of keys) {
    indexMark(connection, contractId, date, listMarks(connection, { contractId, through: date, limit: 1 })[0].mark);
  }
  voidClosesWithoutPrices(connection);
}
