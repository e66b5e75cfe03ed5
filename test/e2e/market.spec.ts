import { toIso, dayOf } from '../../core/case/days';
import { fitHistory } from '../../core/calibration/fit';
import { simulatedHistory } from '../support/history';
import { expect, test } from './support';
import { button, field, figureShown, keyFigure, press, show } from './support/forms';

const HISTORY = simulatedHistory({ type: 'ou-vg', k: 12, theta: 0.4, nu: 0.02, sigma: 0.6 }, 6, 1).map(
  ({ date, price }) => ({ date, price: Number(price.toFixed(2)) }),
);

const QUOTES_FILE = [
  'Schlusskurse',
  'Hub;Lieferzeitraum;Preis',
  'TTF;Apr 27;19,00',
  'TTF;Mai 27;n/a',
  'TTF;Sommer 27;20,00',
  'TTF;Winter 27;26,00',
  'PEG;Sommer 27;21,50',
].join('\r\n');

const HISTORY_FILE = [
  'Gastag;Kauf;Index',
  ...HISTORY.map(
    ({ date, price }) => `${date.split('-').reverse().join('.')};99;${price.toFixed(2).replace('.', ',')}`,
  ).reverse(),
].join('\r\n');

function paste(target, text) {
  return target.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

function drop(target, name, text) {
  return target.evaluate(
    (element, [name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, text],
  );
}

test('imports quotes and a history, calibrates, and values a storage on both', async ({ app }) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  await show(page, 'Curves');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Import')]);
  await chooser.setFiles({
    name: 'close.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(`\ufeff${QUOTES_FILE}`, 'utf16le'),
  });
  await expect(button(dialog, 'Save as new curve')).toBeDisabled();
  await dialog.getByRole('button', { name: /^TTF/ }).click();
  await expect(dialog.getByRole('table', { name: '3 quotes read' })).toContainText('Winter 272027-10-012028-03-3126');
  await expect(dialog.getByRole('table', { name: '2 rows skipped' })).toContainText('4No price.TTF | Mai 27 | n/a');
  await app.expectAccessible();
  await press(dialog, 'Save as new curve');
  await expect(field(page, 'Name')).toHaveValue('close, TTF');
  await app.expectAccessible();

  await show(page, 'Models');
  await page.getByRole('tab', { name: 'Calibration' }).click();
  await drop(page.getByText('Calibrate a model to a price history'), 'spot.csv', HISTORY_FILE);
  await dialog.getByRole('button', { name: /^Index/ }).click();
  await press(dialog, 'Calibrate');
  await expect(figureShown(page, 'Mean reversion k')).toHaveText(fitHistory(HISTORY, 'ou-vg').parameters.k.toFixed(2));
  await field(page, 'From').fill('2011-01-01');
  const { parameters, rows } = fitHistory(
    HISTORY.filter(({ date }) => date >= '2011'),
    'ou-vg',
  );
  await expect(figureShown(page, 'Fitted to')).toHaveText(rows.length.toLocaleString('en-US'));
  await expect(figureShown(page, 'Volatility σ')).toHaveText(parameters.sigma.toFixed(3));
  await app.expectAccessible();
  await press(page, 'Save as model');
  await expect(page.getByRole('note', { name: 'Origin' })).toContainText('prices of spot.csv, Index, 2011-01-03 to');

  await show(page, 'Contracts');
  await field(page, 'Valuation date').fill('2027-03-15');
  await press(page, 'New storage');
  await expect(field(page, 'First day')).toHaveValue('2027-04-01');
  await press(page, 'Value');
  // 1,000 a day for 100 days: all April at 19, and 70 days at the price that the summer implies for May to September.
  const intrinsic = 100_000 * 26 - 30_000 * 19 - (70_000 * (183 * 20 - 30 * 19)) / 153;
  await expect(figureShown(page, 'Intrinsic')).toHaveText(Math.round(intrinsic).toLocaleString('en-US'));

  const { result: list } = await app.request('valuations.list', { offset: 0, limit: 1 });
  const { result: stored } = await app.request('valuations.get', { id: list.rows[0].id });
  expect(stored.case.model.factors[0].k).toBeCloseTo(parameters.k, 3);
  const { result: grid } = await app.request('jobs.run', {
    jobId: 'check',
    kind: 'value',
    input: { ...stored.case, engine: { method: 'grid' } },
  });
  expect(grid.extrinsic).toBeGreaterThan(0.1 * intrinsic);
  expect(Math.abs((await keyFigure(page, 'Value'))[0] - grid.value)).toBeLessThan(
    0.01 * grid.value + 3 * stored.standardError,
  );
});

test('edits a curve as a spreadsheet user would', { tag: '@electron' }, async ({ app }) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  await show(page, 'Curves');
  await press(page, 'New curve');
  await expect(page.getByText('No quotes yet')).toBeVisible();
  await app.electron.evaluate(async ({ clipboard, BrowserWindow }) => {
    await clipboard.writeText('01/01/2027\t30\r\n01/02/2027\t31\r\n01/03/2027\t32\r\n');
    BrowserWindow.getAllWindows()[0].webContents.paste();
  });
  await dialog.getByRole('button', { name: /^Day first/ }).click();
  await press(dialog, 'Use these quotes');
  await expect(field(page, 'Period, quote 3')).toHaveValue('Mar 27');

  await paste(field(page, 'Price, quote 2'), '33,5\r\n34,5\r\n');
  await expect(field(page, 'Price, quote 3')).toHaveValue('34.5');
  await press(page, 'Add quote');
  await field(page, 'Period, quote 4').fill('Q5 27');
  await expect(page.getByRole('alert')).toContainText('"Q5 27", which names no delivery period');
  await field(page, 'Period, quote 4').fill('Q1 27');
  await expect(page.getByText(/Q1 27 is quoted at 34.5, .* average 32.6389/)).toBeVisible();

  const days = Array.from({ length: 1500 }, (_, at) => `${toIso(dayOf(2028, 1, 1) + at)}\t${20 + at / 100}`);
  await paste(field(page, 'Period, quote 1'), days.join('\n'));
  await press(dialog, 'Merge into open curve');
  await page.locator('[data-row="0"]').hover();
  await page.mouse.wheel(0, 100_000);
  await expect(field(page, 'Price, quote 1504')).toHaveValue('34.99');
  await press(page, 'Undo');
  await expect(field(page, 'Period, quote 4')).toHaveValue('Q1 27');

  await drop(page.getByRole('heading', { name: 'Quotes' }), 'notes.txt', 'Nothing to see');
  await expect(dialog.getByRole('alert')).toContainText('no rows of prices');
});
