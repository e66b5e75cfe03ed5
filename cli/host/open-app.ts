import { spawn } from 'node:child_process';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { childEngines } from './child-engine';
import { startBrowserHost } from './server';

export interface OpenOptions {
  browser?: boolean;
  dataDir?: string;
  launch: boolean;
}

/** The folder that Electron calls `userData`, so that both hosts share one workspace. */
function defaultDataFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Cavern');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Cavern');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'Cavern');
}

/** If there is no browser to start, the printed address still serves. */
function launchBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { win32: 'explorer.exe', darwin: 'open' };
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started: open that address yourself.'))
    .unref();
}

export async function openApp({ dataDir, launch }: OpenOptions): Promise<void> {
  const host = await startBrowserHost(dataDir ?? defaultDataFolder(), childEngines(join(__dirname, 'engine.js')));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, host.close);
  console.log(`Cavern is running at ${host.url} (Ctrl+C stops it)`);
  if (launch) launchBrowser(host.url);
}
