import { read, utils } from '@e965/xlsx';
import type { Page } from '@playwright/test';
import { expect, test } from './support';
import { button, choose, field, numbersIn, press, tableRow, value } from './support/forms';

const SLOW = { timeout: 120_000 };

function openTab(page: Page, name: string) {
  return page.getByRole('tab', { name, exact: true }).click();
}

async function set(page: Page, setting: string, text: string) {
  await press(page, 'Settings');
  await field(page, setting).fill(text);
  await press(page, 'Settings');
}

async function bidRow(page: Page, name: RegExp) {
  const row = page.getByRole('table', { name: 'Bid' }).getByRole('row', { name });
  return numbersIn(await row.getByRole('cell').first().innerText(SLOW));
}

test('the example hub back-tests and bids at first launch', { tag: '@electron' }, async ({ app }) => {
  test.slow();
  const { page } = app;
  await choose(page, 'Contract', 'Storage to back-test');
  await set(page, 'Paths', '256');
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

  await press(page, 'Show hedge trades');
  await expect(page.getByRole('table', { name: 'Hedge trades of 2025' })).toContainText('2025-03-14');

  await openTab(page, 'Bid');
  await press(page, 'Work out the bid');
  const [paidLow, paidHigh] = await bidRow(page, /^History paid, by amount/);
  expect(paidLow).toBeLessThan(paidHigh);
  const [[locked], [rolling], [full]] = await Promise.all(
    [/^Locked in/, /^Rolling intrinsic/, /^Full value/].map((name) => bidRow(page, name)),
  );
  expect([locked < rolling, rolling < full, full]).toEqual([true, true, amount]);
  const headline = page.getByRole('region', { name: 'Headline' });
  await expect(headline).toContainText(/Model range [\d,]+000 to [\d,]+000/);
  await app.expectAccessible();

  const workbook = await app.savedFile(async () => {
    await press(page, 'Export');
    await page.getByRole('menuitem', { name: 'Excel workbook' }).click();
  });
  const { Sheets } = read(workbook.bytes);
  const rows = utils.sheet_to_json<[string, number, number]>(Sheets.Bid, { header: 1 });
  expect(rows[7].slice(1, 3)).toEqual([paidLow, paidHigh]);
  for (const sheet of ['Bid', 'Back-test'])
    expect(utils.sheet_to_csv(Sheets[sheet])).toMatch(/Warning: 2 years are too few/);

  await page.reload();
  await openTab(page, 'Bid');
  expect(await bidRow(page, /^History paid, by amount/)).toEqual([paidLow, paidHigh]);
  await press(page, 'Export');
  await page.getByRole('menuitem', { name: 'Report' }).click();
  const report = page.getByRole('dialog', { name: 'Report' });
  await expect(report.getByText('2 years are too few to tell')).toBeVisible();
  await expect(report.getByRole('img', { name: 'Chart: promised and earned' })).toBeVisible();
  await report.getByRole('button', { name: 'Close' }).click();

  await set(page, 'Seed', '2');
  await expect(button(page, 'Work out the bid')).toBeVisible();
  await openTab(page, 'Back-test');
  await expect(page.getByText('Stale: the inputs have changed')).toBeVisible();
});

test(
  'without a history, the bid gives what needs none and says what is missing',
  { tag: '@electron' },
  async ({ app }) => {
    const { page } = app;
    await choose(page, 'Contract', 'Fast-churn storage');
    await set(page, 'Paths', '512');
    await value(page);
    await openTab(page, 'Back-test');
    await expect(page.getByRole('heading', { name: 'No price history' })).toBeVisible();
    await openTab(page, 'Bid');
    await press(page, 'Work out the bid');
    await expect(page.getByRole('table', { name: 'Bid' }).getByRole('rowheader')).toHaveCount(3, SLOW);
    await expect(page.getByText('has no history of spot prices and futures')).toBeVisible();

    await choose(page, 'Contract', 'Asian call');
    await value(page);
    await expect(page.getByRole('tab', { name: /^(Bid|Back-test)$/ })).toHaveCount(0);
  },
);

test('a swing is back-tested in its own words', { tag: '@electron' }, async ({ app }) => {
  const { page } = app;
  const hub = (await app.request('documents.all')).result.find(({ name }) => name === 'Simulated hub');
  const contract = {
    type: 'swing',
    firstDay: '2027-04-01',
    lastDay: '2027-04-30',
    strike: 30,
    dailyMax: 100,
    totalMax: 2000,
  };
  const body = { hubId: hub.id, units: { currency: 'EUR', unit: 'MWh' }, contract, engine: { paths: 256 } };
  await app.request('documents.put', { kind: 'contract', name: 'April', body });
  await page.reload();
  await choose(page, 'Contract', 'April');
  await value(page);
  const expectOwnWords = () =>
    expect(page.locator('.result')).not.toContainText(/inventory|stock|withdraw|inject|storage/i);

  await openTab(page, 'Bid');
  await press(page, 'Work out the bid');
  await bidRow(page, /^History paid, by share/);
  await expect(page.getByText('Per unit of maximum take, 2,000 MWh')).toBeVisible();
  await expectOwnWords();
  await openTab(page, 'Back-test');
  await press(page, '2025');
  await expect(page.getByRole('img', { name: 'Total taken' })).toBeVisible();
  await page
    .getByRole('button', { name: /notes?$/ })
    .last()
    .click();
  await expectOwnWords();
});
