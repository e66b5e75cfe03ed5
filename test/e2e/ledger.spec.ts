import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { dayOf } from '../../core/case/days';
import { hubOn } from '../../core/desk/hub';
import { expect, test } from './support';
import { paste } from './support/clipboard';
import { ask } from './support/desk';
import { choose, field, press, show } from './support/forms';

async function importFile(page: Page, list: string, name: string) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, `Import ${list}…`)]);
  await chooser.setFiles({ name, mimeType: 'text/csv', buffer: readFileSync(`test/reference/faults/ledger/${name}`) });
}

test('flows and deals are typed, pasted, imported, corrected and cancelled', { tag: '@electron' }, async ({ app }) => {
  const { page } = app;
  const hub = await ask(app, 'documents.put', {
    kind: 'hub',
    name: 'Dutch TTF',
    body: { ...hubOn('ttf'), modelId: (await ask(app, 'documents.all')).find(({ kind }) => kind === 'model').id },
  });
  const quotes = Array.from({ length: 12 }, (_, at) => [dayOf(2027, 4 + at, 1), dayOf(2027, 5 + at, 0), 30]);
  const spot = ['2027-03-31', '2027-04-01', '2027-04-02'].map((date, at) => ({
    date,
    kind: 'day-ahead',
    price: 29 + at,
  }));
  await ask(app, 'prices.change', { hubId: hub.id, spot, curves: [{ tradeDate: '2027-04-02', quotes }] });
  const rates = { injectionRate: 10_000, withdrawalRate: 10_000 };
  const contract = {
    type: 'storage',
    firstDay: '2027-04-01',
    lastDay: '2028-03-31',
    capacity: 1e5,
    inventory: 1000,
    ...rates,
  };
  const { id } = await ask(app, 'documents.put', {
    kind: 'contract',
    name: 'North',
    body: { contract, hubId: hub.id, status: 'held' },
  });
  const ledger = async () => (await ask(app, 'documents.all')).find((each) => each.id === id).body.ledger;
  await page.reload();
  await show(page, 'Contracts');
  await page.getByText('North', { exact: true }).first().click();
  await page.getByText('Ledger', { exact: true }).click();

  await press(page, 'Add 2 missing days');
  await expect(field(page, 'Price on 2027-04-02')).toHaveAttribute('placeholder', 'Spot 30.00');
  await field(page, 'Volume on 2027-04-02').fill('500');
  await field(page, 'Volume on 2027-04-02').blur();
  await press(page, 'Use that day’s price, 29.00');
  await field(page, 'Volume').fill('-200');
  await field(page, 'Price').fill('310');
  await press(page, 'Record flow');
  await expect(page.getByRole('dialog')).toContainText('spot price is 31');
  await press(page.getByRole('dialog'), 'Cancel');
  await paste(field(page, 'Gas day'), '2027-04-03\t-200\t31.5');
  await press(page, 'Record 1 flow');
  await expect.poll(ledger).toEqual({
    openingPrice: 29,
    flows: [
      { date: '2027-04-01', volume: 0 },
      { date: '2027-04-02', volume: 500 },
      { date: '2027-04-03', volume: -200, price: 31.5 },
    ],
  });
  await app.expectAccessible();

  await page.getByText('Deals', { exact: true }).click();
  await importFile(page, 'deals', 'lots.csv');
  await page.getByRole('button', { name: /^lots/ }).click();
  await expect(page.getByRole('table', { name: 'Deals to record' })).toContainText('−7,440');
  await app.expectAccessible();
  await press(page, 'Record 2 deals');
  await press(page, 'Correct deal C270315-1');
  await field(page, 'Size').fill('5');
  await choose(page, 'Settlement', 'Cash');
  await press(page, 'Correct');
  await expect(page.getByRole('dialog')).toBeHidden();
  await press(page, 'Cancel deal C270315-2');
  await expect
    .poll(async () => (await ledger()).hedges)
    .toEqual([
      { id: 'C270315-1', tradeDate: '2027-03-15', period: 'Jul 27', volume: 3720, price: 29.15, settlement: 'final' },
    ]);
});
