import type { Locator } from '@playwright/test';
import { expect, test } from './support';
import { addDesk, ask, CONTRACTS } from './support/desk';
import { button, choose, field, press, show, value } from './support/forms';

test('a term sheet is typed as it is printed, checked and rolled @electron', async ({ app }) => {
  const { page } = app;
  await show(page, 'Contracts');
  await press(page, 'New storage');
  await expect(field(page, 'Capacity')).toHaveValue('100,000');
  await expect(field(page, 'First day')).toHaveValue(/-04-01$/);
  const year = Number((await field(page, 'First day').inputValue()).slice(0, 4));

  await field(page, 'Capacity').fill('1 TWh');
  await expect(page.getByText('= 1,000,000 MWh')).toBeVisible();
  await field(page, 'Injection rate').fill('90 days');
  await field(page, 'Withdrawal rate').fill('500 MW');
  await expect(page.getByText('Fills in 90 days, empties in 84 days')).toBeVisible();

  await page.getByRole('tab', { name: 'Separate tables' }).click();
  const tables = {
    Injection: [
      ['0', '8,000'],
      ['60%', '6k'],
    ],
    Withdrawal: [
      ['0', '3400'],
      ['20%', '6500'],
      ['60%', '13.5 GWh/d'],
    ],
  };
  for (const [side, rows] of Object.entries(tables)) {
    const table = page.getByRole('group', { name: `${side} table 1` });
    for (const [at, [stock, rate]] of rows.entries()) {
      if (at > 0) await press(table, 'Add row');
      await field(table, `From stock, row ${at + 1}`).fill(stock);
      await field(table, `${side} rate, row ${at + 1}`).fill(rate);
    }
  }
  const pace = page.getByText('Fills in 142 days, empties in 150 days');
  await expect(pace).toBeVisible();

  await page.getByRole('tab', { name: 'Constant' }).click();
  await expect(page.getByText('Fills in 90 days')).toBeVisible();
  await show(page, 'History');
  await show(page, 'Contracts');
  await page.getByRole('tab', { name: 'Separate tables' }).click();
  await expect(pace).toBeVisible();

  await page.getByRole('button', { name: /^Bundles/ }).click();
  await field(page, 'Number of bundles').focus();
  await page.keyboard.type('40');
  await expect(field(page, 'Capacity')).toHaveValue('40,000,000');
  await expect(pace).toBeVisible();

  await page.getByRole('button', { name: /^Inventory limits/ }).click();
  await press(page, 'Add limit');
  for (const end of ['From', 'To']) await field(page, `${end}, limit 1`).fill(`${year - 1}-11-01`);
  await field(page, 'Minimum, limit 1').fill('90%');
  const limits = page.getByRole('region', { name: 'Inventory limits' });
  await expect(limits).toContainText(`Inventory limit 1 has no effect: ${year - 1}-11-01 is outside the term`);

  await press(page, 'Roll one year');
  await expect(field(page, 'Last day')).toHaveValue(`${year + 2}-03-31`);
  await expect(field(page, 'From, limit 1')).toHaveValue(`${year}-11-01`);
  await app.expectAccessible();
});

test('a swing is entered and valued in its own words @electron', async ({ app }) => {
  const { page } = app;
  const storageWords = /inventory|withdraw|inject/i;
  await show(page, 'Contracts');
  await page.getByTitle('Seasonal storage', { exact: true }).click();
  await press(page, 'New swing');
  await field(page, 'Daily maximum').fill('500');
  await expect(page.getByRole('alert').first()).toContainText(/Total minimum is 200,000, .* which is 17,[05]00 short/);
  await field(page, 'Total minimum').fill('40%');
  await page.getByRole('button', { name: /^Fee/ }).click();
  await field(page, 'Fee per MWh').fill('0.5');
  await choose(page, 'Charged', 'A year');
  await expect(field(page, 'Total fee')).toHaveValue(/^91,[25]\d0$/);
  await expect(page.getByRole('main')).not.toContainText(storageWords);
  await app.expectAccessible();

  expect((await value(page)).amount).toBeGreaterThan(0);
  await expect(page.getByRole('main')).not.toContainText(storageWords);
});

async function paste(cell: Locator, text: string) {
  await cell.evaluate((input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

test('a tariff in cubic metres, shares and monthly limits is typed as it is printed @electron', async ({ app }) => {
  const { page } = app;
  await show(page, 'Contracts');
  await page.getByTitle('Seasonal storage', { exact: true }).click();
  await press(page, 'New storage');
  await page.getByRole('button', { name: /^Fee/ }).click();
  await field(page, 'Fee per MWh').fill('€0.12');
  await field(page, 'Capacity').fill('100 mcm');
  await expect(page.getByText('= 1,100,000 MWh at 11 kWh/m³')).toBeVisible();
  await field(page, 'Heat content').fill('10');
  await expect(field(page, 'Capacity')).toHaveValue('1,000,000');
  await expect(field(page, 'Total fee')).toHaveValue('120,000');

  await field(page, 'Injection rate').fill('66%');
  await expect(page.getByRole('region', { name: 'Rates', exact: true })).toContainText('in under two days');
  await field(page, 'Injection rate').fill('1/125');
  await press(page, '1/125 of capacity');
  await expect(field(page, 'Injection rate')).toHaveValue('8,000');

  // Storengy's Sediane Nord prints 101 and 60 days.
  await page.getByRole('tab', { name: 'Separate tables' }).click();
  await field(page, 'Full injection rate').fill('85 days');
  await field(page, 'Full withdrawal rate').fill('44 days');
  const printed = { Injection: '0%\t100%\n60%\t100%\n100%\t43%', Withdrawal: '0%\t40%\n17%\t65%\n100%\t100%' };
  for (const [side, rows] of Object.entries(printed)) {
    const table = page.getByRole('group', { name: `${side} table 1` });
    await choose(table, 'Between rows', 'Linear between rows');
    await paste(field(table, 'From stock, row 1'), rows);
  }
  await expect(page.getByText(/Fills in 10[0-2] days, empties in (59|60|61) days/)).toBeVisible();

  await page.getByRole('button', { name: /^Limits by month/ }).click();
  const limits = page.getByRole('region', { name: 'Limits by month, season or year' });
  await press(limits, 'month');
  await field(limits, 'Maximum withdrawal, period limit 8').fill('40%');
  await press(limits, 'Fill down');
  await expect(field(limits, 'Maximum withdrawal, period limit 12')).toHaveValue('400,000');
  await field(limits, 'Minimum withdrawal, period limit 11').fill('50%');
  await expect(limits.getByRole('alert')).toContainText('500,000');
  await field(limits, 'Minimum withdrawal, period limit 11').fill('10%');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await app.expectAccessible();
});

test('a held contract changes only when it is amended @electron', async ({ app }) => {
  const { page } = app;
  const ids = await addDesk(app, { Rehden: { ...CONTRACTS.Rehden, ledger: undefined, status: 'bid' } });
  const stored = async () => (await ask(app, 'documents.all')).find(({ id }) => id === ids.Rehden).body;
  await show(page, 'Contracts');
  await page.getByTitle('Rehden', { exact: true }).click();
  await press(page, 'Mark as held');
  await field(page, 'Cost of the opening gas').fill('27');
  await press(page, 'Hold');
  await expect(button(page, 'Stop holding')).toBeVisible();
  expect(await stored()).toMatchObject({ status: 'held', ledger: { openingPrice: 27 } });

  await field(page, 'Injection cost').fill('0.45');
  await expect(page.getByRole('status', { name: 'Trial' })).toContainText('changed the terms');
  await page.reload();
  await show(page, 'Contracts');
  await expect(field(page, 'Injection cost')).toHaveValue('0.45');
  expect((await stored()).contract.injectionCost).toBe(0.3);

  await press(page, 'Amend…');
  await expect(page.getByRole('table', { name: 'Changes' })).toContainText(/Injection cost\s*0.3 EUR\/MWh\s*0.45 EUR/);
  await expect(button(page, 'Amend')).toBeDisabled();
  await page.getByRole('radio', { name: /^Since the start/ }).check();
  await app.expectAccessible();
  await press(page, 'Amend');
  await expect(page.getByRole('status', { name: 'Trial' })).toBeHidden();
  expect((await stored()).contract.injectionCost).toBe(0.45);
});
