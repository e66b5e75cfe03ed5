import Database from 'better-sqlite3';
import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/built';
import { expect, test } from './support';
import { choose, field, keyFigure, press, show, tableRow, value } from './support/forms';

test(
  'a run outlives its contract, re-runs to the same number, and compares with another',
  { tag: '@electron' },
  async ({ app }) => {
    const { page } = app;
    await show(page, 'History');
    await expect(page.getByText('No runs yet')).toBeVisible();
    await press(page, 'Value a contract');
    const first = await value(page);

    await show(page, 'Contracts');
    for (const [label, doubled] of [
      ['Capacity', '40'],
      ['Injection rate', '2'],
      ['Withdrawal rate', '2'],
    ])
      await field(page, label).fill(doubled);
    await show(page, 'Valuation');
    await value(page);
    await show(page, 'Contracts');
    await press(page, 'Delete');

    await show(page, 'History');
    const runs = page.getByRole('table', { name: 'Runs' }).locator('tbody tr');
    await expect(runs).toHaveCount(2);
    await expect(
      page.getByRole('region', { name: 'Value over time: Fast-churn storage' }).locator('canvas'),
    ).toBeVisible();
    await app.expectAccessible();

    await page.getByTitle('Open run 1', { exact: true }).click();
    await expect(page.getByRole('region', { name: 'Stock', exact: true }).locator('canvas')).toBeVisible();
    expect((await keyFigure(page, 'Value'))[0]).toBe(first.amount);
    await page.getByRole('tab', { name: 'Inputs' }).click();
    expect(await tableRow(page, 'Terms', 'Capacity')).toEqual([20]);
    await press(page, 'Re-run');
    await expect(
      page.getByText(`kept as run 3, gives ${first.amount.toFixed(4)} EUR: the same to the last digit`),
    ).toBeVisible();
    await app.expectAccessible();

    await press(page, '← All runs');
    await expect(runs).toHaveCount(3);
    for (const id of [1, 2]) await page.getByRole('checkbox', { name: `Compare run ${id}` }).check();
    await press(page, 'Compare');
    expect(await tableRow(page, 'Inputs that differ', 'Capacity')).toEqual([20, 40]);
    // Twice the volumes are worth twice as much, so the terms add the whole independently computed value.
    const [terms] = await tableRow(page, 'Causes', 'Terms');
    const [noise] = await tableRow(page, 'Causes', 'Method and noise');
    expect(Math.abs(terms / 2.8153 - 1)).toBeLessThan(0.001);
    expect(terms + noise).toBeCloseTo((await keyFigure(page, 'Change'))[0], 3);
    await app.expectAccessible();

    await press(page, '← All runs');
    await press(page, 'Delete run 3');
    await expect(runs).toHaveCount(2);
    await page.getByRole('button', { name: 'Undo' }).last().click();
    await expect(runs).toHaveCount(3);
  },
);

test('ten thousand runs are paged, searched and filtered', { tag: '@electron' }, async ({ app }) => {
  await choose(app.page, 'Method', 'Intrinsic');
  await value(app.page);
  await app.stop();
  const database = new Database(
    join(
      app.dataDir,
      readdirSync(app.dataDir).find((name) => /\.(sqlite|db)$/.test(name)),
    ),
  );
  database.exec(`
    WITH RECURSIVE days(n, day) AS (SELECT 2, '2000-01-01' UNION ALL SELECT n + 1, date(day, '+1 day') FROM days WHERE n < 10000)
    INSERT INTO valuations (contract_id, method, valuation_date, search_text, summary)
    SELECT contract_id, method, day, search_text || ' copy' || n, json_set(summary, '$.valuationDate', day, '$.value', n)
    FROM days, valuations WHERE id = 1`);
  database.close();
  await app.start();

  const { page } = app;
  const runs = page.getByRole('table', { name: 'Runs' }).locator('tbody tr');
  await show(page, 'History');
  await expect(page.getByText('1–100 of 10,000')).toBeVisible();
  await expect(runs).toHaveCount(100);
  await press(page, 'Oldest');
  await expect(runs.last().getByRole('checkbox')).toHaveAccessibleName('Compare run 1');
  await field(page, 'Search').fill('CHURN copy7777');
  await expect(runs).toHaveText([/7,777\.00/]);
  await press(page, 'Clear');
  await field(page, 'Valuation date from').fill('2000-02-01');
  await field(page, 'Valuation date to').fill('2000-02-29');
  await expect(runs).toHaveCount(29);
  await choose(page, 'Method', 'Grid');
  await expect(page.getByText('No run matches')).toBeVisible();
});

test(
  'every run of a workspace of format 1 opens and re-runs, and two compare',
  { tag: '@electron' },
  async ({ app }) => {
    await app.stop();
    copyFileSync(join(ROOT, 'test/electron/workspace/fixtures/format-1-in-use.db'), join(app.dataDir, 'cavern.db'));
    await app.start();
    const { page } = app;
    const { rows } = (await app.request('valuations.list', { offset: 0, limit: 9 })).result;
    await show(page, 'History');
    for (const { id, value } of rows) {
      await page.getByTitle(`Open run ${id}`, { exact: true }).click();
      expect((await keyFigure(page, 'Value'))[0] / value).toBeCloseTo(1, 3);
      for (const tab of await page.getByRole('tablist').last().getByRole('tab').all()) await tab.click();
      await page.getByRole('tab', { name: 'Inputs' }).click();
      await press(page, 'Re-run');
      await expect(page.getByText('The re-run, kept as run')).toBeVisible();
      await press(page, '← All runs');
    }
    for (const id of [rows[0].id, rows[0].id + 1]) await page.getByLabel(`Compare run ${id}`, { exact: true }).check();
    await press(page, 'Compare');
    await expect(page.getByText('The two runs have the same inputs')).toBeVisible();
    await expect(page.getByRole('table', { name: 'Causes' })).toBeVisible();
  },
);
