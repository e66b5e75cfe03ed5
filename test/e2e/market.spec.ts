import { dayOf, toIso } from '../../core/case/days';
import { expect, test } from './support';
import { button, choose, field, press, show } from './support/forms';

const GERMAN_FILE = [
  'Schlusskurse',
  'Hub;Lieferzeitraum;Preis',
  'TTF;Apr 27;19,00',
  'TTF;Mai 27;n/a',
  'TTF;Sommer 27;20,00',
  'TTF;Winter 27;26,00',
  'PEG;Sommer 27;21,50',
].join('\r\n');

function paste(target, text) {
  return target.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

function drop(page, files) {
  return page.getByRole('heading', { name: 'Hubs', exact: true }).evaluate((element, files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, Object.entries(files));
}

async function add(page) {
  await press(page.getByRole('dialog'), 'Add');
  await expect(page.getByRole('dialog')).toBeHidden();
}

async function documents(app) {
  return (await app.request('documents.all')).result;
}

/** A hub's stored prices: its spot prices, and each trade date's in order of delivery. */
async function stored(app, name) {
  const hub = (await documents(app)).find((one) => one.kind === 'hub' && one.name === name);
  const { spot, curves } = (await app.request('prices.history', { hubId: hub.id })).result;
  return { spot, ...Object.fromEntries(curves.map(({ tradeDate, quotes }) => [tradeDate, quotes.map((q) => q[2])])) };
}

test('imports two files into new hubs, and the next morning’s at one click', async ({ app }) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const before = await documents(app);
  await show(page, 'Markets');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Import prices')]);
  await chooser.setFiles([
    { name: 'close 2027-03-15.csv', mimeType: 'text/csv', buffer: Buffer.from(`\ufeff${GERMAN_FILE}`, 'utf16le') },
    { name: 'settles_20270315.csv', mimeType: 'text/csv', buffer: Buffer.from('NGJ27,3.1\nNGK27,3.2') },
  ]);
  const german = dialog.getByRole('region', { name: 'close 2027-03-15.csv' });
  await german.getByRole('button', { name: /^TTF/ }).click();
  await press(german, 'Show prices');
  await expect(german.getByRole('table', { name: 'Quotes of 2027-03-15' })).toContainText('2027-10-012028-03-3126');
  await expect(german.getByRole('table', { name: /skipped/ })).toContainText('4No price.TTF | Mai 27 | n/a');
  // The file names no currency, so the market's is offered.
  await expect(field(german, 'Currency')).toHaveValue('EUR');
  await expect(german).toContainText('The file names no currency or unit. Its prices will be added as EUR/MWh.');
  await expect(field(dialog.getByRole('region', { name: /^settles/ }), 'Hub name')).toHaveValue('Henry Hub');
  await app.expectAccessible();
  await add(page);
  await app.expectAccessible();

  await drop(page, {
    'settles_20270316.csv': 'NGJ27,3.15\nNGK27,3.25',
    'close 2027-03-16.csv': GERMAN_FILE.replace('26,00', '27,00'),
  });
  await add(page);
  expect(await stored(app, 'TTF')).toEqual({ spot: [], '2027-03-15': [19, 20, 26], '2027-03-16': [19, 20, 27] });
  expect(await stored(app, 'Henry Hub')).toEqual({ spot: [], '2027-03-15': [3.1, 3.2], '2027-03-16': [3.15, 3.25] });
  const after = await documents(app);
  expect(after.filter(({ id }) => before.some((one) => one.id === id))).toEqual(before);
  expect(after.find(({ name }) => name === 'Henry Hub').body).toMatchObject({
    marketName: 'henry-hub',
    market: { curve: {}, currency: 'USD', unit: 'MMBtu' },
    lot: { size: 10_000, per: 'lot' },
    roll: 'nymex',
  });
});

test('refuses another currency, converts a unit, and asks who wins', { tag: '@electron' }, async ({ app }) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  await show(page, 'Markets');
  await drop(page, { 'TTF 2027-03-15.csv': 'Period,EUR/MWh\nApr 27,18\nMay 27,18\nJun 27,18\nQ3 27,21' });
  await add(page);

  await drop(page, { 'other 2027-03-15.csv': 'Period,USD/MMBtu\nQ2 27,3' });
  await choose(dialog, 'Hub', 'TTF (EUR/MWh)');
  await expect(dialog.getByRole('alert')).toContainText('The file is in USD/MMBtu, but the hub is in EUR/MWh.');
  await expect(button(dialog, 'Add')).toBeDisabled();
  await press(dialog, 'Cancel');

  await drop(page, { 'TTF broker 2027-03-15.csv': 'Period,EUR/GJ\nQ2 27,5.5' });
  await expect(dialog.getByRole('checkbox')).toBeVisible();
  await expect(button(dialog, 'Add')).toBeDisabled();
  await dialog.getByRole('checkbox', { name: /Convert from EUR\/GJ/ }).check();
  await expect(dialog).toContainText('The hub already has Apr 27, May 27 and Jun 27 of 2027-03-15.');
  await expect(button(dialog, 'Add')).toBeDisabled();
  await dialog.getByRole('radio', { name: 'Remove the older ones' }).check();
  await add(page);
  // A megawatt hour is 3.6 gigajoules.
  expect(await stored(app, 'TTF')).toEqual({ spot: [], '2027-03-15': [19.8, 21] });
  await button(page, 'Undo').last().click();
  await expect(field(page, 'Period, quote 4')).toHaveValue('Q3 27');
  expect(await stored(app, 'TTF')).toEqual({ spot: [], '2027-03-15': [18, 18, 18, 21] });

  await drop(page, { 'TTF spot.csv': 'Trade date,Day-ahead EUR/MWh\n2027-03-11,17.5\n2027-03-12,17.75' });
  await add(page);
  await field(page, 'Day-ahead, for Tue 16 Mar').fill('17.9');
  await expect(page.getByRole('table', { name: 'Spot prices' })).toContainText(
    '2027-03-152027-03-16Day-ahead17.9002027-03-122027-03-15Day-ahead17.750',
  );
  await app.expectAccessible();

  await drop(page, { 'notes.txt': 'Nothing to see' });
  await expect(dialog.getByRole('alert')).toContainText('no rows of prices');
});

test('keeps a hub’s terms, and brings a deleted hub back with its prices', { tag: '@electron' }, async ({ app }) => {
  const { page } = app;
  await show(page, 'Markets');
  await drop(page, { 'NBP 2027-03-15.csv': 'Period,p/th\nDay-ahead,76\nApr 27,77' });
  await add(page);
  await press(page, 'Set the interest rate');
  await field(page, 'Rate, continuous').fill('4');
  await field(page, 'Lot size').fill('-5');
  await expect(page.getByRole('alert')).toContainText('-5');
  await field(page, 'Lot size').fill('5000');
  await choose(page, 'Curve shape', 'Smooth');
  await field(page, 'Name').fill('Rough');
  await app.expectAccessible();
  await press(page, 'Delete');
  await expect(page.getByRole('button', { name: /^Rough/ })).toBeHidden();
  await button(page, 'Undo').last().click();
  await expect(field(page, 'Name')).toHaveValue('Rough');
  expect((await documents(app)).find(({ name }) => name === 'Rough').body).toMatchObject({
    market: { curve: { shape: 'smooth' }, currency: 'GBp', unit: 'therm', interestRate: 0.04 },
    lot: { size: 5000, per: 'day' },
    roll: 'ice',
  });
  expect(await stored(app, 'Rough')).toEqual({
    spot: [{ date: '2027-03-15', price: 76, kind: 'day-ahead' }],
    '2027-03-15': [76, 77],
  });
});

test('edits a curve as a spreadsheet user would', { tag: '@electron' }, async ({ app }) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  await show(page, 'Markets');
  await press(page, 'New hub');
  await press(dialog, 'TTF');
  await press(dialog, 'Create');
  await expect(page.getByText('No quotes on this day')).toBeVisible();
  await field(page, 'Trade date').fill('2026-12-15');
  await field(page, 'Trade date').blur();
  await app.electron.evaluate(async ({ clipboard, BrowserWindow }) => {
    await clipboard.writeText('01/01/2027\t30\r\n01/02/2027\t31\r\n01/03/2027\t32\r\n');
    BrowserWindow.getAllWindows()[0].webContents.paste();
  });
  await dialog.getByRole('button', { name: /^Day first/ }).click();
  await add(page);
  await expect(field(page, 'Period, quote 3')).toHaveValue('Mar 27');

  await paste(field(page, 'Price, quote 2'), '33,5\r\n34,5\r\n');
  await expect(field(page, 'Price, quote 3')).toHaveValue('34.5');
  await press(page, 'Add quote');
  await field(page, 'Period, quote 4').fill('Q5 27');
  await expect(page.getByRole('alert')).toContainText('"Q5 27", which names no delivery period');
  await field(page, 'Period, quote 4').fill('Q1 27');
  await field(page, 'Price, quote 4').fill('35');
  await expect(page.getByText(/Q1 27 at 35 disagrees with .* averages 32.6389/)).toBeVisible();
  await press(page, 'Remove Jan 27, Feb 27 and Mar 27');
  await expect.poll(() => stored(app, 'TTF')).toEqual({ spot: [], '2026-12-15': [35] });

  const days = Array.from({ length: 1500 }, (_, at) => `${toIso(dayOf(2028, 1, 1) + at)}\t${20 + at / 100}`);
  await paste(field(page, 'Period, quote 1'), days.join('\n'));
  await dialog.getByRole('button', { name: /^A forward curve/ }).click();
  await add(page);
  await expect(field(page, 'Price, quote 2')).toHaveValue('20');
  await page.locator('[data-row="0"]').hover();
  await page.mouse.wheel(0, 100_000);
  await expect(field(page, 'Price, quote 1501')).toHaveValue('34.99');
  await press(page, 'Undo price change');
  await expect(field(page, 'Price, quote 2')).toBeHidden();

  await field(page, 'Trade date').fill('2026-12-16');
  await press(page, 'Start from the quotes of 2026-12-15');
  await field(page, 'Price, quote 1').fill('36');
  await press(page, 'Earlier curve');
  await expect(field(page, 'Price, quote 1')).toHaveValue('35');
  await app.restart();
  expect(await stored(app, 'TTF')).toEqual({ spot: [], '2026-12-15': [35], '2026-12-16': [36] });
});

test(
  'asks an old hub once how it is dated, and keeps both dates of each spot price',
  { tag: '@electron' },
  async ({ app }) => {
    const body = { market: { curve: {}, currency: 'EUR', unit: 'MWh' }, roll: 'ice' };
    const hubId = (await app.request('documents.put', { kind: 'hub', name: 'Old', body })).result.id;
    const spot = [5, 8, 9, 10, 11, 12, 15, 19, 22, 24].map((day) => ({ date: toIso(dayOf(2027, 3, day)), price: day }));
    await app.request('prices.change', { hubId, spot });
    await app.restart();
    await show(app.page, 'Markets');
    await app.page.getByRole('button', { name: /^Old/ }).click();
    const question = app.page.getByRole('region', { name: 'How the spot prices are dated' });
    await expect(question).toContainText('Most likely, because they have no Saturdays or Sundays');
    await app.expectAccessible();
    await press(question, 'By trade date');
    await expect(question).toBeHidden();

    await app.page.getByRole('tab', { name: 'Terms' }).click();
    await choose(app.page, 'Market', 'TTF');
    await field(app.page, 'Another holiday').fill('2027-03-30');
    await press(app.page, 'Add holiday');
    await app.expectAccessible();
    await app.page.getByRole('tab', { name: 'Spot prices' }).click();
    await field(app.page, 'Trade date').fill('2027-03-25');
    await field(app.page, 'Weekend, for Fri 26 to Tue 30 Mar').fill('30');
    await expect(app.page.getByRole('table', { name: 'Spot prices' })).toContainText(
      '2027-03-252027-03-26 to 2027-03-30Weekend30.0002027-03-242027-03-25Day-ahead24.000',
    );
    await expect
      .poll(async () => (await documents(app)).find(({ id }) => id === hubId).body)
      .toMatchObject({
        marketName: 'ttf',
        spotDated: 'trade',
        holidays: ['2027-03-30'],
      });
  },
);
