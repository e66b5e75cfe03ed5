/** Times a slider's move to the new value on screen, in the real Electron. The app must be built. */
import type { Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchElectron } from '../e2e/support/hosts';
import { choose, show } from '../e2e/support/forms';

export interface SliderTiming {
  example: string;
  targetMilliseconds: number;
  medianMilliseconds: number;
  slowestMilliseconds: number;
}

const EXAMPLES = [
  { example: 'fast-churn', contract: 'Fast-churn storage', targetMilliseconds: 300 },
  { example: 'seasonal-full-terms', contract: 'Seasonal storage', targetMilliseconds: 1000 },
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

/** From the slider's input event to the first frame that holds the final figure, by the page's own clock. */
function timeMove(page: Page, slider: string, setting: number): Promise<number> {
  return page.getByRole('slider', { name: slider, exact: true }).evaluate(async (input: HTMLInputElement, to) => {
    const figures = document.querySelector('section[aria-label=Scenario]');
    const started = performance.now();
    input.value = String(to);
    input.dispatchEvent(new Event('input', { bubbles: true }));
    do await new Promise(requestAnimationFrame);
    while (figures?.getAttribute('aria-busy') === 'true');
    if (!/\d/.test(figures?.querySelector('strong')?.textContent ?? '')) throw new Error('The move gave no value.');
    return performance.now() - started;
  }, setting);
}

export async function measureSliders(): Promise<SliderTiming[]> {
  const dataDir = mkdtempSync(join(tmpdir(), 'cavern-bench-'));
  const { page, close } = await launchElectron(dataDir);
  try {
    await show(page, 'What-if');
    const timings: SliderTiming[] = [];
    for (const { contract, ...example } of EXAMPLES) {
      await choose(page, 'Contract', contract);
      await page.locator('[role=tabpanel][aria-busy=false]').waitFor();
      const times: number[] = [];
      for (const [slider, setting] of MOVES) times.push(await timeMove(page, slider, setting));
      times.sort((a, b) => a - b);
      timings.push({
        ...example,
        medianMilliseconds: times[times.length >> 1],
        slowestMilliseconds: Math.max(...times),
      });
    }
    return timings;
  } finally {
    await close();
    rmSync(dataDir, { recursive: true, force: true, maxRetries: 5 });
  }
}
