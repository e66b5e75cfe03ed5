import { deflateSync, inflateSync } from 'node:zlib';
import { inputError, type ProblemError } from '../../../core/case/problem';
import type { Case } from '../../../core/case/schema';
import type { Flag } from '../../../core/desk/assemble-flags';
import type { Valuation } from '../../../core/engines/results';
import { ENGINE_VERSION } from '../../../core/engines/version';
import type { Connection } from './database';
import type { StoredValuation, ValuationSources, ValuationSummary } from '../documents';

export interface ValuationQuery {
  /** Matches the names of the contract, the hub and the model. */
  search?: string;
  contractId?: number;
  method?: string;
  /** Bounds on the valuation date. */
  from?: string;
  to?: string;
  offset: number;
  limit: number;
}

interface Row {
  id: number;
  summary: string;
}

function toSummary({ id, summary }: Row): ValuationSummary {
  return { id, ...JSON.parse(summary) };
}

function missing(id: number): ProblemError {
  return inputError(`The history holds no valuation number ${id}.`);
}

/** Keeps the seed in the case, so that it values to the same number even if the default changes. */
export function addValuation(
  connection: Connection,
  valued: Case,
  sources: ValuationSources,
  result: Valuation,
  flags?: Flag[],
): StoredValuation {
  const { contractType, method, value, standardError, intrinsic, currency, seed, engineVersion } = result;
  const { valuationDate } = valued;
  const figures = { contractType, method, value, standardError, intrinsic, currency, seed, engineVersion };
  const summary = { createdAt: new Date().toISOString(), sources, valuationDate, ...figures };
  const detail = { case: { ...valued, engine: { ...valued.engine, seed } }, result, flags };
  // SQLite folds the case of ASCII letters only.
  const searchText = [sources.contract.name, sources.curve.name, sources.model.name].join('\n').toLowerCase();

  return connection.transaction(() => {
    const { lastInsertRowid } = connection
      .prepare(
        'INSERT INTO valuations (contract_id, method, valuation_date, search_text, summary) VALUES (?, ?, ?, ?, ?)',
      )
      .run(sources.contract.id ?? null, method, valuationDate, searchText, JSON.stringify(summary));
    addDetails(connection, Number(lastInsertRowid), detail);
    return { id: Number(lastInsertRowid), ...summary, ...detail };
  })();
}

/** Every word of the search must occur in one of the three names. */
export function listValuations(
  connection: Connection,
  query: ValuationQuery,
): { rows: ValuationSummary[]; total: number } {
  const words = query.search?.toLowerCase().match(/\S+/g) ?? [];
  const filters = [
    ...words.map((word) => ({ test: 'instr(search_text, ?) > 0', value: word })),
    { test: 'contract_id = ?', value: query.contractId },
    { test: 'method = ?', value: query.method },
    { test: 'valuation_date >= ?', value: query.from },
    { test: 'valuation_date <= ?', value: query.to },
  ].filter(({ value }) => value !== undefined);
  const matching = `FROM valuations WHERE ${['deleted_at IS NULL', ...filters.map(({ test }) => test)].join(' AND ')}`;
  const values = filters.map(({ value }) => value);

  const rows = connection
    .prepare<unknown[], Row>(`SELECT id, summary ${matching} ORDER BY id DESC LIMIT ? OFFSET ?`)
    .all(...values, query.limit, query.offset);
  const total = connection
    .prepare(`SELECT count(*) ${matching}`)
    .pluck()
    .get(...values);
  return { rows: rows.map(toSummary), total: Number(total) };
}

export function getValuation(connection: Connection, id: number): StoredValuation {
  const row = connection
    .prepare<[number], Row & { detail: Buffer }>(
      'SELECT id, summary, detail FROM valuations JOIN valuation_details USING (id) WHERE id = ? AND deleted_at IS NULL',
    )
    .get(id);
  if (!row) throw missing(id);
  return { ...toSummary(row), ...JSON.parse(inflateSync(row.detail).toString()) };
}

/** Undefined unless the run has given up its details. */
export function summaryAlone(connection: Connection, id: number): ValuationSummary | undefined {
  const row = connection
    .prepare<[number], Row>(
      'SELECT id, summary FROM valuations WHERE id = ? AND deleted_at IS NULL AND id NOT IN (SELECT id FROM valuation_details)',
    )
    .get(id);
  return row && toSummary(row);
}

/** A run keeps its details if a bid or a back-test is among them. */
export function dropDetails(connection: Connection, id: number): void {
  const blob = connection
    .prepare<[number], Buffer>('SELECT detail FROM valuation_details WHERE id = ?')
    .pluck()
    .get(id);
  const { bid, backtest }: Partial<StoredValuation> = blob ? JSON.parse(inflateSync(blob).toString()) : {};
  if (!bid && !backtest) connection.prepare('DELETE FROM valuation_details WHERE id = ?').run(id);
}

export function addDetails(
  connection: Connection,
  id: number,
  detail: Pick<StoredValuation, 'case' | 'result' | 'flags'>,
): void {
  connection
    .prepare('INSERT OR IGNORE INTO valuation_details SELECT id, ? FROM valuations WHERE id = ?')
    .run(deflateSync(JSON.stringify(detail)), id);
}

export function addToValuation(
  connection: Connection,
  id: number,
  studies: Pick<StoredValuation, 'bid' | 'backtest'>,
): StoredValuation {
  const run = { ...getValuation(connection, id), ...studies };
  const detail = { case: run.case, result: run.result, flags: run.flags, bid: run.bid, backtest: run.backtest };
  connection
    .prepare('UPDATE valuation_details SET detail = ? WHERE id = ?')
    .run(deflateSync(JSON.stringify(detail)), id);
  return run;
}

export function lastValuation(
  connection: Connection,
  contractId: number,
): { run?: StoredValuation; engineVersion: string } {
  const id = connection
    .prepare<[number], number>(
      'SELECT id FROM valuations JOIN valuation_details USING (id) WHERE contract_id = ? AND deleted_at IS NULL ORDER BY id DESC',
    )
    .pluck()
    .get(contractId);
  return { run: id === undefined ? undefined : getValuation(connection, id), engineVersion: ENGINE_VERSION };
}

/** A delete only hides the valuation, so that it can be undone. */
export function setValuationDeleted(connection: Connection, id: number, deleted: boolean): void {
  const { changes } = connection
    .prepare('UPDATE valuations SET deleted_at = ? WHERE id = ?')
    .run(deleted ? new Date().toISOString() : null, id);
  if (changes === 0) throw missing(id);
}
