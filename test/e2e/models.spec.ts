import { fitHistory } from '../../core/calibration/fit';
import { fitJoint } from '../../core/calibration/joint/fit';
import { simulatedMarket } from '../support/history';
import { expect, test } from './support';
import { button, choose, field, figureShown, press, show, tableRow } from './support/forms';

const HISTORY = simulatedMarket({ firstDay: '2025-09-01', lastDay: '2027-03-15', months: 13 });

async function addHub(app, name, history = HISTORY) {
  const { result: hub } = await app.request('documents.put', { kind: 'hub', name, body: { market: { curve: {} } } });
  await app.request('prices.change', { hubId: hub.id, merge: false, ...history });
  await app.page.reload();
}

test('fits a hub’s spot and futures together, and the saved model keeps its warnings @electron', async ({ app }) => {
  const { page } = app;
  await addHub(app, 'Invented');
  await show(page, 'Models');
  const before = await field(page, 'Name').inputValue();
  await page.getByRole('tab', { name: 'Calibration' }).click();
  await choose(page, 'Hub', 'Invented');

  const { parameters, warnings } = fitJoint(HISTORY);
  await expect(button(page, 'Save as model')).toBeEnabled({ timeout: 60_000 });
  const [estimate, low, high] = await tableRow(page, 'Fitted parameters', 'Short σ');
  expect(estimate).toBeCloseTo(parameters.shortSigma, 3);
  expect([low < estimate, estimate < high]).toEqual([true, true]);
  await expect(page.getByRole('region', { name: 'Volatility of calendar spreads' }).locator('canvas')).toBeVisible();
  await app.expectAccessible();

  await press(page, 'Save as model');
  await expect(page.getByRole('note', { name: 'Origin' })).toContainText(
    'curves of Invented, 2025-09-01 to 2027-03-15',
  );
  await expect(page.getByText(warnings[0])).toBeVisible();
  await expect(page.getByText('Not in use')).toBeVisible();
  await press(page, 'Use for this hub');
  await expect(page.getByText('Used by Invented')).toBeVisible();

  await field(page, 'Seen from').fill('2027-01-15');
  await expect(page.getByText('fitted to prices up to 2027-03-15, past the valuation date')).toBeVisible();
  await page.getByRole('tab', { name: 'Against history' }).click();
  await expect(page.getByText('prices from 2025-09-01 to 2027-01-15')).toBeVisible();

  await page.getByRole('tab', { name: 'Calibration' }).click();
  await choose(page, 'Prices', 'Spot alone');
  const alone = fitHistory(
    HISTORY.spot.filter(({ date }) => date <= '2027-01-15'),
    'ou-vg',
  );
  await expect(figureShown(page, 'Mean reversion k')).toHaveText(alone.parameters.k.toFixed(2), { timeout: 30_000 });

  await page.reload();
  await show(page, 'Models');
  await expect(field(page, 'Name')).toHaveValue(before);
});

test('a month’s weight scales its Black volatility @electron', async ({ app: { page } }) => {
  await choose(page, 'Contract', 'Seasonal storage');
  await show(page, 'Models');
  await choose(page, 'Type', 'Gaussian: no jumps');
  await field(page, 'Mean reversion k').fill('0');
  await field(page, 'Volatility σ').fill('0.4');
  await choose(page, 'Loading', 'Has a weight for each month');
  await field(page, 'Jan').fill('1.5');
  await page.getByRole('tab', { name: 'Futures' }).click();
  const volatility = async (month) => (await tableRow(page, 'Black volatility', month)).at(-1);
  await expect.poll(() => volatility('Jan 28')).toBe(60);
  expect(await volatility('Dec 27')).toBe(40);
  await expect(page.getByRole('region', { name: 'Winter 2027/28 less summer 2027' }).locator('canvas')).toBeVisible();

  await field(page, 'Jan').fill('-1');
  await expect(field(page, 'Jan')).toHaveAccessibleDescription(/at least 0/);
});

test('pasted and typed option volatilities are matched in a copy of the model @electron', async ({ app }) => {
  const { page } = app;
  await addHub(app, 'Invented');
  await show(page, 'Models');
  await press(page, 'New from preset');
  await page.getByRole('menuitem', { name: /^Henry Hub/ }).click();
  await choose(page, 'Hub', 'Invented');
  await page.getByRole('tab', { name: 'Options' }).click();
  await expect(button(page, 'Match options')).toBeDisabled();

  await field(page, 'Volatility of Jun 27').evaluate((input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'Jun 27\t72%\nJan 28\t55%');
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(field(page, 'Volatility of Jun 27')).toHaveValue('72.0%');
  await field(page, 'Volatility of Sep 27').fill('6100');
  await field(page, 'Volatility of Sep 27').blur();
  await expect(field(page, 'Volatility of Sep 27')).toHaveAccessibleDescription(/from 1% to 1,000%/);
  await field(page, 'Volatility of Sep 27').fill('0.61');
  await field(page, 'Volatility of Sep 27').blur();
  await app.expectAccessible();

  await press(page, 'Match options');
  await expect(field(page, 'Name')).toHaveValue(/^Matched to options: Henry Hub/);
  // The expiry date gives the first three numbers.
  const volatility = async (month: string) => (await tableRow(page, 'Option volatilities', month))[3];
  await expect.poll(() => volatility('Sep 27')).toBe(61);
  expect([await volatility('Jun 27'), await volatility('Jan 28')]).toEqual([72, 55]);
});

test('a wrong print is shown on Markets, and can be left out and taken back @electron', async ({ app }) => {
  const { page } = app;
  const spot = HISTORY.spot.map((row) => (row.date === '2026-06-10' ? { ...row, price: 310 } : row));
  await addHub(app, 'Invented', { ...HISTORY, spot });
  await show(page, 'Models');
  await choose(page, 'Hub', 'Invented');
  await show(page, 'Markets');
  await page.getByRole('tab', { name: 'Price checks' }).click();
  await expect(page.getByText('The spot price leaps to 310 on 2026-06-10')).toBeVisible();
  expect(await tableRow(page, 'Prices around those days', '2026-06-10')).toEqual([310]);
  await app.expectAccessible();

  await press(page, 'Leave out this day');
  await expect(page.getByText('No suspect prices')).toBeVisible();
  await press(page, 'Take back');
  await expect(button(page, 'Confirm as real')).toBeVisible();
});
