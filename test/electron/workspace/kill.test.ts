import Database from 'better-sqlite3';
import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { hubOn } from '../../../core/desk/hub';
import { CURVES, STORE } from '../../support/morning';
import { scratchFolder } from '../../support/scratch';
import { openForTest } from './support';

function contentOf(connection) {
  const tables = connection.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
  return JSON.stringify(tables.map((table) => [...connection.prepare(`SELECT * FROM ${table}`).raw().iterate()]));
}

/** What the next launch would find if the process died now. */
function afterKill(file, copy) {
  for (const ending of ['', '-journal']) if (existsSync(file + ending)) copyFileSync(file + ending, copy + ending);
  const connection = new Database(copy);
  try {
    return contentOf(connection);
  } finally {
    connection.close();
  }
}

test('a kill after any statement of an operation leaves all of it or none', async () => {
  const { ask, file } = await openForTest();
  const copies = scratchFolder();
  // With so small a cache, an unfinished transaction reaches the file, as a large one does.
  file.connection.pragma('cache_size = 1');
  const statements = Object.getPrototypeOf(file.connection.prepare('SELECT 1'));
  let count = 0;

  async function whole(name, payload) {
    const found = new Set([contentOf(file.connection)]);
    const spies = ['run', 'all', 'get'].map((method) => {
      const original = statements[method];
      return vi.spyOn(statements, method).mockImplementation(function (...values) {
        const result = original.apply(this, values);
        if (this.database === file.connection && !/^\s*select/i.test(this.source))
          found.add(afterKill(file.path, join(copies, `${++count}.db`)));
        return result;
      });
    });
    const result = await ask(name, payload).finally(() => spies.forEach((spy) => spy.mockRestore()));
    expect(found.size, `the states that ${name} passes through`).toBe(2);
    expect(found.has(contentOf(file.connection))).toBe(true);
    return result;
  }

  const ticket = { jobId: 'test' };
  const files = Object.entries(CURVES).map(([fileName, text]) => ({ source: { text }, fileName, asOf: '2027-03-19' }));
  await whole('prices.undo', (await whole('prices.import', { ...ticket, files })).undo);
  const hubId = (await whole('hubs.add', { name: 'Henry Hub', body: hubOn('henry-hub') })).id;
  await whole('prices.change', { hubId, spot: ['18', '19'].map((day) => ({ date: `2027-03-${day}`, price: 3 })) });
  const [{ hubId: ttf }] = (await whole('prices.import', { ...ticket, files })).files;

  const ids = [];
  for (const name of ['One', 'Two'])
    ids.push((await whole('contracts.holdCase', { case: { ...STORE, name }, hubId: ttf })).document.id);
  await whole('book.close', { ...ticket, date: '2027-03-18' });
  await whole('ledger.undo', (await whole('book.recordAdvice', ticket)).undo);
  const parts = ids.map((contractId) => ({ contractId, volume: 3600 }));
  const deal = { tradeDate: '2027-03-19', period: 'Apr 27', price: 30.5, parts };
  const flows = ids.map((contractId) => ({ contractId, date: '2027-03-20', volume: 5000 }));
  const [{ key }] = (await whole('ledger.record', { flows, deals: [deal] })).deals;
  await whole('book.close', ticket);
  await whole('ledger.cancelDeal', { hubId: ttf, key });
  const source = { text: 'Gas day,Injection (MWh)\n2027-03-21,100\n2027-03-22,200' };
  await whole('ledger.import', { ...ticket, contractId: ids[0], list: 'flows', source });
  await whole('contracts.amend', { id: ids[0], contract: { ...STORE.contract, injectionCost: 0.1 } });
}, 120_000);
