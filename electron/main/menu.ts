import { app, Menu, nativeTheme, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import { z } from 'zod';
import { SCREEN_ORDER, SCREEN_TITLES, SHORTCUTS } from '../../renderer/bridge/shortcuts';
import { CHANNELS } from '../preload/channels';
import type { Command, HostEvent } from '../workspace/requests';
import { readSettings } from '../workspace/store/settings-store';
import type { Workspace } from '../workspace/workspace';
import { backUpToFile, restoreFromFile, showAbout } from './dialogs';

const THEMES = [
  ['system', 'Follow the System'],
  ['light', 'Light'],
  ['dark', 'Dark'],
] as const;
const SEPARATOR: Item = { type: 'separator' };

const themeSchema = z.enum(['system', 'light', 'dark']).catch('system');

/** Gives the title bar, the menu and the dialogs the theme that the page has saved. */
export function followTheme(workspace: Workspace): void {
  const theme = themeSchema.parse(readSettings(workspace.file.connection).theme);
  if (nativeTheme.themeSource !== theme) nativeTheme.themeSource = theme;
  const item = Menu.getApplicationMenu()?.getMenuItemById(`theme:${theme}`);
  if (item) item.checked = true;
}

async function sendCommand({ webContents }: BrowserWindow, command: Command): Promise<void> {
  // A page may open a file chooser only in answer to a gesture, and it does not see a click in the native menu.
  await webContents.executeJavaScript('', true);
  webContents.send(CHANNELS.event, { type: 'command', command } satisfies HostEvent);
}

export function installMenu(window: BrowserWindow, workspace: Workspace): void {
  const command = (label: string, id: Command): Item => ({
    id,
    label,
    accelerator: SHORTCUTS[id] && `CmdOrCtrl+${SHORTCUTS[id]}`,
    click: () => void sendCommand(window, id),
  });
  const onMac = process.platform === 'darwin';
  const only = (wanted: boolean, ...items: Item[]): Item[] => (wanted ? items : []);

  const file: Item[] = [
    command('&Import Case…', 'import-case'),
    command('Export &Case…', 'export-case'),
    command('&Export Workbook…', 'export-workbook'),
    command('&Print Report…', 'print-report'),
    SEPARATOR,
    command('&Backups…', 'backups'),
    { id: 'back-up-to-file', label: 'Back Up to a &File…', click: () => void backUpToFile(window, workspace) },
    { id: 'restore-from-file', label: '&Restore from a File…', click: () => void restoreFromFile(window, workspace) },
    SEPARATOR,
    { role: onMac ? 'close' : 'quit' },
  ];
  const themes = THEMES.map(([theme, label]): Item => {
    return { ...command(label, `theme:${theme}`), type: 'radio', checked: nativeTheme.themeSource === theme };
  });
  const view: Item[] = [
    ...SCREEN_ORDER.map((screen) => command(SCREEN_TITLES[screen], `show:${screen}`)),
    SEPARATOR,
    { label: '&Theme', submenu: themes },
    SEPARATOR,
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    { role: 'togglefullscreen' },
    ...only(!app.isPackaged, SEPARATOR, { role: 'toggleDevTools' }),
  ];
  const run = [command('&Value', 'value'), command('&Cancel', 'cancel')];

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...only(onMac, { role: 'appMenu' }),
      { label: '&File', submenu: file },
      { role: 'editMenu' },
      { label: '&View', submenu: view },
      { label: '&Run', submenu: run },
      ...only(onMac, { role: 'windowMenu' }),
      { label: '&Help', submenu: [{ label: '&About Cavern', click: () => void showAbout(window, workspace) }] },
    ]),
  );

  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    const items = isEditable
      ? (['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role }))
      : only(selectionText !== '', { role: 'copy' });
    if (items.length > 0) Menu.buildFromTemplate(items).popup({ window });
  });
}
