import type { Locator } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchElectron } from '../e2e/support/hosts';

const LAUNCHES = 5;
/** Whatever screen is shown, once its code has loaded. */
const SCREEN = 'main > h1 + *';

/** From a click on a screen's button to the second frame that holds that screen, by the page's own clock. */
function timeScreen(button: Locator) {
  return button.evaluate(async (element: HTMLElement, selector) => {
    const before = document.querySelector(selector);
    const started = performance.now();
    element.click();
    do await new Promise(requestAnimationFrame);
    while ([null, before].includes(document.querySelector(selector)));
    await new Promise(requestAnimationFrame);
    return performance.now() - started;
  }, SCREEN);
}

/**
 * Milliseconds, over several launches, from starting Electron to a screen whose buttons can be pressed, and then to
 * show each screen. A launch's time includes attaching Playwright. Needs a build, Electron and a display.
 */
export async function measureLaunches(build?: (folder: string) => Promise<void>) {
  const folder = mkdtempSync(join(tmpdir(), 'cavern-launch-'));
  const waits: Record<string, number[]> = { Launch: [] };
  try {
    await build?.(folder);
    while (waits.Launch.length < LAUNCHES) {
      const started = performance.now();
      const { page, close } = await launchElectron(folder);
      try {
        await page.locator(SCREEN).locator('button:enabled').first().click({ trial: true });
        waits.Launch.push(performance.now() - started);
        const buttons = await page.getByRole('navigation').getByRole('button').all();
        const shown = await Promise.all(buttons.map((button) => button.getAttribute('aria-current')));
        // The round ends on the screen that it began on, where the next launch opens.
        const next = shown.indexOf('page') + 1;
        for (const button of [...buttons.slice(next), ...buttons.slice(0, next)]) {
          (waits[await button.innerText()] ??= []).push(await timeScreen(button));
          await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
        }
      } finally {
        await close();
      }
    }
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
  return waits;
}
