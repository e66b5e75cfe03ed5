import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { childEngines } from '../../../cli/host/child-engine';
import { openWorkspace } from '../../../electron/workspace/workspace';
import { ROOT } from '../../support/built';
import { scratchFolder } from '../../support/scratch';

export const MODEL = { model: { factors: [{ type: 'gaussian', k: 1, sigma: 0.5 }] } };
export const SOURCES = { contract: { id: 1, name: 'Étrez' }, curve: { name: 'TTF' }, model: { name: '100% VG' } };

/** A workspace with real engine processes, closed when the test ends. */
export async function openForTest(folder = scratchFolder()) {
  const events = [];
  const engines = childEngines(join(ROOT, 'out/main/engine.js'));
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
    names: async () => (await ask('documents.list')).map(({ name }) => name),
  };
}
