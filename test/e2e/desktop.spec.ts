import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT } from '../support/built';
import { expect, test, type App } from './support';
import { expectFastChurnValue, valueButton } from './support/valuation';

const ELECTRON = { tag: '@electron' };

const openScreen = (app: App) => app.page.locator('nav [aria-current=page]');

test('the menu drives the window, whose size, screen and theme outlive a restart', ELECTRON, async ({ app }) => {
  // A window is reopened inside the screen, and a build machine's may be only 1024 by 768.
  const area = await app.electron.evaluate(({ screen }) => screen.getPrimaryDisplay().workArea);
  const bounds = { x: area.x, y: area.y + 10, width: Math.min(area.width, 1100), height: 700 };
  await valueButton(app.page).waitFor();
  await app.menu('show:history');
  await app.menu('theme:dark');
  await expect.poll(() => app.electron.evaluate(({ nativeTheme }) => nativeTheme.themeSource)).toBe('dark');
  await app.electron.evaluate(({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to), bounds);

  await app.restart();
  await expect(openScreen(app)).toHaveText('History');
  const native = await app.electron.evaluate(({ BrowserWindow, Menu, nativeTheme }) => ({
    bounds: BrowserWindow.getAllWindows()[0].getBounds(),
    theme: nativeTheme.themeSource,
    ticked: Menu.getApplicationMenu().getMenuItemById('theme:dark').checked,
  }));
  expect(native).toEqual({ bounds, theme: 'dark', ticked: true });
});

test('the menu may open a file chooser, and its valuation shows on the task bar', ELECTRON, async ({ app }) => {
  const chooser = app.page.waitForEvent('filechooser');
  const shown = await app.electron.evaluateHandle(({ BrowserWindow }) => {
    const fractions = [];
    BrowserWindow.getAllWindows()[0].setProgressBar = (fraction) => fractions.push(fraction);
    return fractions;
  });
  await valueButton(app.page).waitFor();
  await app.menu('value');
  await expectFastChurnValue(app.page);
  const fractions = await shown.jsonValue();
  expect(fractions.pop()).toBe(-1);
  expect(fractions.some((fraction) => fraction > 0 && fraction < 1)).toBe(true);

  await app.menu('import-case');
  await (await chooser).setFiles(join(ROOT, 'examples/european-vg.json'));
  await expect(app.page.getByText('Imported “European call')).toBeVisible();
});

test('a second `cavern` hands over to the open window', ELECTRON, async ({ app }) => {
  await valueButton(app.page).waitFor();
  const told = await app.electron.evaluateHandle(({ app }) => ({
    promise: new Promise((resolve) => app.once('second-instance', () => resolve(true))),
  }));
  const second = spawn(process.execPath, [join(ROOT, 'cli/cavern.cjs'), '--no-launch', '--data-dir', app.dataDir]);
  const [[line], [status]] = await Promise.all([once(second.stdout, 'data'), once(second, 'exit')]);
  expect([String(line).trim(), status]).toEqual(['Cavern is already open on this workspace.', 0]);
  expect(await told.evaluate(({ promise }) => promise)).toBe(true);
  expect(app.electron.windows()).toHaveLength(1);
});

test('the workspace is backed up to a file and restored from it', ELECTRON, async ({ app }) => {
  await app.electron.evaluate(({ dialog }) => void (dialog.showMessageBox = async () => ({ response: 1 })));
  await valueButton(app.page).waitFor();
  const { path } = await app.savedFile(() => app.menu('back-up-to-file'));
  await app.menu('show:models');
  await expect(openScreen(app)).toHaveText('Models');

  await app.electron.evaluate(
    ({ dialog }, file) => void (dialog.showOpenDialog = async () => ({ filePaths: [file] })),
    path,
  );
  await app.menu('restore-from-file');
  await expect(openScreen(app)).toHaveText('Valuation');
});
