import { z } from 'zod';
import type { IsoDay } from '../../../core/case/days';
import { engineSchema, isoDaySchema, type EngineSettings, type Market } from '../../../core/case/schema';
import type { Connection } from './database';
import { localDay } from './local-day';
import { readSettings } from './settings-store';

/** In format 1, what the user chose for a contract stood in the `setups` setting, over the contract's own `setup`. */
const setupsSchema = z
  .record(
    z.string(),
    z.object({ curveId: z.int(), modelId: z.int(), valuationDate: isoDaySchema, engine: engineSchema }).partial(),
  )
  .catch({});

interface Setup {
  curveId?: number;
  modelId?: number;
  valuationDate: IsoDay;
  engine?: EngineSettings;
}

interface Row<Body> {
  id: number;
  body: Body;
  illustrative: number;
  updated_at: string;
  deleted_at: string | null;
}

/**
 * The data's step from format 1 to 2. Each curve becomes a hub with the same number, and each contract gets the curve,
 * model, date and engine settings that it was valued with. It writes its own SQL, since the stores follow later formats.
 */
export function curvesToHubs(connection: Connection): void {
  const rowsOf = <Body>(kind: string): Row<Body>[] =>
    connection
      .prepare<[string], Row<string>>('SELECT * FROM documents WHERE kind = ? ORDER BY deleted_at IS NOT NULL, id')
      .all(kind)
      .map((row) => ({ ...row, body: JSON.parse(row.body) }));
  const firstOf = (rows: Row<unknown>[]): number | undefined => rows.find((row) => row.deleted_at === null)?.id;
  const rewrite = connection.prepare('UPDATE documents SET kind = ?, body = ? WHERE id = ?');

  const curves = rowsOf<{ market: Market }>('curve');
  const chosen = setupsSchema.parse(readSettings(connection).setups);
  const defaults = { curveId: firstOf(curves), modelId: firstOf(rowsOf('model')), valuationDate: localDay() };
  const contracts = rowsOf<{ setup?: Setup }>('contract').map((row) => {
    return { ...row, setup: { ...defaults, ...row.body.setup, ...chosen[row.id] } as Setup };
  });

  for (const { id, body, illustrative, updated_at } of curves) {
    const setups = contracts.flatMap(({ setup }) => (setup.curveId === id ? [setup] : []));
    const { quotes = [], ...curve } = body.market.curve;
    const hub = { market: { ...body.market, curve }, modelId: setups.at(0)?.modelId ?? defaults.modelId };
    rewrite.run('hub', JSON.stringify(hub), id);

    // A curve had no date. Its prices are no newer than its last edit, unless they are an example's made-up ones.
    const used = setups.map(({ valuationDate }) => valuationDate);
    const [tradeDate] = (illustrative && used.length > 0 ? used : [...used, localDay(new Date(updated_at))]).sort();
    if (quotes.length === 0) continue;
    connection
      .prepare('INSERT INTO curves VALUES (?, ?, ?, ?)')
      .run(id, tradeDate, quotes.length, JSON.stringify(quotes));
  }

  for (const { id, body, setup } of contracts) {
    const { curveId, modelId, valuationDate, engine } = setup;
    const market = curves.find((curve) => curve.id === curveId)?.body.market;
    const units = market && { currency: market.currency ?? 'EUR', unit: market.unit ?? 'MWh' };
    const record = { ...body, hubId: curveId, units, modelId, valuationDate, engine, stockDate: valuationDate };
    rewrite.run('contract', JSON.stringify(record), id);
  }
}
