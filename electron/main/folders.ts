import { app } from 'electron';
import { mkdirSync, mkdtempSync, rmdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

/** `--data-dir`, or else the system's place for an app's data. */
export function chooseDataFolder(): string {
  const options = { 'data-dir': { type: 'string' } } as const;
  const given = parseArgs({ args: process.argv.slice(1), options, strict: false }).values['data-dir'];
  return typeof given === 'string' ? resolve(given) : join(app.getPath('appData'), 'Cavern');
}

/**
 * Chromium fills and clears its folder as it likes, so it gets its own inside the data folder. It keeps the
 * single-instance lock there. Where it cannot write it gets a temporary one, so that the window can open and say why.
 */
export function chromiumFolder(dataFolder: string): string {
  const folder = join(dataFolder, 'chromium');
  try {
    mkdirSync(folder, { recursive: true });
    rmdirSync(mkdtempSync(join(folder, 'probe-')));
    return folder;
  } catch {
    return mkdtempSync(join(tmpdir(), 'cavern-'));
  }
}
