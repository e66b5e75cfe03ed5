import type { Page } from '@playwright/test';
import { read, utils } from '@e965/xlsx';
import { expect, test } from './support';
import { valueOnCommandLine } from './support/command-line';
import { addDesk, ask, CONTRACTS, priceFile, PRICES } from './support/desk';
import { button, choose, field, keyFigure, press, show, tableRow } from './support/forms';

const [FIRST, SECOND] = Object.keys(PRICES.TTF);
const TAG = { tag: '@electron' };

function tab(page: Page, name: string) {
  return page.getByRole('tab', { name, exact: true }).click();
}

/** The contracts' rows are of this date, and none is stale. */
async function expectMarked(page: Page, date: string, count = 3) {
  const table = page.getByRole('table', { name: 'Held contracts' });
  await expect(table.getByText(date, { exact: true })).toHaveCount(count, { timeout: 60_000 });
  await expect(page.getByRole('progressbar')).toHaveCount(0);
}

async function recordEverything(page: Page, date: string) {
  await press(page, 'Record all moves');
  await expect(page.getByText('Recorded', { exact: true })).toHaveCount(3);
  await expectMarked(page, date);
  for (const hub of ['TTF', 'Henry Hub']) {
    await press(page, `Record all trades at ${hub}`);
    await expect(page.getByRole('table', { name: `Trades to do: ${hub}` }).getByText('Hedged')).toHaveCount(6);
    await expectMarked(page, date);
  }
}

test('two price files give the day’s profit and trades in four actions', TAG, async ({ app }) => {
  const quick = { engine: { method: 'grid', paths: 1000 } };
  const ids = await addDesk(
    app,
    Object.fromEntries(Object.entries(CONTRACTS).map(([name, record]) => [name, { ...record, ...quick }])),
  );
  await press(app.page, 'Value book');
  await expectMarked(app.page, FIRST);
  await field(app.page, 'Price for Rehden').fill('29.5');
  await field(app.page.getByRole('table', { name: 'Trades to do: TTF' }), 'Price of Jan 28').fill('35.1');
  await recordEverything(app.page, FIRST);
  await show(app.page, 'History');

  await app.restart();
  const { page } = app;
  await app.resize(1280, 720);
  await page.evaluate(() => {
    Reflect.set(window, 'actions', 0);
    for (const type of ['pointerdown', 'keydown'])
      addEventListener(type, () => Reflect.set(window, 'actions', Reflect.get(window, 'actions') + 1), true);
  });
  const files = [priceFile('TTF', SECOND), priceFile('Henry Hub', SECOND)];
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Import prices')]);
  await chooser.setFiles(files);
  await press(page.getByRole('dialog'), 'Add');
  await expectMarked(page, SECOND);
  for (const hub of ['TTF', 'Henry Hub']) {
    await expect(
      page
        .getByRole('table', { name: `Trades to do: ${hub}` })
        .getByText(/^(Buy|Sell)$/)
        .first(),
    ).toBeInViewport();
  }
  // Choosing each file in the system's dialog is an action too.
  expect((await page.evaluate(() => Reflect.get(window, 'actions'))) + files.length).toBe(4);
  await app.expectAccessible();

  // The clocks change in October and in March.
  for (const [product, hours] of [
    ['Oct 27', 745],
    ['Jan 28', 744],
    ['Mar 28', 743],
  ] as const) {
    const row = await tableRow(page, 'Trades to do: TTF', product);
    const [lots, volume, wanted, held] = [...row.slice(0, 2), ...row.slice(-2)];
    expect(volume).toBe(lots * hours);
    expect(Math.abs(Math.abs(wanted - held) - volume)).toBeLessThan(hours / 2 + 1);
  }

  const { ledger } = (await ask(app, 'documents.all')).find(({ id }) => id === ids.Rehden).body;
  expect(ledger.flows).toEqual([{ date: FIRST, volume: 8000, price: 29.5 }]);
  expect(ledger.hedges.find(({ period }) => period === 'Jan 28').price).toBe(35.1);
  await tab(page, 'Values');
  const [gas, rest, fee, hedges, value, unsettled, cash, total] = await tableRow(page, 'Values', 'Rehden');
  expect(gas).toBe(608_000 * 28.8);
  // The opening stock at its cost, and the day's gas with the cost of injecting it. The day's fee is not paid yet.
  expect(cash).toBe(-600_000 * 27 - 8000 * (29.5 + 0.3));
  expect(unsettled).toBe(-3000);
  const worth = ledger.hedges.map(({ volume, price }, month) => {
    const [first, next] = [0, 1].map((later) => (Date.UTC(2027, 9 + month + later) - Date.parse(SECOND)) / 864e5);
    const discount = Math.exp((-0.03 * (first + next - 1)) / 2 / 365);
    return volume * (PRICES.TTF[SECOND][month + 1] - price) * discount;
  });
  expect(hedges).toBeCloseTo(
    worth.reduce((sum, amount) => sum + amount),
    -0.5,
  );
  expect(gas + rest + fee + hedges).toBeCloseTo(value, -0.7);
  expect(value + unsettled + cash).toBeCloseTo(total, -0.7);
  const [swing, dollars] = await Promise.all(
    ['Winter swing', 'Moss Bluff'].map((name) => tableRow(page, 'Values', name)),
  );
  expect((await keyFigure(page, 'Position value in EUR'))[0]).toBeCloseTo(value + swing[4], -0.5);
  expect((await keyFigure(page, 'Position value in USD'))[0]).toBe(dollars[4]);

  await tab(page, 'Profit');
  const [prices, model, time, trading, remainder, profit] = await tableRow(
    page,
    'Profit since the last mark',
    'Rehden',
  );
  expect([model, trading, remainder]).toEqual([0, 0, 0]);
  expect(prices + time).toBeCloseTo(profit, -0.5);
  expect((await tableRow(page, 'Profit since the start', 'Rehden'))[0] + profit).toBeCloseTo(total, -0.5);

  const workbook = read((await app.savedFile(() => press(page, 'Export'))).bytes);
  expect(utils.sheet_to_json(workbook.Sheets.Values)[0]).toMatchObject({
    Contract: 'Rehden',
    'Profit since start': expect.closeTo(total, 0),
  });
  await tab(page, 'Today');
  await press(page, 'Rehden');
  await expect(page.getByRole('table', { name: 'Position' })).toBeVisible();
  const exported = await app.savedFile(() => app.menu('export-case'));
  expect(valueOnCommandLine(exported.path).position).toMatchObject({
    value: expect.closeTo(value, 0),
    total: expect.closeTo(total, 0),
  });

  await show(page, 'History');
  const runs = page.getByRole('row').filter({ hasText: 'Rehden' }).getByRole('checkbox');
  for (const at of [0, 1]) await runs.nth(at).check();
  await press(page, 'Compare');
  expect((await tableRow(page, 'Causes', 'Whole profit'))[0]).toBe(profit);
  expect((await tableRow(page, 'Causes', 'Prices'))[0]).toBe(prices);
});

test(
  'a bad contract stops no other, a valuation can be cancelled, and a scenario keeps its units',
  TAG,
  async ({ app }) => {
    const { page } = app;
    const markup = '=1+1 <img src=x onerror=alert(1)>';
    const storage = { ...CONTRACTS['Moss Bluff'], engine: { method: 'intrinsic' } };
    const body = { shocks: { priceShift: 5 }, units: { currency: 'EUR', unit: 'MWh' } };
    await ask(app, 'documents.put', { kind: 'scenario', name: 'Five up', body });
    const call = {
      type: 'asian',
      firstDay: '2028-01-01',
      lastDay: '2028-01-31',
      right: 'call',
      strike: 30,
      volume: 7440,
    };
    await addDesk(app, {
      'Too long': { ...storage, contract: { ...storage.contract, lastDay: '2028-06-30' } },
      [markup]: { hub: 'TTF', contract: call, engine: { method: 'intrinsic' } },
      'Moss Bluff': storage,
      Slow: { ...storage, engine: { paths: 2_000_000 } },
    });
    await press(page, 'Value book');
    await expect(page.getByText('4 of 4: Slow')).toBeVisible();
    await press(page, 'Cancel');
    await expectMarked(page, FIRST, 2);
    await expect(page.getByRole('row', { name: 'Too long' })).toContainText('no price for 2028-04-01');
    await expect(page.getByText('The totals leave out 2 contracts')).toBeVisible();
    await expect(button(page, markup)).toBeVisible();
    expect((await tableRow(page, 'Trades to do: TTF', 'Jan 28')).slice(0, 2)).toEqual([10, 7440]);
    const workbook = read((await app.savedFile(() => press(page, 'Export'))).bytes);
    expect(workbook.Sheets.Values.A2).toMatchObject({ t: 's', v: markup });

    await tab(page, 'Scenario');
    await choose(page, 'Scenario', 'Five up');
    // In the money and at its intrinsic value, the call gains 5 on each unit, paid in 125 days.
    const [gain] = await tableRow(page, 'The book under a scenario', 'Total in EUR');
    expect(gain).toBeCloseTo(5 * 7440 * Math.exp((-0.03 * 125) / 365), 0);
    await expect(page.getByText(/Left out: .*Moss Bluff.*is in EUR\/MWh, but/)).toBeVisible();
    await tab(page, 'Risk');
    await expect(page.getByRole('table', { name: 'Risk' })).toBeVisible();
  },
);
