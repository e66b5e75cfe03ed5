/** The whole bid on the example hub, as the window asks for it. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { childEngines } from '../../cli/host/child-engine';
import { toIso } from '../../core/case/days';
import { openWorkspace } from '../../electron/workspace/workspace';
import { printTable, seconds } from './table';

/** The seconds until each row, and until the end. `inSteps` asks as the window did before the bid was one request. */
async function timeBid(checkout: string, inSteps: boolean) {
  const folder = mkdtempSync(join(tmpdir(), 'cavern-bid-'));
  let started = 0;
  const elapsed = () => (performance.now() - started) / 1000;
  const rows = new Map<string, number>();
  const workspace = await openWorkspace(folder, childEngines(resolve(checkout, 'out/main/engine.js')), {
    event({ type, result }) {
      if (type === 'partial') for (const { label } of result.rows) if (!rows.has(label)) rows.set(label, elapsed());
    },
  });
  const ask = async (name: string, payload = {}) => {
    const reply = await workspace.handle(name, payload);
    if (!reply.ok) throw new Error(reply.problem.message);
    return reply.result;
  };
  try {
    const documents = await ask('documents.all');
    const { body } = documents.find(({ name }) => name === 'Storage to back-test');
    const hub = documents.find(({ id }) => id === body.hubId);
    const { spot, curves } = await ask('prices.history', { hubId: hub.id });
    const { tradeDate, quotes } = curves.at(-1);
    const curve = { quotes: quotes.map(([from, to, price]) => ({ firstDay: toIso(from), lastDay: toIso(to), price })) };
    const { model } = documents.find(({ id }) => id === hub.body.modelId).body;
    const market = { ...hub.body.market, curve };
    const valued = { format: 1, name: 'Bid', valuationDate: tradeDate, market, model, contract: body.contract };
    const sources = { contract: { name: 'Bid' }, curve: { id: hub.id, name: hub.name }, model: { name: 'Model' } };
    const { id } = await ask('valuations.run', { jobId: 'value', case: valued, sources });
    started = performance.now();
    if (inSteps) {
      const history = { spot: spot.map(({ date, price }) => ({ date, price })), curves };
      await ask('jobs.run', { jobId: 'bid', kind: 'bid', input: valued });
      for (const kind of ['modelRange', 'backtest']) {
        await ask('jobs.run', { jobId: 'bid', kind, input: { case: valued, history, fitYears: 5 } });
      }
    } else await ask('valuations.bid', { jobId: 'bid', id, fitYears: 5 });
    return { rows, whole: elapsed() };
  } finally {
    workspace.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

export async function bid(other?: string) {
  const { rows, whole } = await timeBid('.', false);
  printTable(
    'The bid on the example hub',
    ['Shown', 'After'],
    [
      ...[...rows].map(([label, time]) => [label, seconds(time)]),
      ['The whole bid, stored', seconds(whole)],
      ...(other ? [['The whole bid in the other checkout', seconds((await timeBid(other, true)).whole)]] : []),
    ],
  );
}
