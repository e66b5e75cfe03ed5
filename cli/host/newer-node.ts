import type { StdioOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inputError } from '../../core/case/problem';
import { folderOf, runToEnd } from './processes';

/** SQLite's binary crashes a Node with an older Node-API. */
const LEAST_NODE_API = 10;

/** Runs this same command under the Node that the optional package `node` installed. */
async function relaunchUnderNewerNode(): Promise<void> {
  const folder = folderOf('node');
  const node = folder && join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (!node || !existsSync(node) || node === process.execPath) {
    throw inputError(
      `The workspace needs Node 22.14 or later, and this is ${process.version}. Install a newer Node, or install Cavern ` +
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

/** Every command that opens a workspace asks this first. If true, the command has been run, and this process is done. */
export async function ranUnderNewerNode(): Promise<boolean> {
  const tooOld = Number(process.versions.napi) < LEAST_NODE_API;
  if (tooOld) await relaunchUnderNewerNode();
  else stopWithLauncher();
  return tooOld;
}
