import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { childEngines } from '../../../cli/host/child-engine';
import { dayOf, toIso } from '../../../core/case/days';
import { openWorkspace } from '../../../electron/workspace/workspace';
import fastChurn from '../../../examples/fast-churn.json';
import { ROOT } from '../../support/built';
import { scratchFolder } from '../../support/scratch';

export const MODEL = { model: { factors: [{ type: 'gaussian', k: 1, sigma: 0.5 }] } };
export const SOURCES = { contract: { id: 1, name: 'Étrez' }, curve: { name: 'TTF' }, model: { name: '100% VG' } };

export const SPOT = [{ date: '2027-01-01', price: 15.5 }];
/** A contract on the first example's hub. */
export const HELD = {
  kind: 'contract',
  name: 'Held',
  body: {
    contract: fastChurn.contract,
    hubId: 1,
    status: 'held',
    ledger: { flows: [{ date: '2027-01-02', volume: 1, price: 15.5 }] },
  },
};

/** Twelve months' quotes on each of `count` days from 2020. */
export function dailyCurves(count: number, price = 30) {
  return Array.from({ length: count }, (_, at) => ({
    tradeDate: toIso(dayOf(2020, 1, 1 + at)),
    quotes: Array.from({ length: 12 }, (_, month) => [dayOf(2027, month + 1, 1), dayOf(2027, month + 2, 0), price]),
  }));
}

/** A workspace with real engine processes unless told otherwise, closed when the test ends. */
export async function openForTest(folder = scratchFolder(), engines = childEngines(join(ROOT, 'out/main/engine.js'))) {
  const events = [];
  const workspace = await openWorkspace(folder, engines, { event: (event) => events.push(event) });
  onTestFinished(() => workspace.close());

  async function ask(name, payload = {}) {
    const reply = await workspace.handle(name, payload);
    expect(reply.problem).toBeUndefined();
    return reply.result;
  }

  return {
    ...workspace,
    folder,
    events,
    ask,
    refusal: async (name, payload) => (await workspace.handle(name, payload)).problem,
    save: (name) => ask('documents.save', { kind: 'model', name, body: MODEL }),
    names: async () => (await ask('documents.all')).map(({ name }) => name),
  };
}
