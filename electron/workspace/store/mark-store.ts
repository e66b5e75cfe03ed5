import { deflateSync, inflateSync } from 'node:zlib';
import type { IsoDay } from '../../../core/case/days';
import { inputError } from '../../../core/case/problem';
import type { Connection } from './database';
import type { StoredValuation } from '../documents';
import { addValuation } from './valuation-store';

export interface DatedMark {
  date: IsoDay;
  mark: unknown;
}

export interface NewMark extends DatedMark {
  contractId: number;
  /** Goes into the history, in place of the run of the mark that this one replaces. */
  run?: Pick<StoredValuation, 'case' | 'sources' | 'result' | 'flags'>;
}

export interface MarkQuery {
  contractId: number;
  before?: IsoDay;
  limit: number;
}

/** One transaction. A contract has one mark a day: the last. */
export function saveMarks(connection: Connection, marks: NewMark[]): void {
  const dropReplacedRun = connection.prepare(
    'DELETE FROM valuations WHERE id = (SELECT valuation_id FROM marks WHERE contract_id = ? AND date = ?)',
  );
  const write = connection.prepare(
    "INSERT OR REPLACE INTO marks SELECT id, ?, ?, ? FROM documents WHERE id = ? AND kind = 'contract'",
  );
  connection.transaction(() => {
    for (const { contractId, date, mark, run } of marks) {
      dropReplacedRun.run(contractId, date);
      const kept = run && addValuation(connection, run.case, run.sources, run.result, run.flags);
      const { changes } = write.run(date, kept?.id, deflateSync(JSON.stringify(mark)), contractId);
      if (changes === 0) throw inputError(`The workspace holds no such contract (number ${contractId}).`);
    }
  })();
}

export function listMarks(connection: Connection, { contractId, before = '9', limit }: MarkQuery): DatedMark[] {
  return connection
    .prepare<unknown[], { date: IsoDay; mark: Buffer }>(
      'SELECT date, mark FROM marks WHERE contract_id = ? AND date < ? ORDER BY date DESC LIMIT ?',
    )
    .all(contractId, before, limit)
    .map(({ date, mark }) => ({ date, mark: JSON.parse(inflateSync(mark).toString()) }));
}
