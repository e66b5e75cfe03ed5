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

/** The installer prints only a failed fetch's stack, which says nothing. Its first cause names the host and the refusal. */
const INSTALL = `
  const { fetch: plainFetch } = globalThis;
  const rootOf = (error) => (error.cause instanceof Error ? rootOf(error.cause) : error);
  globalThis.fetch = (...request) => plainFetch(...request).catch((error) => Promise.reject(rootOf(error)));
  require(process.argv[1]);`;

/** Runs Electron's own installer until it ends or stalls. Returns what it gives as the reason, should it have failed. */
async function download(folder: string): Promise<string> {
  const scratch = mkdtempSync(join(tmpdir(), 'cavern-'));
  const stall = new AbortController();
  let bytesBefore = 0;
  const watch = setInterval(() => {
    const bytes = bytesUnder(scratch) + bytesUnder(join(folder, 'dist'));
    if (bytes === bytesBefore) stall.abort();
    else if (bytesBefore === 0) console.error('Downloading Electron; this happens once.');
    bytesBefore = bytes;
  }, STALL_MILLISECONDS);
  // Without the first of these, the installer ignores HTTPS_PROXY.
  const env = { ELECTRON_GET_USE_PROXY: 'true', ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch };
  const { stopped, errors } = await runToEnd(process.execPath, ['--eval', INSTALL, join(folder, 'install.js')], {
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
    signal: stall.signal,
  });
  clearInterval(watch);
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  if (stopped) process.exit();
  if (stall.signal.aborted) return `nothing came for ${STALL_MILLISECONDS / 1000} seconds`;
  return /^\w*Error\b.*?: (.+)$/m.exec(errors)?.[1] ?? 'its installer gave no reason';
}

/** `CAVERN_ELECTRON`, or else the binary of the `electron` package, which is downloaded on first use. */
export async function findElectron(): Promise<{ binary: string } | { obstacle: string }> {
  if (process.env.CAVERN_ELECTRON) return { binary: process.env.CAVERN_ELECTRON };
  const folder = folderOf('electron');
  if (!folder) return { obstacle: 'The electron package is not installed' };
  const reason = installedBinary(folder) ? '' : await download(folder);
  const binary = installedBinary(folder);
  return binary ? { binary } : { obstacle: `Electron could not be downloaded (${reason})` };
}
