import { toIso } from '../../core/case/days';
import { simulatedMarket } from '../support/history';
import { expect, test } from './support';
import { button, field, press } from './support/forms';

test.use({ example: '' });

const MOST_ACTIONS = 15;

/** Invented prices, as an exchange's two files. */
function historyFiles() {
  const { spot, curves } = simulatedMarket({ firstDay: '2025-09-01', lastDay: '2027-03-15', months: 13 });
  const file = (name: string, rows: string[]) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(rows.join('\n')) });
  const settlements = curves.flatMap(({ tradeDate, quotes }) =>
    quotes.map(([firstDay, , price]) => `${tradeDate},${toIso(firstDay).slice(0, 7)},${price.toFixed(3)}`),
  );
  return [
    file('spot.csv', ['Trade date,Spot price', ...spot.map(({ date, price }) => `${date},${price.toFixed(3)}`)]),
    file('futures.csv', ['Trade date,Contract,Settlement', ...settlements]),
  ];
}

test('a newcomer gets from two history files to a bid and its report in 15 actions @electron', async ({ app }) => {
  test.slow();
  const { page } = app;
  await expect(page.getByRole('main')).toContainText('Storage of 900,000 MWh');
  const guide = page.getByRole('region', { name: 'Bid on a contract' });
  const dialog = page.getByRole('dialog');
  /** The page counts the clicks itself. Choosing files and filling a field make none. */
  let otherActions = 0;
  await page.evaluate('clicks = 0; printed = false; print = () => (printed = true)');
  await page.evaluate('addEventListener("click", (event) => (clicks += event.isTrusted), true)');

  await press(page, 'Bid on a contract');
  await press(dialog, 'Henry Hub');
  await press(dialog, 'Create');

  await expect(guide).toContainText('Import the daily spot prices');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(guide, 'Import prices')]);
  await chooser.setFiles(historyFiles());
  otherActions++;
  await press(dialog, 'Add');

  await expect(guide).toContainText('interest rate and bid-ask spread');
  await field(page, 'Bid-ask spread').fill('$0.01');
  await page.getByRole('textbox', { name: /rate/i }).first().fill('4');
  otherActions += 2;
  await press(guide, 'Next: Model');

  await expect(button(page, 'Save and use for hub')).toBeEnabled({ timeout: 60_000 });
  await press(page, 'Save and use for hub');
  await press(guide, 'Storage');

  const termSheet = {
    'Last day': '2027-06-30',
    Capacity: '1 Bcf',
    'Injection rate': '20 days',
    'Withdrawal rate': '10 days',
  };
  for (const [label, text] of Object.entries(termSheet)) await field(page, label).fill(text);
  await app.expectAccessible();
  await press(guide, 'Get the bid');
  await button(guide, 'Open the report').click({ timeout: 120_000 });
  await expect(dialog).toContainText('1,037,000 MMBtu');
  await expect(dialog).toContainText('Rolling intrinsic');
  await press(dialog, 'Print…');

  expect(await page.evaluate('printed')).toBe(true);
  expect((await page.evaluate<number>('clicks')) + otherActions).toBeLessThanOrEqual(MOST_ACTIONS);
});
