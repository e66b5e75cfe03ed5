import { app, BrowserWindow, dialog, nativeTheme, screen, type Rectangle } from 'electron';
import { join } from 'node:path';
import { z } from 'zod';
import { LOCALE_FLAG } from '../preload/channels';
import { readSettings } from '../workspace/store/settings-store';
import type { Workspace } from '../workspace/workspace';
import icon from './icon.png?asset';
import { regionalFormat } from './locale';
import { APP_URL } from './security';

const SMALLEST = { width: 1024, height: 640 };
const PREFERRED = { width: 1440, height: 900 };

const placeSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximised: z.boolean(),
});

/** The remembered bounds, moved onto the nearest display: the one they were on may have been unplugged. */
function fitOnScreen(bounds: Rectangle): Rectangle {
  const area = screen.getDisplayMatching(bounds).workArea;
  const width = Math.min(bounds.width, area.width);
  const height = Math.min(bounds.height, area.height);
  const x = Math.min(Math.max(bounds.x, area.x), area.x + area.width - width);
  const y = Math.min(Math.max(bounds.y, area.y), area.y + area.height - height);
  return { x, y, width, height };
}

function firstBounds(): Rectangle {
  const area = screen.getPrimaryDisplay().workArea;
  const x = area.x + Math.round((area.width - PREFERRED.width) / 2);
  const y = area.y + Math.round((area.height - PREFERRED.height) / 2);
  return { x, y, ...PREFERRED };
}

function guardUnsavedEdits(window: BrowserWindow): void {
  window.webContents.on('will-prevent-unload', (event) => {
    const choice = dialog.showMessageBoxSync(window, {
      type: 'warning',
      message: 'Some edits are not saved.',
      detail: 'If you leave now, they are lost.',
      buttons: ['Keep editing', 'Discard edits'],
      defaultId: 0,
      cancelId: 0,
      noLink: true,
    });
    // Preventing the page's objection is what lets the window close.
    if (choice === 1) event.preventDefault();
  });
}

function offerReloadAfterCrash(window: BrowserWindow, workspace: Workspace): void {
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    workspace.jobs.cancelAll();
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: `The window stopped working (${reason}).`,
      detail: 'Everything that was saved is safe.',
      buttons: ['Reopen', 'Quit'],
      noLink: true,
    });
    if (response === 0) window.reload();
    else app.quit();
  });
}

export function openWindow(workspace: Workspace): BrowserWindow {
  const place = placeSchema.safeParse(readSettings(workspace.file.connection).window).data;
  const window = new BrowserWindow({
    ...fitOnScreen(place?.bounds ?? firstBounds()),
    minWidth: SMALLEST.width,
    minHeight: SMALLEST.height,
    title: 'Cavern',
    icon,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#0e131a' : '#eef1f5',
    webPreferences: {
      preload: join(__dirname, '../preload/preload.js'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      additionalArguments: [LOCALE_FLAG + regionalFormat()],
    },
  });
  if (place?.maximised) window.maximize();
  window.on('close', () => {
    const value = { bounds: window.getNormalBounds(), maximised: window.isMaximized() };
    void workspace.handle('settings.set', { key: 'window', value });
  });
  guardUnsavedEdits(window);
  offerReloadAfterCrash(window, workspace);
  void window.loadURL(APP_URL);
  return window;
}
