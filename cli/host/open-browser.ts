import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { childEngines } from './child-engine';
import { defaultDataFolder } from './data-folder';
import { STOP_SIGNALS } from './processes';
import { startBrowserHost } from './server';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { win32: 'explorer.exe', darwin: 'open' };

export async function openInBrowser(dataFolder: string | undefined, launch: boolean): Promise<void> {
  const host = await startBrowserHost(dataFolder ?? defaultDataFolder(), childEngines(join(__dirname, 'engine.js')));
  for (const signal of STOP_SIGNALS) process.on(signal, host.close);
  console.log(`Cavern is running at ${host.url} (Ctrl+C stops it)`);
  if (!launch) return;
  spawn(OPENERS[process.platform] ?? 'xdg-open', [host.url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started: open that address yourself.'))
    .unref();
}
