import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { folderOf, runToEnd } from './processes';

/** A firewall that drops packets never answers. A slow line keeps the bytes coming, and is given its time. */
const STALL_MILLISECONDS = 10_000;

function installedBinary(folder: string): string | undefined {
  const note = join(folder, 'path.txt');
  const binary = existsSync(note) ? join(folder, 'dist', readFileSync(note, 'utf8')) : undefined;
  return binary && existsSync(binary) ? binary : undefined;
}

/** The installer moves files while we count, so a count that fails is a sign of life as well. */
function bytesUnder(folder: string): number {
  if (!existsSync(folder)) return 0;
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names.reduce((sum, name) => sum + (name.includes('.') ? statSync(join(folder, name)).size : 0), 0);
  } catch {
    return NaN;
  }
}

/** Runs Electron's own installer until it ends or stalls. */
async function download(folder: string): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'cavern-'));
  const stall = new AbortController();
  let bytesBefore = 0;
  const watch = setInterval(() => {
    const bytes = bytesUnder(scratch) + bytesUnder(join(folder, 'dist'));
    if (bytes === bytesBefore) stall.abort();
    else if (bytesBefore === 0) console.error('Downloading Electron; this happens once.');
    bytesBefore = bytes;
  }, STALL_MILLISECONDS);
  const env = { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch };
  const options = { env, stdio: 'ignore', signal: stall.signal } as const;
  const { stopped } = await runToEnd(process.execPath, [join(folder, 'install.js')], options);
  clearInterval(watch);
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  if (stopped) process.exit();
}

/** `CAVERN_ELECTRON`, or else the binary of the `electron` package, which is downloaded on first use. */
export async function findElectron(): Promise<string | undefined> {
  if (process.env.CAVERN_ELECTRON) return process.env.CAVERN_ELECTRON;
  const folder = folderOf('electron');
  if (!folder) return undefined;
  if (!installedBinary(folder)) await download(folder);
  return installedBinary(folder);
}
