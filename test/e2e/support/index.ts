import { test as base, expect } from '@playwright/test';
import axe from 'axe-core';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { choose } from './forms';
import { launchBrowser, launchElectron, type Launch } from './hosts';

export { expect };

type Host = 'electron' | 'browser';

/** A running Cavern on a fresh workspace. Read `page` anew after `restart`. */
export class App {
  readonly folder = mkdtempSync(join(tmpdir(), 'cavern-e2e-'));
  readonly dataDir = join(this.folder, 'workspace');
  /** Console errors and uncaught exceptions. The test fails if any is left at its end. */
  readonly errors: string[] = [];
  private current?: Launch;

  constructor(readonly host: Host) {}

  get launch() {
    if (!this.current) throw new Error('The app is not running.');
    return this.current;
  }

  get page() {
    return this.launch.page;
  }

  get electron() {
    if (!this.launch.electron) throw new Error('Tag this test @electron.');
    return this.launch.electron;
  }

  async start(electronFlags: string[] = []) {
    this.current = await (this.host === 'electron'
      ? launchElectron(this.dataDir, electronFlags)
      : launchBrowser(this.dataDir));
    this.page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    this.page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
    await this.page.waitForURL(/^(cavern|http):/);
  }

  async stop() {
    await this.current?.close();
    this.current = undefined;
  }

  async restart() {
    await this.stop();
    await this.start();
  }

  /** Sets the size of the page itself, without the window's frame. */
  async resize(width: number, height: number) {
    await this.page.setViewportSize({ width, height });
  }

  /** Sends a request as the page would, and returns the reply. */
  request(name: string, payload: unknown = {}) {
    return this.page.evaluate(
      async ([name, payload]) => {
        const bridge = Reflect.get(window, 'cavern');
        if (bridge) return bridge.request(name, payload);
        return (await fetch('request', { method: 'POST', body: JSON.stringify({ name, payload }) })).json();
      },
      [name, payload],
    );
  }

  /** Clicks the native menu's item with this id. A command's id is its name, such as `export-case`. */
  async menu(id: string) {
    await this.electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id);
  }

  /** Stops the workspace's calendar at noon of this day, until the next restart. */
  async setToday(day: string) {
    await this.electron.evaluate((_, noon) => {
      globalThis.Date = new Proxy(Date, {
        construct: (real, given) => Reflect.construct(real, given.length > 0 ? given : [noon]),
      });
    }, `${day}T12:00`);
  }

  /** The file that `action` saves, through the native dialog or as a download. */
  async savedFile(action: () => Promise<unknown>) {
    if (this.host === 'browser') {
      const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
      const path = await download.path();
      return { name: download.suggestedFilename(), path, bytes: readFileSync(path) };
    }
    const path = join(mkdtempSync(join(this.folder, 'saved-')), 'file');
    await this.electron.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async (_window, options) => {
        Reflect.set(globalThis, 'suggestedPath', options.defaultPath);
        return { canceled: false, filePath };
      };
    }, path);
    await action();
    await expect.poll(() => existsSync(path) && statSync(path).size > 0).toBe(true);
    const suggested = await this.electron.evaluate(() => Reflect.get(globalThis, 'suggestedPath'));
    return { name: basename(suggested), path, bytes: readFileSync(path) };
  }

  /** Fails on any serious or critical axe finding on the screen as it stands. */
  async expectAccessible(onlyRule?: string) {
    if (!(await this.page.evaluate(() => 'axe' in window))) await this.page.evaluate(axe.source);
    const options = JSON.stringify({ preload: false, runOnly: onlyRule, resultTypes: ['violations'] });
    const { violations } = await this.page.evaluate<axe.AxeResults>(`axe.run(${options})`);
    const findings = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
    expect(findings).toEqual([]);
  }
}

/** Tag a test `@electron` or `@browser` to run it in that host alone. */
export const test = base.extend<{ host: Host; example: string; app: App }>({
  host: ['electron', { option: true }],
  /** The example that is selected first: the quickest to value. Empty leaves the one that Cavern opens on. */
  example: ['Fast-churn storage', { option: true }],
  app: async ({ host, example }, use) => {
    const app = new App(host);
    try {
      await app.start();
      if (example) await choose(app.page, 'Contract', example);
      await use(app);
    } finally {
      await app.stop();
      rmSync(app.folder, { recursive: true, force: true, maxRetries: 5 });
    }
    expect(app.errors, 'console errors').toEqual([]);
  },
});
