import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { REQUESTS } from '../../../electron/workspace/requests';
import { addValuation } from '../../../electron/workspace/store/valuation-store';
import fastChurn from '../../../examples/fast-churn.json';
import { MODEL, openForTest, SOURCES } from './support';

const SMALL_CASE = { ...fastChurn, engine: { paths: 500 } };

describe('documents', () => {
  test('the first example, with its setup, is the fast-churn case', async () => {
    const documents = await (await openForTest()).ask('documents.list');
    const { contract, setup } = documents.find(({ kind }) => kind === 'contract').body;
    const bodyOf = (wanted) => documents.find(({ id }) => id === wanted).body;
    const { valuationDate, curveId, modelId } = setup;
    expect(fastChurn).toMatchObject({ contract, valuationDate, ...bodyOf(curveId), ...bodyOf(modelId) });
    expect(documents.every(({ illustrative }) => illustrative)).toBe(true);
  });

  test('an example stays illustrative through a rename, but not through an edit', async () => {
    const { ask } = await openForTest();
    const { id, kind, body } = (await ask('documents.list')).find(({ kind }) => kind === 'model');
    expect((await ask('documents.save', { id, kind, name: 'Mine', body })).illustrative).toBe(true);
    expect((await ask('documents.save', { id, kind, name: 'Mine', body: MODEL })).illustrative).toBe(false);
  });

  test('a delete can be undone, and deleted examples do not come back at the next launch', async () => {
    const first = await openForTest();
    for (const { id } of await first.ask('documents.list')) await first.ask('documents.delete', { id });
    first.close();
    const second = await openForTest(first.folder);
    expect(await second.names()).toEqual([]);
    await second.ask('documents.restore', { id: 1 });
    expect(await second.names()).toEqual(['Flat 15, 2027']);
  });

  test('terms that cannot be met are saved; terms of the wrong shape are refused by field', async () => {
    const { ask, refusal } = await openForTest();
    const draft = (terms) => ({
      kind: 'contract',
      name: 'Draft',
      body: { contract: { ...fastChurn.contract, ...terms } },
    });
    expect((await ask('documents.save', draft({ inventory: 999 }))).body.contract.inventory).toBe(999);
    expect(await refusal('documents.save', draft({ capacity: -1 }))).toMatchObject({
      kind: 'input',
      field: 'contract.capacity',
    });
  });

  test("a name stays text, and a save cannot change a document's kind", async () => {
    const { save, names, refusal } = await openForTest();
    const name = `'); DROP TABLE documents; -- <img onerror=x> =SUM(A1)`;
    await save(name);
    expect(await names()).toContain(name);
    expect(await refusal('documents.save', { id: 1, kind: 'model', name, body: MODEL })).toMatchObject({
      kind: 'input',
    });
  });
});

describe('valuations', () => {
  test('a run keeps its case, seed and engine version, and values again to the same number', async () => {
    const { ask, events } = await openForTest();
    const run = await ask('valuations.run', { jobId: 'first', case: SMALL_CASE, sources: SOURCES });
    expect(run.case).toEqual({ ...SMALL_CASE, engine: { paths: 500, seed: 1 } });
    expect(run.engineVersion).toMatch(/\d/);
    expect(events[0]).toMatchObject({ type: 'progress', jobId: 'first' });
    expect(await ask('valuations.get', { id: run.id })).toEqual(run);
    expect((await ask('jobs.run', { jobId: 'again', kind: 'value', input: run.case })).value).toBe(run.value);
  });

  test('a case that cannot be valued names its cause and leaves no row', async () => {
    const { ask, refusal } = await openForTest();
    const late = { ...SMALL_CASE, contract: { ...fastChurn.contract, lastDay: '2028-01-05' } };
    const problem = await refusal('valuations.run', { jobId: 'late', case: late, sources: SOURCES });
    expect(problem).toMatchObject({ kind: 'input', message: expect.stringContaining('2027-12-28') });
    expect((await ask('valuations.list', { offset: 0, limit: 1 })).total).toBe(0);
  });

  test('10,000 runs are searched, filtered and paged, newest first', async () => {
    const { ask, file } = await openForTest();
    file.connection.transaction(() => {
      for (let run = 1; run <= 10_000; run++) {
        const sources =
          run % 4 === 0 ? SOURCES : { ...SOURCES, contract: { id: 2, name: 'Rehden' }, model: { name: 'G' } };
        const valued = { valuationDate: run <= 100 ? '2027-01-01' : '2027-02-01' };
        addValuation(file.connection, valued, sources, { value: run, method: run % 2 === 0 ? 'lsmc' : 'grid' });
      }
    })();
    const list = (query) => ask('valuations.list', { offset: 0, limit: 3, ...query });
    const total = async (query) => (await list(query)).total;

    expect((await list({ offset: 1, contractId: 1 })).rows.map(({ value }) => value)).toEqual([9996, 9992, 9988]);
    expect(await total({ search: 'ttf ÉTREZ' })).toBe(2500);
    expect(await total({ search: '%' })).toBe(2500);
    expect(await total({ search: '_' })).toBe(0);
    expect(await total({ method: 'grid', to: '2027-01-01' })).toBe(50);
    expect(await total({ from: '2027-02-01' })).toBe(9900);
    await ask('valuations.delete', { id: 10_000 });
    expect(await total({})).toBe(9999);
    await ask('valuations.restore', { id: 10_000 });
    expect(await total({})).toBe(10_000);
  });
});

describe('the request table', () => {
  test.each(['nonsense', 'constructor', '__proto__', undefined])('%s is not a request', async (name) => {
    expect(await (await openForTest()).refusal(name, {})).toMatchObject({ kind: 'input' });
  });

  test('an unknown job is refused', async () => {
    const { refusal } = await openForTest();
    expect(await refusal('jobs.run', { jobId: 'a', kind: 'constructor', input: {} })).toMatchObject({ kind: 'input' });
  });

  test('no payload causes a fault', async () => {
    const { handle } = await openForTest();
    const names = Object.keys(REQUESTS).filter((name) => name !== 'workspace.backUp');
    const key = fc.constantFrom('id', 'kind', 'name', 'body', 'key', 'value', 'jobId', 'offset', 'limit', 'search');
    const value = fc.oneof(fc.anything(), fc.nat(20), fc.constant('model'));
    const payload = fc.oneof(fc.anything(), fc.dictionary(key, value, { maxKeys: 3 }));
    const property = fc.asyncProperty(fc.constantFrom(...names), payload, async (name, sent) => {
      const reply = await handle(name, sent);
      return reply.ok || reply.problem.kind === 'input';
    });
    await fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
