/** The narrow rows beside the marks: which closes count, and each one's profit since the start. */
import { deflateSync, inflateSync } from 'node:zlib';
import { z } from 'zod';
import type { IsoDay } from '../../../core/case/days';
import { DEFAULTS } from '../../../core/case/schema';
import type { ClosedDay } from '../../../core/desk/close/profit-history';
import { profitSchema } from '../../../core/desk/profit';
import type { BookReport } from '../../../core/desk/close/report';
import type { Connection } from './database';

/** As much of a mark as its row needs. An old program may have stored anything as one. */
const summarySchema = z.object({
  case: z.object({ market: z.object({ currency: z.string().optional(), tradeDate: z.string().optional() }) }),
  sinceStart: profitSchema,
  skipped: z.array(z.object({ date: z.string(), sinceStart: profitSchema })).optional(),
  since: z.string().optional(),
});

/** Gives a mark its row, and those of the skipped days before it. `facts` stands for all that it was worked out from. */
export function indexMark(
  connection: Connection,
  contractId: number,
  date: IsoDay,
  mark: unknown,
  facts?: string,
): void {
  const { data } = summarySchema.safeParse(mark);
  connection
    .prepare(
      "DELETE FROM closes WHERE contract_id = :contractId AND (date = :date OR (state = 'skipped' AND date > :since AND date < :date))",
    )
    .run({ contractId, date, since: data?.since ?? '' });
  if (!data) return;
  const { currency = DEFAULTS.currency, tradeDate = date } = data.case.market;
  const write = connection.prepare(
    "INSERT OR REPLACE INTO closes SELECT id, ?, ?, body ->> '$.hubId', ?, ?, ?, ? FROM documents WHERE id = ?",
  );
  write.run(date, 'closed', tradeDate, currency, JSON.stringify(data.sinceStart), facts ?? null, contractId);
  for (const day of data.skipped ?? [])
    write.run(day.date, 'skipped', day.date, currency, JSON.stringify(day.sinceStart), null, contractId);
}

/** A close whose curve is gone is void, and stays so even if that trade date gets other prices later. */
export function voidClosesWithoutPrices(connection: Connection): void {
  const gone =
    'NOT EXISTS (SELECT 1 FROM curves WHERE curves.hub_id = closes.hub_id AND trade_date = closes.curve_date)';
  connection.exec(`
    UPDATE OR REPLACE closes SET state = 'void' WHERE state = 'closed' AND hub_id IN (SELECT id FROM documents) AND ${gone};
    DELETE FROM closes WHERE state = 'skipped' AND ${gone};
  `);
}

export interface CloseRow {
  date: IsoDay;
  curveDate: IsoDay;
  facts: string | null;
}

/** The contract's newest close that counts, of a date before the one given. */
export function closeBefore(connection: Connection, contractId: number, before = '9'): CloseRow | undefined {
  return connection
    .prepare<unknown[], CloseRow>(
      "SELECT date, curve_date AS curveDate, facts FROM closes WHERE contract_id = ? AND date < ? AND state = 'closed' ORDER BY date DESC",
    )
    .get(contractId, before);
}

const DAYS = 'SELECT date, currency, since_start AS sinceStart FROM closes WHERE contract_id = :contractId';

function toClosedDay(row: { date: IsoDay; currency: string; sinceStart: string }): ClosedDay {
  return { ...row, sinceStart: JSON.parse(row.sinceStart) };
}

/** The last day before a date, closed or skipped, that has a profit. */
export function dayBefore(connection: Connection, contractId: number, before: IsoDay): ClosedDay | undefined {
  const row = connection
    .prepare<[object], Parameters<typeof toClosedDay>[0]>(
      `${DAYS} AND date < :before AND state != 'void' ORDER BY date DESC`,
    )
    .get({ contractId, before });
  return row && toClosedDay(row);
}

/** Oldest first, up to the contract's last close. */
export function closedDays(connection: Connection, contractId: number): ClosedDay[] {
  return connection
    .prepare<[object], Parameters<typeof toClosedDay>[0]>(`${DAYS} AND date <= :last AND state != 'void' ORDER BY date`)
    .all({ contractId, last: closeBefore(connection, contractId)?.date ?? '' })
    .map(toClosedDay);
}

export function voidDates(connection: Connection, contractId: number): IsoDay[] {
  return connection
    .prepare<[number], IsoDay>("SELECT date FROM closes WHERE contract_id = ? AND state = 'void'")
    .pluck()
    .all(contractId);
}

/** The last report, so that a launch need not work it out. `facts` tells by contract whether it is still up to date. */
export interface LastReport {
  report: BookReport;
  facts: Record<number, string>;
}

export function readLastReport(connection: Connection): LastReport | undefined {
  const blob = connection.prepare<[], Buffer>('SELECT report FROM last_report').pluck().get();
  return blob && JSON.parse(inflateSync(blob).toString());
}

export function writeLastReport(connection: Connection, last: LastReport): void {
  const blob = deflateSync(JSON.stringify(last));
  connection
    .prepare('INSERT INTO last_report VALUES (1, :blob) ON CONFLICT DO UPDATE SET report = :blob WHERE report != :blob')
    .run({ blob });
}
