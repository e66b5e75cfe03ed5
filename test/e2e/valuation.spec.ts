import expected from '../reference/expected.json';
import { expect, test } from './support';
import { paste } from './support/clipboard';
import { button, choose, field, keyFigure, press, show, tableRow, value } from './support/forms';

/** Within a share of the reference, plus three standard errors. */
function expectNear({ amount, standardError = 0 }, reference: number, share: number) {
  expect(Math.abs(amount - reference)).toBeLessThanOrEqual(share * reference + 3 * standardError);
}

test('a seasonal storage gives its hedges and risk, and goes stale when an input changes @electron', async ({
  app,
}) => {
  const { page } = app;
  const reference = expected['seasonal-full-terms'];
  await choose(page, 'Contract', 'Seasonal storage');
  await expect(field(page, 'Valuation date')).toHaveValue('2027-03-15');
  expectNear(await value(page), reference.value, 0.01);
  expectNear({ amount: (await keyFigure(page, 'Grid check'))[0] }, reference.value, 0.001);
  expectNear({ amount: (await keyFigure(page, 'Intrinsic'))[0] }, reference.intrinsic, 0.0005);

  await page.getByRole('tab', { name: 'Risk' }).click();
  const [unhedged, hedged] = await tableRow(page, 'Cash-flow statistics', 'Standard deviation');
  expect(hedged).toBeLessThan(unhedged);
  const png = await app.savedFile(() => press(page, 'Save as PNG'));
  expect([png.name, png.bytes.toString('latin1', 1, 4)]).toEqual(['Cash-flow distribution.png', 'PNG']);

  await page.getByRole('tab', { name: 'Hedges' }).click();
  const csv = await app.savedFile(() => press(page, 'Save as CSV'));
  const months = csv.bytes
    .toString()
    .split('\r\n')
    .slice(1)
    .map((line) => line.split(','));
  expect(months.map(([month]) => month)).toHaveLength(12);
  expect(months[0].slice(0, 2)).toEqual(['2027-04', '31']);
  await press(page, 'Copy table');
  await expect.poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText())).toContain('2027-04\t31\t');

  await press(page, 'Settings');
  await field(page, 'Inventory levels').fill('1');
  await expect(field(page, 'Inventory levels')).toHaveAccessibleDescription(/is 1, but must be at least 2/);
  await field(page, 'Inventory levels').fill('3');
  await value(page);
  await expect(page.getByRole('group', { name: 'Grid check' })).toContainText('disagrees');

  await field(page, 'Inventory levels').clear();
  await choose(page, 'Method', 'Grid');
  await expect(page.getByText('Stale.')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(page.getByRole('group', { name: 'Value', exact: true })).toContainText('No simulation error');
  await expect(page.getByText('Stale.')).toBeHidden();
  expectNear({ amount: (await keyFigure(page, 'Value'))[0] }, reference.value, 0.001);
});

test('a long run shows progress and can be cancelled, and an Asian option follows it @electron', async ({
  app: { page },
}) => {
  await press(page, 'Settings');
  await field(page, 'Paths').fill('1,000,000');
  await press(page, 'Value');
  await expect
    .poll(() => page.getByRole('progressbar').evaluate((bar: HTMLProgressElement) => bar.value))
    .toBeGreaterThan(0);
  await press(page, 'Cancel');
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect(page.getByRole('alert')).toHaveCount(0);

  const reference = expected['asian-two-factor'];
  await choose(page, 'Contract', 'Asian call');
  const { amount, standardError } = await value(page);
  expectNear({ amount, standardError: Math.hypot(standardError, reference.standardError) }, reference.value, 0);
  await expect(page.getByRole('region', { name: 'Payoff distribution' }).locator('canvas')).toBeVisible();
  expect((await keyFigure(page, 'Vega'))[0]).toBeGreaterThan(0);
  await page.getByRole('tab', { name: 'Risk' }).click();
  expect(await tableRow(page, 'Payoff statistics', '25% quantile')).toEqual([0]);
});

test('edited terms are checked in the form, valued and kept @electron', async ({ app }) => {
  const { page } = app;
  await choose(page, 'Method', 'Grid');
  await show(page, 'Contracts');
  const capacity = field(page, 'Capacity');
  await capacity.fill('-3');
  await expect(capacity).toHaveAccessibleDescription(/Capacity is -3, but must be more than 0/);
  const closingIsHeld = () =>
    page.evaluate(() => !window.dispatchEvent(new Event('beforeunload', { cancelable: true })));
  expect(await closingIsHeld()).toBe(true);
  await show(page, 'Valuation');
  await expect(button(page, 'Value')).toBeDisabled();
  await press(page, 'Edit the contract');
  await expect(capacity).toHaveValue('-3');
  await capacity.fill('2 barrels');
  await expect(capacity).toHaveAccessibleDescription(/“barrels” cannot be converted to MWh/);

  // Half the volumes are worth half as much.
  await capacity.fill('10');
  await field(page, 'Injection rate').fill('0,5');
  await field(page, 'Withdrawal rate').fill('0,5');
  await page.getByRole('button', { name: 'Inventory limits' }).click();
  await press(page, 'Add limit');
  await field(page, 'Minimum, limit 1').fill('8');
  await expect(page.getByRole('alert')).toContainText(
    'The minimum of 8 on 2027-01-02 cannot be reached: starting from 0, at most 0.5 can be injected',
  );
  await press(page, 'Remove limit 1');
  await page.getByRole('tab', { name: 'Ratchets' }).click();
  await expect(field(page, 'Injection rate, row 1')).toHaveValue('0.5');
  await expect(page.getByRole('status')).toHaveText('Saved');
  expect(await closingIsHeld()).toBe(false);
  expectNear(await value(page), expected['fast-churn'].value / 2, 0.001);

  await show(page, 'Contracts');
  await app.restart();
  await expect(field(app.page, 'Capacity')).toHaveValue('10');
});

test('contracts can be duplicated, renamed and deleted, and each undone @electron', async ({ app: { page } }) => {
  await show(page, 'Contracts');
  const listed = page.getByRole('region', { name: 'Contracts' }).getByRole('listitem');
  await press(page, 'Duplicate');
  await expect(field(page, 'Name')).toHaveValue('Fast-churn storage (copy)');
  await field(page, 'Name').fill('Bid');
  await expect(page.getByRole('status')).toHaveText('Saved');
  await field(page, 'Capacity').fill('30');
  await press(page, 'Undo the last edit');
  await expect(field(page, 'Capacity')).toHaveValue('20');

  await press(page, 'Delete');
  await expect(listed.filter({ hasText: 'Bid' })).toHaveCount(0);
  await press(page, 'Undo');
  await expect(listed.filter({ hasText: 'Bid' })).toHaveCount(1);
  await expect(field(page, 'Name')).toHaveValue('Bid');

  // No other hub may stand in for the contract's own.
  await show(page, 'Markets');
  await page.getByTitle('Flat 15, 2027', { exact: true }).click();
  await press(page, 'Delete');
  await show(page, 'Valuation');
  await expect(page.getByRole('alert')).toContainText('has been deleted');
  await expect(button(page, 'Value')).toBeDisabled();
  await press(page, 'Undo');
  await expect(button(page, 'Value')).toBeEnabled();
});

test('pasted fixings value an Asian option in mid-life @electron', async ({ app }) => {
  const { page } = app;
  await show(page, 'Contracts');
  await press(page, 'New Asian option');
  await field(page, 'First day').fill('2027-01-01');
  await field(page, 'Last day').fill('2027-01-03');
  await field(page, 'Valuation date').fill('2027-01-03');
  await expect(page.getByRole('alert')).toContainText('list them with their prices');
  await press(page, 'List every day');
  await paste(field(page, 'Price, if past, fixing 1'), 'Price\r\n18\r\n16,500\r\n');
  await press(page, 'Decimal comma: 16.5');
  await expect(field(page, 'Price, if past, fixing 1')).toBeFocused();
  await expect(field(page, 'Price, if past, fixing 1')).toHaveValue('18');
  await expect(field(page, 'Price, if past, fixing 2')).toHaveValue('16.5');
  expect((await value(page)).amount).toBe((18 + 16.5 + 15) / 3 - 15);
});
