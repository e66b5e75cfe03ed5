import { expect, test } from './support';
import { choose, field, press, show, value } from './support/forms';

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
