import { ipcMain, type BrowserWindow } from 'electron';
import { CHANNELS } from '../preload/channels';
import type { Reply } from '../workspace/requests';
import type { Workspace } from '../workspace/workspace';
import { saveFile } from './dialogs';
import { followTheme } from './menu';
import { isOwnPage } from './security';

const REFUSED: Reply<never> = {
  ok: false,
  problem: { kind: 'fault', message: 'The request did not come from the Cavern window.' },
};

export function serveRequests(window: BrowserWindow, workspace: Workspace): void {
  const serve = (channel: string, answer: (...values: unknown[]) => Promise<Reply<unknown>>): void =>
    ipcMain.handle(channel, (event, ...values) =>
      event.sender === window.webContents && isOwnPage(event) ? answer(...values) : REFUSED,
    );

  serve(CHANNELS.saveFile, (payload) => saveFile(window, payload));
  serve(CHANNELS.request, async (name, payload) => {
    const reply = await workspace.handle(name, payload);
    // The page reads all the settings again after a restore.
    if (reply.ok && (name === 'settings.set' || name === 'settings.all')) followTheme(workspace);
    return reply;
  });
}
