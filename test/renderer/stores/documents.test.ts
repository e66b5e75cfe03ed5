import { createPinia, setActivePinia } from 'pinia';
import { expect, it, vi } from 'vitest';
import { useDocuments } from '../../../renderer/stores/documents';
import { HELD, openForTest } from '../../electron/workspace/support';

const window = vi.hoisted(() => (globalThis.window = { cavern: {} } as never) as { cavern: object });

const LATER_LEDGER = { flows: [...HELD.body.ledger.flows, { date: '2027-01-03', volume: 1, price: 16 }] };

/** The window's store over a real workspace that has one held contract. */
async function openWindow() {
  const { ask, handle } = await openForTest();
  const { id } = await ask('documents.put', HELD);
  Object.assign(window.cavern, { request: handle });
  setActivePinia(createPinia());
  const documents = useDocuments();
  await documents.load();
  return {
    documents,
    draft: documents.find('contract', id),
    recordFlow: () => ask('documents.put', { ...HELD, id, body: { ...HELD.body, ledger: LATER_LEDGER } }),
    patch: (body) => ask('documents.patch', { id, body }),
    stored: async () => (await ask('documents.all')).find((document) => document.id === id),
  };
}

it('saves an edit without undoing what a request has changed meanwhile, and then shows that', async () => {
  const { documents, draft, recordFlow, stored } = await openWindow();
  await recordFlow();
  draft.name = 'Renamed';
  draft.body.engine = { paths: 500 };
  await documents.saveAll();
  expect(await stored()).toMatchObject({ name: 'Renamed', body: { engine: { paths: 500 }, ledger: LATER_LEDGER } });
  expect(draft.body.ledger).toEqual(LATER_LEDGER);

  draft.body.engine = undefined;
  await documents.saveAll();
  expect((await stored()).body).toEqual({ ...HELD.body, ledger: LATER_LEDGER });
  expect(documents.unsaved).toEqual([]);
});

it('never writes a ledger, not even by undoing an edit', async () => {
  const { documents, draft, recordFlow, stored } = await openWindow();
  draft.body.engine = { paths: 500 };
  draft.body.ledger = {};
  await documents.saveAll();
  expect((await stored()).body.ledger).toEqual(HELD.body.ledger);
  await recordFlow();
  documents.undoEdit(draft);
  await documents.saveAll();
  expect((await stored()).body).toEqual({ ...HELD.body, ledger: LATER_LEDGER });
});

it('sends a request after the edit that came before it', async () => {
  const { documents, draft, stored } = await openWindow();
  draft.body.engine = { paths: 500 };
  expect((await documents.change(stored)).body.engine).toEqual({ paths: 500 });
});

it('keeps a refused edit on screen while it takes in a change to another key', async () => {
  const { documents, draft, patch, stored } = await openWindow();
  draft.body.engine = { paths: -1 };
  await documents.change(() => patch({ stockDate: '2027-01-02' }));
  expect(draft).toMatchObject({ unsaved: true, body: { engine: { paths: -1 }, stockDate: '2027-01-02' } });
  expect(draft.saveProblem.field).toBe('engine.paths');
  expect((await stored()).body.engine).toBeUndefined();
});
