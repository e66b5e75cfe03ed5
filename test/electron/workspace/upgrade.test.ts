import Database from 'better-sqlite3';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { assembleCase, partsOf, pricesNeeded } from '../../../core/desk/assemble';
import fastChurn from '../../../examples/fast-churn.json';
import { enginesInThisThread } from '../../support/engines-here';
import { scratchFolder } from '../../support/scratch';
import { HELD, openForTest } from './support';

/**
 * Made in the window of release 6a67878 on 2026-12-20. Six contracts were valued there: with choices made on screen, with
 * none, on a curve that was then deleted, and one that was then deleted itself. The first model was deleted before.
 */
const IN_USE = join(__dirname, 'fixtures/format-1-in-use.db');
const [DELETED_CURVE, DELETED_CONTRACT] = [18, 23];

async function openUpgraded() {
  const folder = scratchFolder();
  copyFileSync(IN_USE, join(folder, 'cavern.db'));
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(2026, 11, 20, 12) });
  onTestFinished(() => void vi.useRealTimers());
  return openForTest(folder);
}

async function assemble({ ask }, id) {
  const documents = await ask('documents.all');
  const ofKind = (wanted) => documents.filter(({ kind }) => kind === wanted);
  const parts = partsOf(
    documents.find((document) => document.id === id),
    ofKind('hub'),
    ofKind('model'),
  );
  const prices = parts.hub && (await ask('prices.on', { hubId: parts.hub.id, ...pricesNeeded(parts.contract.body) }));
  return assembleCase(parts, prices ?? { spot: [] });
}

describe('a workspace of format 1', () => {
  test('gives each contract the case that it was last valued on, and the same number', async () => {
    const workspace = await openUpgraded();
    const { ask } = workspace;
    expect((await assemble(workspace, 22)).problems).toMatchObject([{ field: 'hubId' }]);
    for (const id of [DELETED_CURVE, DELETED_CONTRACT]) await ask('documents.restore', { id });

    const { rows } = await ask('valuations.list', { offset: 0, limit: 9 });
    expect(rows).toHaveLength(6);
    for (const { id, sources } of rows) {
      const run = await ask('valuations.get', { id });
      const now = (await assemble(workspace, sources.contract.id)).case;
      const undated = { ...now, market: { ...now.market, tradeDate: undefined }, engine: { seed: 1, ...now.engine } };
      expect(undated, sources.contract.name).toEqual(run.case);
      const again = await ask('jobs.run', { jobId: 'again', kind: 'value', input: now });
      const noise = 4 * Math.hypot(again.standardError, run.standardError);
      expect(Math.abs(again.value - run.value), sources.contract.name).toBeLessThan(noise + 1e-9 * run.value);
    }
  });

  test('is listed as it was, half-typed and empty curves included', async () => {
    const old = new Database(IN_USE, { readonly: true });
    const rows = old.prepare('SELECT * FROM documents WHERE deleted_at IS NULL ORDER BY id').all();
    old.close();
    const { ask } = await openUpgraded();
    expect(await ask('documents.list')).toEqual(
      rows.map(({ id, kind, name, body, illustrative, updated_at }) => {
        return { id, kind, name, body: JSON.parse(body), illustrative: illustrative === 1, updatedAt: updated_at };
      }),
    );
    expect(await ask('documents.restore', { id: DELETED_CURVE })).toMatchObject({
      kind: 'curve',
      body: { market: { curve: { quotes: [{ period: 'Cal 27' }, { period: 'Q1 28' }] } } },
    });
  });

  test('loses nothing when every document is saved back as it was listed', async () => {
    const { ask } = await openUpgraded();
    const before = await ask('documents.all');
    for (const { id, kind, name, body } of await ask('documents.list'))
      await ask('documents.save', { id, kind, name, body });
    const untimed = (documents) => documents.map((document) => ({ ...document, updatedAt: undefined }));
    expect(untimed(await ask('documents.all'))).toEqual(untimed(before));
  });
});

test('a program that saves curves and setups gets hubs and contracts that value', async () => {
  const workspace = await openForTest();
  const { market, model, contract, valuationDate } = fastChurn;
  async function save(kind, body, id?) {
    const saved = await workspace.ask('documents.save', { id, kind, name: 'Mine', body });
    expect(saved).toMatchObject({ kind, name: 'Mine', illustrative: false });
    expect(saved.body).toEqual(body);
    return saved.id;
  }
  const curveId = await save('curve', { market });
  const setup = { curveId, modelId: await save('model', { model }), valuationDate };
  const id = await save('contract', { contract });
  expect((await assemble(workspace, id)).case).toMatchObject({ market, model, contract });

  const dearer = { curve: { quotes: [{ period: 'Cal 27', price: 16 }] }, currency: 'USD' };
  await save('curve', { market: dearer }, curveId);
  await save('contract', { contract, setup }, id);
  expect((await assemble(workspace, id)).case).toMatchObject({ market: dearer, valuationDate });
  await workspace.ask('documents.put', { ...HELD, id, body: { ...HELD.body, setup } });
  await save('contract', { contract, setup }, id);
  expect((await assemble(workspace, id)).case.ledger).toMatchObject(HELD.body.ledger);
});

/** Made by release d033998: a store that was marked on three days, with its flows and two hedges. Its prices are invented. */
describe('a workspace of format 2', () => {
  const fixture = join(__dirname, 'fixtures/format-2-in-use.db');

  async function openBook() {
    const folder = scratchFolder();
    copyFileSync(fixture, join(folder, 'cavern.db'));
    const workspace = await openForTest(folder, enginesInThisThread);
    const documents = await workspace.ask('documents.all');
    const [store, hub] = ['Desk store', 'Desk hub'].map((wanted) => documents.find(({ name }) => name === wanted));
    const marks = async () =>
      (await workspace.ask('marks.list', { contractId: store.id, limit: 9 })).map(({ mark }) => mark);
    return { ...workspace, store, hub, marks, close: () => workspace.ask('book.close', { jobId: 'close' }) };
  }

  test('opens with every mark, flow, hedge and price, and values as it did', async () => {
    const old = new Database(fixture, { readonly: true });
    const stored = old
      .prepare('SELECT mark FROM marks ORDER BY date DESC')
      .pluck()
      .all()
      .map((blob) => JSON.parse(inflateSync(blob).toString()));
    const body = JSON.parse(old.prepare("SELECT body FROM documents WHERE name = 'Desk store'").pluck().get());
    old.close();
    const { ask, store, hub, marks, close } = await openBook();
    expect([await marks(), store.body]).toEqual([stored, body]);
    expect((await ask('prices.index', { hubId: hub.id })).spot).toEqual(stored[0].case.ledger.spotPrices);
    expect((await ask('book.history')).currencies[0].days.at(-1).sinceStart).toBeCloseTo(stored[0].position.total, 6);
    const { contracts, warnings } = await close();
    expect(contracts[0].total).toBeCloseTo(stored[0].position.total, 6);
    expect(contracts[0].profit.corrections).toBe(0);
    expect(warnings).toEqual([expect.stringContaining('dated by trade date or by gas day')]);
  });

  test('shows what the answer about its spot dates changes as a correction, and keeps its marks', async () => {
    const { ask, hub, marks, close } = await openBook();
    const before = await marks();
    await ask('documents.patch', { id: hub.id, body: { spotDated: 'trade' } });
    const { tradeDate, quotes } = (await ask('prices.on', { hubId: hub.id })).curve;
    await ask('prices.change', {
      hubId: hub.id,
      spot: [{ date: '2027-10-11', price: 3 }],
      curves: [{ tradeDate: '2027-10-11', quotes }],
    });
    const [{ profit, changes, since, total }] = (await close()).contracts;
    expect([since, changes]).toEqual([tradeDate, [expect.stringContaining('by the gas days')]]);
    expect(profit.corrections).not.toBe(0);
    expect(profit.total).toBeCloseTo(total - before[0].position.total, 6);
    expect((await marks()).slice(1)).toEqual(before);
  });
});
