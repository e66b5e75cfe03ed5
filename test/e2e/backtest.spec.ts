import type { Page } from '@playwright/test';
import { expect, test } from './support';
import { button, choose, field, numbersIn, press, tableRow, value } from './support/forms';

const SLOW = { timeout: 120_000 };

function openTab(page: Page, name: string) {
  return page.getByRole('tab', { name, exact: true }).click();
}

async function bidRow(page: Page, name: RegExp) {
  const row = page.getByRole('table', { name: 'Bid' }).getByRole('row', { name });
  return numbersIn(await row.getByRole('cell').first().innerText(SLOW));
}

test('the example hub back-tests and bids at first launch', { tag: '@electron' }, async ({ app }) => {
  test.slow();
  const { page } = app;
  await choose(page, 'Contract', 'Storage to back-test');
  await field(page, 'Paths').fill('1024');
  const { amount } = await value(page);

  await openTab(page, 'Back-test');
  await press(page, 'Run back-test');
  await expect(page.getByText(/^Replaying \d{4}$/)).toBeVisible(SLOW);
  await press(page, 'Cancel');
  await choose(page, 'First year', '2024');
  await press(page, 'Run back-test');
  await expect(page.getByText('2 years are too few to tell')).toBeVisible(SLOW);
  const [mean, first, second] = await Promise.all(
    ['Mean', '2024', '2025'].map((label) => tableRow(page, 'Above intrinsic', label)),
  );
  expect(mean).toHaveLength(8);
  mean.forEach((figure, at) => expect(Math.abs(figure - (first[at] + second[at]) / 2)).toBeLessThanOrEqual(1));
  await app.expectAccessible();
  await press(page, '2025');
  for (const name of ['Stock', 'Prices', 'Running profit']) await expect(page.getByRole('img', { name })).toBeVisible();

  await openTab(page, 'Bid');
  await press(page, 'Work out the bid');
  const [paidLow, paidHigh] = await bidRow(page, /^As history paid/);
  expect(paidLow).toBeLessThan(paidHigh);
  const [[locked], [rolling], [full]] = await Promise.all(
    [/^Locked in/, /^Rolling intrinsic/, /^Full value/].map((name) => bidRow(page, name)),
  );
  expect([locked < rolling, rolling < full, full]).toEqual([true, true, amount]);
  const ends = [...(await bidRow(page, /^Over calibration/)), ...(await bidRow(page, /^Over the fit/))];
  const headline = page.getByRole('region', { name: 'Headline' });
  await expect(headline).toContainText(Math.max(...ends).toLocaleString('en-US'));
  await app.expectAccessible();

  await field(page, 'Seed').fill('2');
  await expect(button(page, 'Work out the bid')).toBeVisible();
  await expect(headline).not.toContainText(Math.max(...ends).toLocaleString('en-US'));
  await openTab(page, 'Back-test');
  await expect(page.getByText('Stale: the inputs have changed')).toBeVisible();
});

test(
  'without a history, the bid gives what needs none and says what is missing',
  { tag: '@electron' },
  async ({ app }) => {
    const { page } = app;
    await choose(page, 'Contract', 'Fast-churn storage');
    await field(page, 'Paths').fill('512');
    await value(page);
    await openTab(page, 'Back-test');
    await expect(page.getByRole('heading', { name: 'No price history' })).toBeVisible();
    await openTab(page, 'Bid');
    await press(page, 'Work out the bid');
    await expect(page.getByRole('table', { name: 'Bid' }).getByRole('rowheader')).toHaveCount(3, SLOW);
    await expect(page.getByText('has no history of spot prices and futures')).toBeVisible();
  },
);
