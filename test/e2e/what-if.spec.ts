import type { Page } from '@playwright/test';
import { expect, test } from './support';
import { valueOnCommandLine } from './support/command-line';
import { choose, field, keyFigure, numbersIn, press, show } from './support/forms';

/** Independently computed values of the examples. The grid is within 0.1% of each. */
const FAST_CHURN = 2.8153287;
const SEASONAL = 12_045_113.5;

const slider = (page: Page, name: string) => page.getByRole('slider', { name, exact: true });
const settled = (page: Page) => expect(page.locator('[aria-busy=true]')).toHaveCount(0, { timeout: 60_000 });

async function figures(page: Page, label: string) {
  await settled(page);
  return keyFigure(page, label);
}

async function openTab(page: Page, name: string) {
  await page.getByRole('tab', { name }).click();
  await settled(page);
}

async function tableOf(page: Page, title: string) {
  await settled(page);
  const rows = await page.getByRole('table', { name: title }).locator('tbody tr').all();
  return Promise.all(
    rows.map(async (row) => (await row.locator('td:not(.text)').allInnerTexts()).map((text) => numbersIn(text)[0])),
  );
}

function expectNear(shown: number, expected: number, share = 0.001) {
  expect(Math.abs(shown - expected)).toBeLessThanOrEqual(Math.abs(expected) * share + 1e-4);
}

test('sliders, saved scenarios and every analysis of fast-churn', { tag: '@electron' }, async ({ app }) => {
  let { page } = app;
  await show(page, 'What-if');
  await expect(page.getByRole('group', { name: 'Scenario value' })).toContainText('Grid');
  expectNear((await figures(page, 'Scenario value'))[0], FAST_CHURN);

  // With no costs, the value is in proportion to the price. Only the last of a run of moves may answer.
  for (const setting of ['-30', '45', '10']) await slider(page, 'Price level').fill(setting);
  expectNear((await figures(page, 'Scenario value'))[0], 1.1 * FAST_CHURN);
  expectNear((await figures(page, 'Change from base'))[0], 0.1 * FAST_CHURN);
  const atOnce = await slider(page, 'Price level').evaluate(async (input: HTMLInputElement) => {
    input.stepUp(10);
    input.dispatchEvent(new Event('input'));
    await Promise.resolve();
    return document.querySelector('[aria-label="Scenario value"] strong')?.textContent;
  });
  expect(atOnce).toBe('…');
  await field(page, 'Scenario name').fill('<img src=x> rally');
  await press(page, 'Save scenario');

  // Winter over summer by 1.5 lets the store of 20 earn 30, once: the contract ends in winter, empty.
  await press(page, 'Reset');
  await field(page, 'Winter-summer spread, typed').fill('1,5');
  expectNear((await figures(page, 'Intrinsic'))[0], 30);
  await press(page, 'Save scenario');
  await expect(page.getByRole('button', { name: 'Winter-summer spread +1.5 EUR/MWh', exact: true })).toBeVisible();
  const saved = await tableOf(page, 'Scenarios side by side');
  expectNear(saved[1][0], 1.2 * FAST_CHURN);
  await app.expectAccessible();

  const file = await app.savedFile(() => press(page, 'Export scenario file'));
  const printed = valueOnCommandLine('examples/fast-churn.json', '--scenarios', file.path);
  expect(printed.value).toBe(printed.base.value);
  printed.scenarios.forEach(({ value }, at) => expect(saved[at + 1][0]).toBeCloseTo(value, 3));

  await openTab(page, 'Ladder');
  await choose(page, 'Shock (%)', 'Price level');
  const ladder = await tableOf(page, 'Ladder');
  expect(ladder).toHaveLength(9);
  for (const [percent, value] of ladder) expectNear(value, (1 + percent / 100) * FAST_CHURN);

  await page.getByRole('tab', { name: 'Heat map' }).click();
  await choose(page, 'Columns (EUR/MWh)', 'Price level');
  for (const side of ['Rows', 'Columns']) await choose(page.getByRole('group', { name: side }), 'Steps', '3');
  await settled(page);
  const heatMap = (await app.savedFile(() => press(page, 'Save as CSV'))).bytes.toString().split('\r\n');
  expectNear(Number(heatMap[2].split(',')[3]), 0.2 * FAST_CHURN);
  await app.expectAccessible();

  await openTab(page, 'Tornado');
  const tornado = (await app.savedFile(() => press(page, 'Save as CSV'))).bytes.toString();
  expectNear(Number(/^Price level,%,-10,([^,]+)/m.exec(tornado)?.[1]), -0.1 * FAST_CHURN);

  await openTab(page, 'Tails');
  const [gaussian] = await figures(page, 'Gaussian');
  expect((await figures(page, 'Value of the jumps'))[0]).toBeCloseTo(printed.value - gaussian, 3);

  await press(page, 'Reset');
  await openTab(page, 'Implied volatility');
  await field(page, 'Offered price').fill('3.5');
  await press(page, 'Set the Volatility slider');
  expectNear((await figures(page, 'Scenario value'))[0], 3.5);
  await app.expectAccessible();

  await app.restart();
  page = app.page;
  await press(page, 'Delete <img src=x> rally');
  await press(page, 'Undo');
  await press(page, '<img src=x> rally');
  expectNear((await figures(page, 'Scenario value'))[0], 1.2 * FAST_CHURN);
});

test('a shock that cannot be met says why, and a simulated change has its own error', async ({ app }) => {
  const { page } = app;
  await show(page, 'What-if');
  await choose(page, 'Contract', 'Seasonal storage');
  await expect(page.getByRole('group', { name: 'Scenario value' })).toContainText('Grid');
  expectNear((await figures(page, 'Scenario value'))[0], SEASONAL);
  await slider(page, 'Injection rate').fill('-70');
  await expect(page.getByRole('alert')).toContainText('The minimum of 810,000 on 2027-10-31 cannot be reached');
  expect(await keyFigure(page, 'Scenario value')).toEqual([]);

  // Prices and strike both a fifth higher: every path pays a fifth more.
  await choose(page, 'Contract', 'Asian call');
  await field(page, 'Price level, typed').fill('20');
  await field(page, 'Strike, typed').fill('3');
  const [value, error] = await figures(page, 'Scenario value');
  const [change, changeError] = await figures(page, 'Change from base');
  expect(Math.abs(value - 1.2 * 1.2326)).toBeLessThan(4 * error);
  expectNear(change, value / 6);
  expectNear(changeError, error / 6);
});
