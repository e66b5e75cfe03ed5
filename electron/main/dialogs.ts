import { app, dialog, type BrowserWindow } from 'electron';
import { writeFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { z } from 'zod';
import { parseWith } from '../../core/case/parse';
import type { Reply } from '../workspace/requests';
import { storageProblem } from '../workspace/store/storage-problem';
import type { Workspace } from '../workspace/workspace';

const MOST_BASE64_CHARACTERS = 200_000_000;
const BACKUP_FILTERS = [{ name: 'Cavern workspace', extensions: ['db'] }];

const saveFileSchema = z.strictObject({
  suggestedName: z.string().min(1).max(1000),
  base64: z.string().max(MOST_BASE64_CHARACTERS),
});

/** Electron would start every dialog in Downloads. */
let lastFolder: string | undefined;

/** Only the user names a path: the page's suggestion is cut down to a file name that every system accepts. */
async function askWhereToSave(window: BrowserWindow, suggestedName: string): Promise<string | undefined> {
  const name = suggestedName.replaceAll(/[\\/:*?"<>|\p{Cc}]/gu, '_').slice(-200);
  const extension = extname(name).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: join(lastFolder ?? '', name),
    filters: extension ? [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }] : [],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled || !filePath) return undefined;
  lastFolder = dirname(filePath);
  return filePath;
}

export async function saveFile(window: BrowserWindow, payload: unknown): Promise<Reply<boolean>> {
  let file: string | undefined;
  try {
    const { suggestedName, base64 } = parseWith(saveFileSchema, payload);
    file = await askWhereToSave(window, suggestedName);
    if (file) await writeFile(file, Buffer.from(base64, 'base64'));
    return { ok: true, result: file !== undefined };
  } catch (error) {
    return { ok: false, problem: storageProblem(error, file ?? 'The file') };
  }
}

async function tellOutcome(window: BrowserWindow, file: string, work: Promise<void>, success: string): Promise<void> {
  const outcome = await work.then(
    () => ({ type: 'info' as const, message: success, detail: file }),
    (error) => ({ type: 'error' as const, message: storageProblem(error, file).message }),
  );
  await dialog.showMessageBox(window, outcome);
}

export async function backUpToFile(window: BrowserWindow, workspace: Workspace): Promise<void> {
  const file = await askWhereToSave(window, `Cavern backup ${new Date().toISOString().slice(0, 10)}.db`);
  if (file) await tellOutcome(window, file, workspace.file.backUpTo(file), 'The workspace is backed up.');
}

export async function restoreFromFile(window: BrowserWindow, workspace: Workspace): Promise<void> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    defaultPath: lastFolder,
    filters: BACKUP_FILTERS,
    properties: ['openFile'],
  });
  if (filePaths.length === 0) return;
  const [file] = filePaths;
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: 'Replace the workspace with this backup?',
    detail: `${file}\n\nThe present workspace is kept among the backups.`,
    buttons: ['Cancel', 'Restore'],
    cancelId: 0,
    noLink: true,
  });
  if (response === 1) await tellOutcome(window, file, workspace.restoreFrom(file), 'The workspace is restored.');
}

export async function showAbout(window: BrowserWindow, workspace: Workspace): Promise<void> {
  await dialog.showMessageBox(window, {
    message: `Cavern ${app.getVersion()}`,
    detail: `Values gas storage, swing and Asian options, offline.\n\nWorkspace: ${workspace.file.path}\nElectron ${process.versions.electron}`,
  });
}
