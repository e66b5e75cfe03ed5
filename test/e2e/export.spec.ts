import { read, utils } from '@e965/xlsx';
import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { expect, test, type App } from './support';
import { valueOnCommandLine } from './support/command-line';
import { press, show, value } from './support/forms';

const NAME = '=SUM(A1) <img src=x onerror=alert(1)>';
const seasonal = JSON.parse(readFileSync('examples/seasonal-full-terms.json', 'utf8'));

async function importCase(app: App, content: object) {
  const ask = () => (app.host === 'electron' ? app.menu('import-case') : app.page.keyboard.press('ControlOrMeta+o'));
  await expect(app.page.getByRole('region', { name: 'Inputs' })).toBeVisible();
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), ask()]);
  await chooser.setFiles({
    name: 'bid.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify(content)),
  });
}

async function exportAs(page: Page, item: string) {
  await press(page, 'Export');
  await page.getByRole('menuitem', { name: item }).click();
}

test('a case comes in, and goes out as a case file and a workbook with the same number', async ({ app }) => {
  const { page } = app;
  await importCase(app, { ...seasonal, contract: { ...seasonal.contract, capacty: 1 } });
  await expect(
    page.getByText('bid.json was not imported. contract.capacty is not a known key. Did you mean "capacity"?'),
  ).toBeVisible();
  await importCase(app, { ...seasonal, name: NAME, engine: { paths: 1000, seed: 7 } });
  await expect(page.getByRole('heading', { name: NAME })).toBeVisible();
  const { amount } = await value(page);

  const caseFile = await app.savedFile(() => exportAs(page, 'Case file'));
  const printed = valueOnCommandLine(caseFile.path);
  expect(printed).toMatchObject({ name: NAME, paths: 1000, seed: 7 });
  expect(Math.round(printed.value)).toBe(amount);

  await show(page, 'History');
  await page.getByTitle('Open run 1').click();
  const workbook = await app.savedFile(() => exportAs(page, 'Excel workbook'));
  expect(workbook.name).toBe('SUM(A1) img src x onerror alert(1) 2027-03-15.xlsx');
  const summary = Object.fromEntries(
    utils.sheet_to_json<[string, unknown]>(read(workbook.bytes).Sheets.Summary, { header: 1 }),
  );
  expect(summary).toMatchObject({ Contract: NAME, Value: printed.value, 'Standard error': printed.standardError });
});

test('the report is one page, however long the contract', { tag: '@electron' }, async ({ app }) => {
  const { page } = app;
  const years = [2028, 2029, 2030];
  await importCase(app, {
    ...seasonal,
    name: NAME.repeat(5),
    market: {
      curve: {
        quotes: [...seasonal.market.curve.quotes, ...years.map((year) => ({ period: `Cal ${year}`, price: 35 }))],
      },
    },
    contract: {
      ...seasonal.contract,
      lastDay: '2030-03-31',
      availability: Array.from({ length: 28 }, (_, day) => ({
        firstDay: '2029-02-01',
        lastDay: `2029-02-${String(day + 1).padStart(2, '0')}`,
        injection: 0.5,
      })),
    },
    engine: { paths: 200 },
  });
  await expect(page.getByRole('heading', { name: NAME })).toBeVisible();
  await app.menu('print-report');
  await expect(page.getByText('There is no result to export yet')).toBeVisible();
  const { amount } = await value(page);

  await app.menu('print-report');
  const report = page.getByRole('dialog', { name: 'Report' });
  await expect(report.getByRole('heading', { name: NAME })).toBeVisible();
  await expect(report.locator('img')).toHaveCount(4);
  await expect(report.getByRole('group', { name: 'Value', exact: true })).toContainText(amount.toLocaleString('en-US'));
  await expect(report).toContainText('The Excel workbook has 22 more months');
  expect(await report.locator('article').evaluate((sheet) => sheet.scrollHeight - sheet.clientHeight)).toBe(0);
  await app.expectAccessible();
  for (const pageSize of ['A4', 'Letter']) {
    const pdf = await app.electron.evaluate(
      async ({ BrowserWindow }, pageSize) =>
        (await BrowserWindow.getAllWindows()[0].webContents.printToPDF({ pageSize })).toString('latin1'),
      pageSize,
    );
    expect(pdf.match(/\/Type\s*\/Page\b/g)).toHaveLength(1);
    expect(pdf).toContain('/Image');
  }
  await page.keyboard.press('Escape');
  await expect(report).toBeHidden();
});
