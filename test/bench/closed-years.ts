import { statSync } from 'node:fs';
import { join } from 'node:path';
import { childEngines } from '../../cli/host/child-engine';
import { EXAMPLE_MODEL } from '../../core/calibration/example-market';
import { simulateMarket } from '../../core/calibration/simulated-market';
import { hubOn } from '../../core/desk/hub';
import { openWorkspace } from '../../electron/workspace/workspace';
import { printTable } from './table';

export async function openBook(folder: string, market: string) {
  const workspace = await openWorkspace(folder, childEngines(join(process.cwd(), 'out/main/engine.js')), {
    event: () => {},
  });
  const ask = async (name: string, payload: object) => {
    const reply = await workspace.handle(name, payload);
    if (!reply.ok) throw new Error(reply.problem.message);
    return reply.result;
  };
  const { id: hubId } = await ask('documents.put', { kind: 'hub', name: 'Hub', body: hubOn(market) });
  return { ask, hubId, connection: workspace.file.connection, close: workspace.close };
}

/** A three-year storage on TTF, whose advice is followed and whose book is closed on every trade date. */
async function closeThreeYears(folder: string) {
  const { ask, hubId, close } = await openBook(folder, 'ttf');
  const { spot, curves } = simulateMarket({
    model: EXAMPLE_MODEL,
    firstDay: '2024-10-15',
    lastDay: '2027-10-15',
    months: 48,
    roll: 'ice',
    seed: 1,
  });
  const tick = (price: number) => Number(price.toPrecision(5));
  await ask('prices.change', {
    hubId,
    spot: spot.map(({ date, price }) => ({ date, kind: 'day-ahead', price: tick(price) })),
    curves: curves.map(({ tradeDate, quotes }) => ({
      tradeDate,
      quotes: quotes.map(([from, to, price]) => [from, to, tick(price)]),
    })),
  });
  const terms = { capacity: 1e6, injectionRate: 20_000, withdrawalRate: 40_000, injectionCost: 0.1 };
  const contract = { type: 'storage', firstDay: '2024-10-16', lastDay: '2028-03-31', ...terms };
  const held = {
    format: 1,
    name: 'Store',
    valuationDate: '2024-10-15',
    market: { curve: {} },
    model: EXAMPLE_MODEL,
    contract,
  };
  await ask('contracts.holdCase', { case: { ...held, engine: { method: 'intrinsic' } }, hubId });
  const before = statSync(join(folder, 'cavern.db')).size;
  for (const { tradeDate: date } of curves) {
    await ask('book.close', { jobId: 'close', date });
    await ask('book.recordAdvice', { jobId: 'advice', date });
  }
  await ask('book.close', { jobId: 'close' });
  close();
  return { before, closes: curves.length };
}

/** Makes those three years the history of 30 held contracts, by copying the one contract's rows. */
export async function buildClosedBook(folder: string) {
  const { before, closes } = await closeThreeYears(folder);
  const bytes = statSync(join(folder, 'cavern.db')).size - before;
  // Contracts share only their hub's prices, so further ones take no more room each.
  const sizes = [20, 30].map((count) => `${Math.round((count * bytes) / 1e6)} MB`);
  printTable(
    'Three years of daily closes',
    ['Closes', 'Each', 'For 20 contracts', 'For 30'],
    [[String(closes), `${(bytes / closes / 1e3).toFixed(1)} kB`, ...sizes]],
  );
  const { ask, connection, close } = await openBook(folder, 'ttf');
  const store = (await ask('documents.all', {})).find(({ name }) => name === 'Store');
  for (let copy = 2; copy <= 30; copy++) {
    const { id } = await ask('documents.put', { kind: 'contract', name: `Store ${copy}`, body: store.body });
    const copies = [
      'INSERT INTO marks SELECT ?, date, NULL, mark FROM marks WHERE contract_id = ?',
      'INSERT INTO closes SELECT ?, date, state, hub_id, curve_date, currency, since_start, facts FROM closes WHERE contract_id = ?',
      'INSERT INTO valuations SELECT NULL, ?, method, valuation_date, search_text, summary, NULL FROM valuations WHERE contract_id = ?',
    ];
    for (const sql of copies) connection.prepare(sql).run(id, store.id);
  }
  await ask('book.close', { jobId: 'close' });
  close();
}
