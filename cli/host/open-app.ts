import { resolve } from 'node:path';
import { EXIT } from '../exit';
import { findElectron } from './electron-binary';
import { ranUnderNewerNode } from './newer-node';
import { PACKAGE_FOLDER, runToEnd } from './processes';

export interface OpenFlags {
  browser?: boolean;
  dataDir?: string;
  launch: boolean;
}

/** An Electron that fails this soon never showed a window. */
const START_MILLISECONDS = 10_000;

/** Runs the app in its own window until that closes. Returns the reason if there can be no such window. */
async function runInElectron(dataFolder: string | undefined): Promise<string | undefined> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'There is no display for a window';
  const electron = await findElectron();
  if ('obstacle' in electron) return electron.obstacle;

  // Chromium's sandbox refuses to run as root.
  const args = [...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), PACKAGE_FOLDER];
  if (dataFolder !== undefined) args.push(`--data-dir=${resolve(dataFolder)}`);
  const started = performance.now();
  // Editors that are built on Electron leave this variable set in their terminals.
  const { status, stopped } = await runToEnd(electron.binary, args, {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  const failed = !stopped && status !== EXIT.done && status !== EXIT.badInput;
  if (failed && performance.now() - started < START_MILLISECONDS) return 'Electron could not start';
  process.exitCode = status;
  return undefined;
}

export async function openApp({ browser, dataDir, launch }: OpenFlags): Promise<void> {
  if (await ranUnderNewerNode()) return;
  if (!browser) {
    const obstacle = await runInElectron(dataDir);
    if (obstacle === undefined) return;
    console.error(`${obstacle}, so Cavern opens in your browser instead.`);
  }
  await (await import('./open-browser')).openInBrowser(dataDir, launch);
}
