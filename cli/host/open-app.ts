import type { StdioOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { inputError } from '../../core/case/problem';
import { EXIT } from '../exit';
import { findElectron } from './electron-binary';
import { folderOf, PACKAGE_FOLDER, runToEnd } from './processes';

export interface OpenFlags {
  browser?: boolean;
  dataDir?: string;
  launch: boolean;
}

/** SQLite's binary crashes a Node with an older Node-API. */
const LEAST_NODE_API = 10;
/** An Electron that fails this soon never showed a window. */
const START_MILLISECONDS = 10_000;

/** Runs this same command under the Node that the optional package `node` installed. */
async function relaunchUnderNewerNode(): Promise<void> {
  const folder = folderOf('node');
  const node = folder && join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (!node || !existsSync(node) || node === process.execPath) {
    throw inputError(
      `The app needs Node 22.14 or later, and this is ${process.version}. Install a newer Node, or install Cavern ` +
        'again with its optional packages and their install scripts, which bring one.',
    );
  }
  const stdio: StdioOptions = ['inherit', 'inherit', 'inherit', 'ipc'];
  process.exitCode = (await runToEnd(node, process.argv.slice(1), { stdio })).status;
}

/** A launcher that is killed outright passes on no signal, but its channel closes. An orphan would hold the workspace. */
function stopWithLauncher(): void {
  process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel?.unref();
}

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
  if (Number(process.versions.napi) < LEAST_NODE_API) return relaunchUnderNewerNode();
  stopWithLauncher();
  if (!browser) {
    const obstacle = await runInElectron(dataDir);
    if (obstacle === undefined) return;
    console.error(`${obstacle}, so Cavern opens in your browser instead.`);
  }
  await (await import('./open-browser')).openInBrowser(dataDir, launch);
}
