import Database from 'better-sqlite3';
import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { MIGRATIONS } from '../../../electron/workspace/store/migrations';
import { WorkspaceFile } from '../../../electron/workspace/store/workspace-file';
import { scratchFolder } from '../../support/scratch';
import { HELD, MODEL, openForTest, SPOT, dailyCurves } from './support';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, rename: vi.fn(real.rename) };
});

const FORMATS = MIGRATIONS.map((_, at) => at + 1);

function withDatabase(file, use) {
  const connection = new Database(file);
  try {
    return use(connection);
  } finally {
    connection.close();
  }
}

const formatIn = (file) => withDatabase(file, (connection) => connection.pragma('user_version', { simple: true }));

/** A closed workspace with a daily backup, and made after that, a document named Kept, a spot price and a ledger. */
async function usedWorkspace() {
  const workspace = await openForTest();
  await workspace.file.tidyUp();
  await workspace.save('Kept');
  await workspace.ask('prices.change', { hubId: 1, spot: SPOT });
  await workspace.ask('documents.put', HELD);
  workspace.close();
  return { folder: workspace.folder, path: workspace.file.path };
}

describe('formats', () => {
  test.each(FORMATS)('a database of format %i opens with its work', async (format) => {
    const folder = scratchFolder();
    copyFileSync(join(__dirname, `fixtures/format-${format}.db`), join(folder, 'cavern.db'));
    const { ask, names } = await openForTest(folder);
    expect(await names()).toContain('Fixture model');
    for (const { id, kind, name, body } of await ask('documents.list'))
      await ask('documents.save', { id, kind, name, body });
    expect(await ask('settings.all')).toMatchObject({ theme: 'dark' });
    const stored = await ask('valuations.get', { id: 1 });
    const again = await ask('jobs.run', { jobId: 'again', kind: 'value', input: stored.case });
    expect(again.value / stored.value).toBeCloseTo(1, 3);
  });

  test('a migration runs after a backup, and one that fails leaves no trace', async () => {
    const { folder, path } = await usedWorkspace();
    const migrations = [...MIGRATIONS, 'CREATE TABLE added (a)', 'DELETE FROM documents; SELECT no_such_column'];
    await expect(WorkspaceFile.open(folder, migrations)).rejects.toThrow('no_such_column');
    expect(formatIn(path)).toBe(MIGRATIONS.length + 1);
    expect(
      withDatabase(path, (connection) => connection.prepare('SELECT name FROM documents').pluck().all()),
    ).toContain('Kept');
    const backup = readdirSync(join(folder, 'backups')).find((name) => name.startsWith('format-'));
    expect(formatIn(join(folder, 'backups', backup))).toBe(MIGRATIONS.length);
  });

  test.each([
    ['user_version = 99', 'comes from a newer Cavern'],
    ['application_id = 7', 'is not a Cavern workspace'],
  ])('a database with %s is refused untouched', async (pragma, message) => {
    const { folder, path } = await usedWorkspace();
    withDatabase(path, (connection) => connection.pragma(pragma));
    const before = readFileSync(path);
    await expect(openForTest(folder)).rejects.toThrow(message);
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});

describe('damage', () => {
  test.each([
    ['an overwritten header', (bytes) => bytes.fill(7, 0, 100)],
    ['overwritten pages', (bytes) => bytes.fill(7, 4096, 3 * 4096)],
    ['a lost second half', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ])('a database with %s is set aside, and a backup brings the work back', async (_, damage) => {
    const { folder, path } = await usedWorkspace();
    const damaged = damage(readFileSync(path));
    writeFileSync(path, damaged);

    const { ask, names, events } = await openForTest(folder);
    const { setAside, backups } = await ask('workspace.status');
    expect(await names()).not.toContain('Kept');
    expect(backups[0].name).toMatch(/^before-damage-/);
    await ask('workspace.restore', { name: backups[0].name });
    expect(await names()).toContain('Kept');
    expect((await ask('prices.index', { hubId: 1 })).spot).toEqual(SPOT);
    expect((await ask('documents.all')).at(-1)).toMatchObject(HELD);
    expect(events).toEqual([{ type: 'reload' }]);
    expect((await ask('workspace.status')).setAside).toBeUndefined();
    expect(readFileSync(setAside).equals(damaged)).toBe(true);
  });
});

describe('backups', () => {
  test('on Windows a backup waits for a scanner to let go of the new file', async () => {
    const { ask } = await openForTest();
    const { platform } = process;
    Object.defineProperty(process, 'platform', { value: 'win32' });
    onTestFinished(() => void Object.defineProperty(process, 'platform', { value: platform }));
    const held = Object.assign(new Error('held'), { code: 'EPERM' });
    vi.mocked(rename).mockRejectedValueOnce(held).mockRejectedValueOnce(held);
    expect((await ask('workspace.backUp')).backups).toHaveLength(1);
  });

  test('ledgers and prices are backed up a minute after they change, and damage never replaces that backup', async () => {
    const { ask, file, close } = await openForTest();
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    await ask('documents.put', HELD);
    vi.advanceTimersByTime(60_000);
    vi.useRealTimers();
    await expect.poll(() => file.status().backups).toMatchObject([{ name: 'recent.db' }]);
    const spotIn = (connection) => connection.prepare('SELECT count(*) FROM spot').pluck().get();
    const bodies = (connection) => connection.prepare('SELECT body FROM documents').pluck().all();
    expect(withDatabase(file.recentBackupPath(), bodies)).toContain(
      JSON.stringify((await ask('documents.all')).at(-1).body),
    );

    await ask('prices.change', { hubId: 1, spot: SPOT });
    writeFileSync(file.path, readFileSync(file.path).fill(7, 4096));
    file.connection.pragma('shrink_memory');
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    close();
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('is damaged'));
    expect(withDatabase(file.recentBackupPath(), spotIn)).toBe(0);
  });

  test('a restore can itself be undone', async () => {
    const { ask, save, names } = await openForTest();
    const { backups } = await ask('workspace.backUp');
    await save('Later');
    await ask('workspace.restore', { name: backups[0].name });
    expect(await names()).not.toContain('Later');
    const undo = (await ask('workspace.status')).backups.find(({ name }) => name.startsWith('before-restore-'));
    await ask('workspace.restore', { name: undo.name });
    expect(await names()).toContain('Later');
  });

  test.each(['', 'not a database'.repeat(100)])(
    'bad backup %# is refused, and the workspace stays',
    async (content) => {
      const { folder, restoreFrom, save, names } = await openForTest();
      await save('Kept');
      writeFileSync(join(folder, 'bad.db'), content);
      await expect(restoreFrom(join(folder, 'bad.db'))).rejects.toThrow(/bad\.db is (empty|damaged)/);
      expect(await names()).toContain('Kept');
    },
  );

  test('a request cannot name a path, and the workspace cannot be its own backup', async () => {
    const { refusal, file } = await openForTest();
    expect((await refusal('workspace.restore', { name: '../cavern.db' })).message).toContain('no backup named');
    await expect(file.backUpTo(file.path)).rejects.toThrow('is the workspace in use');
  });

  test('one daily backup is made a day, five are kept, and what nothing uses goes thirty days after its delete', async () => {
    const { ask, file, refusal } = await openForTest();
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2027-01-01T12:00Z') });
    onTestFinished(() => void vi.useRealTimers());
    const [hubInUse, modelInUse, early, late] = [1, 2, 3, 6];
    for (const id of [hubInUse, modelInUse, early]) await ask('documents.delete', { id });
    vi.setSystemTime('2027-01-20T12:00Z');
    await ask('documents.delete', { id: late });
    for (const day of [1, 2, 3, 4, 5, 6, 7, 7]) {
      vi.setSystemTime(`2027-02-0${day}T12:00Z`);
      await file.tidyUp();
    }
    expect(file.status().backups.map(({ name }) => name.slice(14, 16))).toEqual(['07', '06', '05', '04', '03']);
    expect(await refusal('documents.restore', { id: early })).toMatchObject({ kind: 'input' });
    for (const id of [hubInUse, modelInUse, late]) expect((await ask('documents.restore', { id })).id).toBe(id);
    expect((await ask('prices.on', { hubId: hubInUse })).curve.quotes).toHaveLength(1);
  });
});

describe('a disk that refuses', () => {
  test('a full disk gives a message, and the same save works once there is room', async () => {
    const { ask, refusal, file, names } = await openForTest();
    const quotes = Array.from({ length: 2000 }, () => ({ period: 'Jan 27', price: 30 }));
    const draft = { kind: 'curve', name: 'Large', body: { market: { curve: { quotes } } } };
    file.connection.pragma('max_page_count = 1');
    expect(await refusal('documents.save', draft)).toEqual({
      kind: 'storage',
      message: expect.stringContaining('is full'),
    });
    expect(await names()).not.toContain('Large');
    file.connection.pragma('max_page_count = 100000');
    expect((await ask('documents.save', draft)).name).toBe('Large');
  });

  test('a full disk leaves no part of an import, a ledger or the marks', async () => {
    const { ask, refusal, file } = await openForTest();
    const { id } = await ask('documents.put', HELD);
    await ask('prices.change', { hubId: 1, spot: SPOT });
    const marks = (count) => dailyCurves(count).map((mark) => ({ contractId: id, date: mark.tradeDate, mark }));
    await ask('marks.save', { marks: marks(1) });
    const state = async () => [
      await ask('prices.history', { hubId: 1 }),
      await ask('documents.all'),
      await ask('marks.list', { contractId: id, limit: 1000 }),
    ];
    const before = await state();

    file.connection.pragma('max_page_count = 1');
    const flows = Array(3000).fill(HELD.body.ledger.flows[0]);
    for (const [name, payload] of [
      ['prices.change', { hubId: 1, spot: [{ ...SPOT[0], price: 99 }], curves: dailyCurves(500) }],
      ['documents.put', { ...HELD, id, body: { ...HELD.body, ledger: { flows } } }],
      ['marks.save', { marks: marks(500) }],
    ]) {
      expect((await refusal(name, payload)).message, name).toContain('is full');
    }
    expect(await state()).toEqual(before);
  });

  test.skipIf(process.platform === 'win32').each([0o444, 0o666])(
    'a read-only folder opens for reading, and a save gives a message (file mode %i)',
    async (mode) => {
      const { folder, path } = await usedWorkspace();
      chmodSync(path, mode);
      chmodSync(folder, 0o555);
      // Permissions do not bind root.
      const user = process.geteuid();
      if (user === 0) process.seteuid(65534);
      try {
        const { names, refusal } = await openForTest(folder);
        expect(await names()).toContain('Kept');
        const problem = await refusal('documents.save', { kind: 'model', name: 'New', body: MODEL });
        expect(problem).toEqual({ kind: 'storage', message: expect.stringContaining('read-only') });
      } finally {
        process.seteuid(user);
        chmodSync(folder, 0o755);
      }
    },
  );
});
