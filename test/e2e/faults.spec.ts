import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { descendantsOf, processState, ROOT } from '../support/built';
import { expect, test, type App } from './support';
import { addDesk, ask, CONTRACTS } from './support/desk';
import { button, press } from './support/forms';
import { expectFastChurnValue, valueButton } from './support/valuation';

test.skip(process.platform !== 'linux', 'These watch and limit processes as Linux allows.');

function enginesOf(app: App) {
  return descendantsOf(app.launch.process.pid).filter(({ command }) =>
    /engine\.js|node\.mojom\.NodeService/.test(command),
  );
}

async function setPaths(app: App, paths: string) {
  const field = app.page.getByLabel('Paths');
  if (!(await field.isVisible())) await app.page.getByRole('button', { name: /^Settings/ }).click();
  await field.fill(paths);
}

async function startLongValuation(app: App) {
  await setPaths(app, '1000000');
  await valueButton(app.page).click();
  await app.page.waitForFunction(() => document.querySelector('progress')?.value > 0);
}

async function expectAllToEnd(processes) {
  expect(processes.length).toBeGreaterThan(0);
  await expect.poll(() => processes.flatMap(({ pid }) => processState(pid) ?? [])).toEqual([]);
}

/** The browser host gets a limit on the size of its files. Chromium dies of one, so there SQLite is told to refuse. */
async function refuseWrites(app: App, refuse: boolean) {
  if (app.host === 'browser') {
    execFileSync('prlimit', [`--pid=${app.launch.process.pid}`, `--fsize=${refuse ? 0 : 'unlimited'}:`]);
    return;
  }
  await app.electron.evaluate(
    (_electron, [manifest, refuse]) => {
      const { createRequire } = process.getBuiltinModule?.('module') ?? process.mainModule.require('module');
      const { prototype } = createRequire(manifest)('better-sqlite3');
      const { prepare } = prototype;
      prototype.prepare = function (sql) {
        prototype.prepare = prepare;
        this.exec(`PRAGMA query_only = ${refuse}`);
        return this.prepare(sql);
      };
    },
    [join(ROOT, 'package.json'), refuse],
  );
}

test('a cancel frees the cores, a killed engine fails its job, and the next job runs', async ({ app }) => {
  await startLongValuation(app);
  await app.page.getByRole('button', { name: 'Cancel' }).click();
  await sleep(1000);
  const ticks = () => enginesOf(app).reduce((sum, { cpuTicks }) => sum + cpuTicks, 0);
  const before = ticks();
  await sleep(500);
  // One busy core would add 50.
  expect(ticks() - before).toBeLessThan(10);

  await startLongValuation(app);
  for (const { pid } of enginesOf(app)) process.kill(pid, 'SIGKILL');
  await expect(app.page.getByRole('alert')).toContainText('The engine stopped');

  await setPaths(app, '');
  await valueButton(app.page).click();
  await expectFastChurnValue(app.page);
});

test('no process outlives a quit or a kill in the middle of a job', async ({ app }) => {
  for (const ending of ['quit', 'kill']) {
    await startLongValuation(app);
    expect(enginesOf(app)).toHaveLength(1);
    const processes = descendantsOf(app.launch.process.pid);
    if (ending === 'kill') app.launch.process.kill('SIGKILL');
    else await app.stop();
    await expectAllToEnd(processes);
    if (ending === 'quit') await app.start();
  }
  // The browser's page has lost its host, and logs that.
  await app.stop();
  app.errors.length = 0;
});

test('when the disk takes no more, the edit stays on screen with a message and is saved later', async ({ app }) => {
  await app.page.getByRole('button', { name: 'Contracts' }).click();
  const name = app.page.getByRole('textbox', { name: 'Name', exact: true });
  await name.waitFor();

  await refuseWrites(app, true);
  await name.fill('Rehden');
  await expect(app.page.getByRole('alert').filter({ hasText: 'Your edit is still here' })).toContainText(
    'nothing was saved',
  );
  await expect(name).toHaveValue('Rehden');

  if (app.host === 'electron') {
    const asked = app.electron.evaluate(({ BrowserWindow, dialog }) => {
      const keepEditing = 0;
      return new Promise((resolve) => {
        dialog.showMessageBoxSync = (_window, { message }) => (resolve(message), keepEditing);
        BrowserWindow.getAllWindows()[0].close();
      });
    });
    expect(await asked).toBe('Some edits are not saved.');
  }

  await refuseWrites(app, false);
  await app.page.getByRole('button', { name: 'Try again' }).click();
  await expect(app.page.getByText('Saved', { exact: true })).toBeVisible();
  expect((await app.request('documents.list')).result.map(({ name }) => name)).toContain('Rehden');
});

test(
  'a move that the disk refuses is not half recorded, and one that it took outlives a kill',
  { tag: '@electron' },
  async ({ app }) => {
    const ids = await addDesk(app, { Rehden: { ...CONTRACTS.Rehden, engine: { method: 'intrinsic' } } });
    await press(app.page, 'Close the day');
    await button(app.page, 'Record the nomination of Rehden').waitFor();
    await refuseWrites(app, true);
    await press(app.page, 'Record the nomination of Rehden');
    await expect(app.page.getByRole('alert')).toContainText('nothing was saved');

    await refuseWrites(app, false);
    await press(app.page, 'Record the nomination of Rehden');
    await expect(app.page.getByText('Recorded', { exact: true })).toBeVisible();
    const processes = descendantsOf(app.launch.process.pid);
    app.launch.process.kill('SIGKILL');
    await expectAllToEnd(processes);
    await app.start();
    await press(app.page, 'Close the day');
    await expect(app.page.getByText('608,000 MWh in store')).toBeVisible();
    const { ledger } = (await ask(app, 'documents.all')).find(({ id }) => id === ids.Rehden).body;
    expect(ledger.flows).toHaveLength(1);
  },
);

test('a damaged workspace is set aside, with an offer to restore a backup', async ({ app }) => {
  await app.page.getByRole('button', { name: 'Contracts' }).click();
  await app.page.getByRole('textbox', { name: 'Name', exact: true }).fill('Rehden');
  await app.page.getByRole('button', { name: 'Backups' }).click();
  await app.page.getByRole('button', { name: 'Back up now' }).click();
  await app.page.getByRole('cell', { name: 'Made by you' }).waitFor();
  await app.stop();
  writeFileSync(join(app.dataDir, 'cavern.db'), 'Not a database. '.repeat(100));

  await app.start();
  const dialog = app.page.getByRole('dialog', { name: 'Backups' });
  await expect(dialog.getByRole('alert')).toContainText('The workspace was damaged');
  await app.expectAccessible();
  await dialog.getByRole('row', { name: 'Made by you' }).getByRole('button', { name: 'Restore' }).click();
  await expect(app.page.getByRole('textbox', { name: 'Name', exact: true })).toHaveValue('Rehden');
});
