import type { Page } from '@playwright/test';
import { read, utils } from '@e965/xlsx';
import { expect, test, type App } from './support';
import { valueOnCommandLine } from './support/command-line';
import { addDesk, addPrices, ask, CONTRACTS, priceFile, PRICES, TTF_WEEKEND } from './support/desk';
import { button, choose, field, keyFigure, press, show, tableRow } from './support/forms';

const [WEDNESDAY, THURSDAY, FRIDAY] = Object.keys(PRICES.TTF);
const TAG = { tag: '@electron' };

function tab(page: Page, name: string) {
  return page.getByRole('tab', { name, exact: true }).click();
}

async function expectClosed(page: Page, day: string, hubs = 2) {
  await expect(page.getByRole('rowheader', { name: `trade date ${day}` })).toHaveCount(hubs, { timeout: 60_000 });
  await expect(page.locator('main .stale, main progress')).toHaveCount(0);
}

async function ledgerOf(app: App, name: string) {
  return (await ask(app, 'documents.all')).find((document) => document.name === name).body.ledger;
}

async function recordNominations(page: Page, day: string) {
  await press(page, 'Record all nominations');
  await expect(button(page, 'Record the nomination of Rehden')).toHaveCount(0);
  await expectClosed(page, day);
}

/** Imports both hubs' files and records the nominations. Returns the clicks and keys that this took. */
async function morning(app: App, date: string, day: string) {
  const { page } = app;
  await app.setToday(date);
  const counter = await page.evaluateHandle(() => {
    const counted = { actions: 0 };
    for (const type of ['pointerdown', 'keydown']) addEventListener(type, () => counted.actions++, true);
    return counted;
  });
  const files = [priceFile('TTF', date), priceFile('Henry Hub', date)];
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Import prices')]);
  await chooser.setFiles(files);
  await press(page.getByRole('dialog'), 'Add');
  await expectClosed(page, day);
  await expect(page.locator('main .warning, main .error')).toHaveText([]);
  await recordNominations(page, day);
  await expect(page.locator('main .warning, main .error')).toHaveText([]);
  // Choosing each file in the system's dialog is an action too.
  return (await counter.jsonValue()).actions + files.length;
}

test(
  'an ordinary morning shows no warning, and a Friday before a holiday takes no more actions',
  TAG,
  async ({ app }) => {
    test.slow();
    const engine = { method: 'grid', paths: 1000 };
    await app.setToday(WEDNESDAY);
    await addDesk(
      app,
      Object.fromEntries(Object.entries(CONTRACTS).map(([name, held]) => [name, { ...held, engine }])),
    );
    const { page } = app;
    await app.resize(1280, 720);
    await press(page, 'Close the day');
    await expectClosed(page, 'Wed 1 Sep 2027');
    await field(page, 'Price for Rehden, Thu 2 Sep').fill('29.5');
    const column = page.getByRole('region', { name: 'Nominations' }).locator('..');
    expect(await column.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
    await recordNominations(page, 'Wed 1 Sep 2027');
    const trades = page.getByRole('table', { name: 'Trades to do: TTF' });
    await field(trades, 'Lots of Jan 28').fill('100');
    await field(trades, 'Price of Jan 28').fill('35.1');
    await button(trades, 'Record Jan 28').dblclick();
    await expect(field(trades, 'Price of Jan 28')).toHaveValue('35');
    await press(page, 'Record all trades at Henry Hub');
    await expect(page.getByText('No trade is needed')).toBeVisible();

    expect(await morning(app, THURSDAY, 'Thu 2 Sep 2027')).toBe(5);
    expect(await morning(app, FRIDAY, 'Fri 3 Sep 2027')).toBe(5);
    await expect(page.getByRole('rowheader')).toContainText([
      'gas days Sat 4 to Mon 6 Sep',
      'gas days Sat 4 to Tue 7 Sep',
    ]);
    const pricesOf = async (name) => (await ledgerOf(app, name)).flows.map(({ price }) => price);
    expect(await pricesOf('Rehden')).toEqual([29.5, 28.8, TTF_WEEKEND.price, TTF_WEEKEND.price, 29.1]);
    expect(await pricesOf('Moss Bluff')).toEqual([2.9, 2.95, 2.85, 2.85, 2.85, 2.85]);
    await app.expectAccessible();

    await tab(page, 'Value');
    const [stock, plan, option, fee, hedges, value, unpaid, cash, total] = await tableRow(page, 'Value', 'Rehden');
    // The opening stock at its cost, and two days' gas with the cost of injecting it.
    expect(cash).toBe(-600_000 * 27 - 8000 * (29.5 + 28.8 + 2 * 0.3));
    // The package's gas is paid on its three days, and Thursday's fee at the month's end.
    const inDays = (days: number) => Math.exp((-0.03 * days) / 365);
    const gas = [27.9, 27.9, 29.1].reduce((sum, price, at) => sum + 8000 * (price + 0.3) * inDays(at + 1), 0);
    expect(unpaid).toBeCloseTo(-gas - 3000 * inDays(27), 0);
    expect(stock + plan + option + fee + hedges).toBeCloseTo(value, -0.8);
    expect(value + unpaid + cash).toBeCloseTo(total, -0.7);
    await tab(page, 'P&L');
    const [prices, , model, , corrections, , profit] = (await tableRow(page, 'P&L by cause', 'Total in EUR')).slice(-7);
    const ownProfit = (await tableRow(page, 'P&L by cause', 'Rehden')).at(-1);
    expect([model, corrections]).toEqual([0, 0]);
    expect(prices).not.toBe(0);
    expect((await keyFigure(page, 'P&L in EUR'))[0]).toBe(profit);
    await expect(page.getByRole('group', { name: 'P&L in EUR' })).toContainText('Thu 2 Sep to Fri 3 Sep 2027');
    await expect(page.getByRole('table', { name: 'P&L of each close' }).getByRole('row')).toHaveCount(4);
    await tab(page, 'Position');
    const [exposure, held, net, , lotsHeld] = (await tableRow(page, 'Position at TTF', 'Jan 28')).slice(6);
    expect([held, lotsHeld]).toEqual([-100 * 744, -100]);
    expect(exposure + held).toBeCloseTo(net, -0.5);

    const workbook = read((await app.savedFile(() => press(page, 'Export'))).bytes);
    const cells = Object.values(workbook.Sheets).flatMap((sheet) => utils.sheet_to_json(sheet, { header: 1 }).flat());
    expect(cells).toContainEqual(expect.closeTo(total, 0));

    await show(page, 'History');
    const runs = page.getByRole('row').filter({ hasText: 'Rehden' }).getByRole('checkbox');
    for (const at of [0, 1]) await runs.nth(at).check();
    await press(page, 'Compare');
    expect((await tableRow(page, 'Causes', 'Whole profit'))[0]).toBeCloseTo(ownProfit, -0.5);

    await show(page, 'Valuation');
    await choose(page, 'Contract', 'Rehden');
    await press(page, 'Value');
    await expect(page.locator('[aria-label=Headline]:not(.stale)')).toBeVisible();
    const exported = await app.savedFile(() => app.menu('export-case'));
    expect(valueOnCommandLine(exported.path).position.total).toBeCloseTo(total, 0);

    await app.setToday('2027-09-09');
    await show(page, 'Book');
    await expect(page.locator('main .message.warning')).toContainText('Fri 3 Sep 2027');
  },
);

test('the next package is nominated at a live price, and a correction is named', TAG, async ({ app }) => {
  const { page } = app;
  await app.setToday(WEDNESDAY);
  const ids = await addDesk(app, { Rehden: { ...CONTRACTS.Rehden, engine: { method: 'intrinsic' } } });
  await press(page, 'Close the day');
  await field(page, 'Price for Rehden, Thu 2 Sep').fill('294');
  await press(page, 'Record all nominations');
  await press(page.getByRole('dialog'), 'Cancel');
  expect((await ledgerOf(app, 'Rehden')).flows).toBeUndefined();
  await field(page, 'Price for Rehden, Thu 2 Sep').fill('29.4');
  await press(page, 'Record all nominations');

  const volume = field(page, 'Volume for Rehden, Fri 3 Sep');
  await field(page, 'Live price at TTF').fill('40');
  await expect(volume).toHaveValue('12,000');
  await field(page, 'Live price at TTF').fill('28.8');
  await expect(volume).toHaveValue('8,000');
  await volume.fill('5000');
  await press(page, 'Record the next package at TTF');
  await expect(page.getByText('Inject 5,000 MWh')).toBeVisible();
  expect((await ledgerOf(app, 'Rehden')).flows.at(-1)).toEqual({ date: FRIDAY, volume: 5000, price: 28.8 });

  await addPrices(app, ids.TTF, 'TTF', THURSDAY);
  await ask(app, 'ledger.record', { flows: [{ contractId: ids.Rehden, date: THURSDAY, volume: 8000, price: 29.9 }] });
  await app.restart();
  await expect(app.page.getByText('These figures are out of date')).toBeVisible();
  await expect(button(app.page, 'Record all trades at TTF')).toHaveCount(0);
  await press(app.page, 'Close the day');
  await expectClosed(app.page, 'Thu 2 Sep 2027', 1);
  await tab(app.page, 'P&L');
  expect((await tableRow(app.page, 'P&L by cause', 'Rehden')).at(-3)).toBe(-8000 * 0.5);
  await expect(app.page.getByRole('group', { name: 'What changed' })).toContainText(THURSDAY);
});

test(
  'a bad contract stops no other, names and deal ids stay text, and a scenario keeps its units',
  TAG,
  async ({ app }) => {
    const { page } = app;
    const [markup, dealId] = ['=1+1 <img src=x onerror=alert(1)>', '=2+2 <img src=y>'];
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
    const hedges = [{ id: dealId, tradeDate: WEDNESDAY, period: 'Feb 28', volume: 3480, price: 35.5 }];
    const ids = await addDesk(app, {
      [markup]: { hub: 'TTF', contract: call, engine: { method: 'intrinsic' }, ledger: { hedges } },
      'Too long': { ...storage, contract: { ...storage.contract, lastDay: '2028-06-30' } },
      'Moss Bluff': { ...storage, engine: { paths: 2_000_000 } },
    });
    await press(page, 'Close the day');
    await expect
      .poll(() => page.getByRole('progressbar').evaluate((bar: HTMLProgressElement) => bar.value))
      .toBeGreaterThan(0.6);
    await press(page, 'Cancel');
    expect(await ask(app, 'book.last')).toBeNull();
    await ask(app, 'documents.patch', { id: ids['Moss Bluff'], body: { engine: storage.engine } });
    await press(page, 'Close the day');
    await expectClosed(page, 'Wed 1 Sep 2027');
    await expect(page.getByRole('alert')).toContainText(/Too long.*left out.*no price for 2028-04-01/);
    await expect(button(page, markup)).toBeVisible();
    await expect(field(page.getByRole('table', { name: 'Trades to do: TTF' }), 'Lots of Jan 28')).toHaveValue('10');

    await tab(page, 'Blotter');
    await expect(page.getByText(dealId)).toBeVisible();
    await expect(page.locator('main img')).toHaveCount(0);
    const workbook = read((await app.savedFile(() => press(page, 'Export'))).bytes);
    const cells = Object.values(workbook.Sheets).flatMap((sheet) => Object.values(sheet));
    for (const v of [markup, dealId]) expect(cells).toContainEqual(expect.objectContaining({ t: 's', v }));
    expect(cells.filter((cell) => cell.f)).toEqual([]);

    await tab(page, 'Scenario');
    await choose(page, 'Scenario', 'Five up');
    // In the money and at its intrinsic value, the call gains 5 on each unit, paid in 152 days.
    const [gain] = await tableRow(page, 'The book under a scenario', 'Total in EUR');
    expect(gain).toBeCloseTo(5 * 7440 * Math.exp((-0.03 * 152) / 365), 0);
    await expect(page.getByText(/Left out: .*Moss Bluff.*is in EUR\/MWh, but/)).toBeVisible();

    await tab(page, 'Risk');
    await expect(page.getByRole('row', { name: 'TTF' })).toContainText('Too little price history');
    await field(page, 'Limit').fill('50000');
    await press(page, 'Set the limit');
    await expect(page.getByRole('row', { name: 'TTF' })).toContainText('50,000');
    await press(page, 'Simulate');
    await expect(page.getByRole('table', { name: 'Range of the cash' })).toBeVisible();
    await app.expectAccessible();
  },
);
