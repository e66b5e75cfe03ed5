import { app, dialog, Menu, type BrowserWindow } from 'electron';
import { toProblem } from '../../core/case/problem';
import { CHANNELS } from '../preload/channels';
import { openWorkspace } from '../workspace/workspace';
import { chooseDataFolder, chromiumFolder } from './folders';
import { serveRequests } from './ipc';
import { followTheme, installMenu } from './menu';
import { lockDown, lockDownEarly } from './security';
import { spawnUtilityEngine } from './utility-engine';
import { openWindow } from './window';

async function start(dataFolder: string): Promise<void> {
  await app.whenReady();
  lockDown();
  const whileOpen = (act: (window: BrowserWindow) => void): void => {
    if (!window.isDestroyed()) act(window);
  };
  const workspace = await openWorkspace(dataFolder, spawnUtilityEngine, {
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

const dataFolder = chooseDataFolder();
app.setPath('userData', chromiumFolder(dataFolder));

// There is one lock for each data folder, so two workspaces can be open side by side.
if (app.requestSingleInstanceLock()) {
  // Spares Electron from building a default menu that ours replaces.
  Menu.setApplicationMenu(null);
  lockDownEarly();
  app.on('window-all-closed', () => app.quit());
  start(dataFolder).catch(failToStart);
} else {
  console.log('Cavern is already open on this workspace.');
  app.quit();
}
