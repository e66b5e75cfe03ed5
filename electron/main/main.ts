import { app, dialog, Menu, type BrowserWindow } from 'electron';
import { mkdtempSync, rmdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { toProblem } from '../../core/case/problem';
import { CHANNELS } from '../preload/channels';
import { openWorkspace } from '../workspace/workspace';
import { serveRequests } from './ipc';
import { followTheme, installMenu } from './menu';
import { closeDoors, closeDoorsEarly } from './security';
import { spawnUtilityEngine } from './utility-engine';
import { openWindow } from './window';

async function start(): Promise<void> {
  await app.whenReady();
  closeDoors();
  const whileOpen = (act: (window: BrowserWindow) => void): void => {
    if (!window.isDestroyed()) act(window);
  };
  const workspace = await openWorkspace(app.getPath('userData'), spawnUtilityEngine, {
    event: (event) => whileOpen(({ webContents }) => webContents.send(CHANNELS.event, event)),
    longJob: (fraction) => whileOpen((open) => open.setProgressBar(fraction ?? -1)),
  });
  app.on('will-quit', () => workspace.close());

  followTheme(workspace);
  const window = openWindow(workspace);
  serveRequests(window, workspace);
  installMenu(window, workspace);
  window.webContents.once('did-finish-load', () => workspace.jobs.warmUp());

  app.on('second-instance', () =>
    whileOpen((open) => {
      if (open.isMinimized()) open.restore();
      open.focus();
    }),
  );
}

function failToStart(error: unknown): void {
  const { message } = toProblem(error);
  console.error(message);
  dialog.showErrorBox('Cavern cannot start', message);
  app.exit(2);
}

function isWritable(folder: string): boolean {
  try {
    rmdirSync(mkdtempSync(join(folder, 'probe-')));
    return true;
  } catch {
    return false;
  }
}

const options = { 'data-dir': { type: 'string' } } as const;
const dataFolder = parseArgs({ args: process.argv.slice(1), options, strict: false }).values['data-dir'];
if (typeof dataFolder === 'string') app.setPath('userData', resolve(dataFolder));

// The lock is a file in the data folder. Two workspaces can be open side by side, and a full or read-only folder
// refuses the lock though no other Cavern holds it.
if (app.requestSingleInstanceLock() || !isWritable(app.getPath('userData'))) {
  // Spares Electron from building a default menu that ours replaces.
  Menu.setApplicationMenu(null);
  closeDoorsEarly();
  app.on('window-all-closed', () => app.quit());
  start().catch(failToStart);
} else {
  console.log('Cavern is already open on this workspace.');
  app.quit();
}
