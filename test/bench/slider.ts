/** Times a slider's move to the new value on screen, in the real Electron. The app must be built. */
import type { Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchElectron } from '../e2e/support/hosts';
import { choose, show } from '../e2e/support/forms';

/** `firstTarget` and `target` are in milliseconds. */
const EXAMPLES = [
  { example: 'fast-churn', contract: 'Fast-churn storage', firstTarget: 300, target: 300 },
  { example: 'seasonal-full-terms', contract: 'Seasonal storage', firstTarget: 1000, target: 1000 },
  { example: 'four factors', contract: 'Storage to back-test', firstTarget: 300, target: 1000 },
];

/** No setting comes twice, so the engine has none of the answers in its memory. */
const MOVES: [slider: string, setting: number][] = [
  ['Volatility', 12],
  ['Volatility', -23],
  ['Winter-summer spread', 1],
  ['Mean reversion', 40],
  ['Tail weight', 60],
  ['Price level', -8],
  ['Injection rate', 17],
  ['Withdrawal rate', -9],
  ['Capacity', 13],
];

/** From the slider's input event to the first frames that hold a new figure and the final one, by the page's own clock. */
function timeMove(page: Page, slider: string, setting: number) {
  return page.getByRole('slider', { name: new RegExp(`^${slider}`) }).evaluate(async (input: HTMLInputElement, to) => {
    const figures = document.querySelector('section[aria-label=Scenario]');
    const started = performance.now();
    let first: number;
    input.value = String(to);
    input.dispatchEvent(new Event('input', { bubbles: true }));
    do {
      await new Promise(requestAnimationFrame);
      if (/\d/.test(figures.querySelector('strong').textContent)) first ??= performance.now() - started;
    } while (figures.getAttribute('aria-busy') === 'true');
    if (first === undefined) throw new Error('The move gave no value.');
    return { first, final: performance.now() - started };
  }, setting);
}

export async function measureSliders() {
  const dataDir = mkdtempSync(join(tmpdir(), 'cavern-bench-'));
  const { page, close } = await launchElectron(dataDir);
  try {
    await show(page, 'What-if');
    const timings = [];
    for (const { contract, ...example } of EXAMPLES) {
      await choose(page, 'Contract', contract);
      await page.locator('[role=tabpanel][aria-busy=false]').waitFor();
      const moves = [];
      for (const [slider, setting] of MOVES) moves.push(await timeMove(page, slider, setting));
      timings.push({ ...example, first: moves.map(({ first }) => first), final: moves.map(({ final }) => final) });
    }
    return timings;
  } finally {
    await close();
    rmSync(dataDir, { recursive: true, force: true, maxRetries: 5 });
  }
}
