import { _electron, chromium, type ElectronApplication, type Page } from '@playwright/test';
import type { ChildProcess } from 'node:child_process';
import { ROOT, serveCavern } from '../../support/built';
import { browserPath, electronPath } from './programs.cjs';

/** One launch of Cavern, in either host. */
export interface Launch {
  page: Page;
  /** Electron's main process, or the browser host's. */
  process: ChildProcess;
  electron?: ElectronApplication;
  close(): Promise<void>;
}

/** Chromium's sandbox refuses to run as root. */
export const SANDBOX_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

export async function launchElectron(dataDir: string, flags: string[] = []): Promise<Launch> {
  const electron = await _electron.launch({
    executablePath: electronPath(),
    args: [...SANDBOX_FLAGS, ...flags, ROOT, `--data-dir=${dataDir}`],
    // Leave the colour scheme to the app's own theme setting.
    colorScheme: null,
  });
  const page = await electron.firstWindow();
  // Electron answers a page's objection to closing itself; unless someone listens, Playwright tries to as well.
  page.on('dialog', () => {});
  const child = electron.process();
  return {
    page,
    electron,
    process: child,
    async close() {
      if (child.exitCode !== null || child.signalCode !== null) return;
      await electron.evaluate(({ dialog }) => void (dialog.showMessageBoxSync = () => 1));
      await electron.close();
    },
  };
}

export async function launchBrowser(dataDir: string): Promise<Launch> {
  const [host, browser] = await Promise.all([serveCavern(dataDir), chromium.launch({ executablePath: browserPath() })]);
  const page = await (await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] })).newPage();
  await page.goto(host.url, { waitUntil: 'commit' });
  return {
    page,
    process: host.child,
    async close() {
      await browser.close();
      await host.stop();
    },
  };
}
