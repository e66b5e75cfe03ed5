import { expect, test } from './support';
import { choose, field, press, show, value } from './support/forms';

const SCREENS = ['Book', 'Valuation', 'Contracts', 'Markets', 'Models', 'What-if', 'History'];

test('every screen is accessible in both themes and fits a small window @electron', async ({ app }) => {
  const { page } = app;
  test.slow();
  await app.resize(1280, 720);
  await choose(page, 'Contract', 'Seasonal storage');
  await choose(page, 'Method', 'Intrinsic');
  await value(page);
  for (const screen of SCREENS) {
    await show(page, screen);
    await expect(page.locator('main canvas, main table, main .empty').first()).toBeVisible();
    for (const theme of ['light', 'dark']) {
      await app.menu(`theme:${theme}`);
      await expect(page.locator('html')).toHaveAttribute('data-theme', theme);
      // A theme changes only colours.
      await app.expectAccessible(theme === 'dark' ? 'color-contrast' : undefined);
    }
    expect(await page.getByRole('main').evaluate((main) => main.scrollWidth - main.clientWidth), screen).toBe(0);
  }

  await app.restart();
  await expect(app.page.getByRole('heading', { level: 1 })).toHaveText('History');
  await expect(app.page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('markup in a name or a unit stays text, in tooltips too @electron', async ({ app }) => {
  const { page } = app;
  const markup = '<img src=x onerror=alert(1)>';
  await show(page, 'Markets');
  await page.getByRole('tab', { name: 'Terms' }).click();
  await field(page, 'Unit').fill(markup);
  await page.keyboard.press('ControlOrMeta+2');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Contracts');
  await press(page, `Accept EUR and ${markup}`);
  await field(page, 'Name').fill(markup);
  await expect(page.getByRole('listitem').first()).toContainText(markup);
  await page.getByRole('region', { name: 'Feasible inventory' }).locator('canvas').hover();
  await expect(page.locator('.chart-tooltip')).toContainText(`20 ${markup}`);
  await expect(page.locator('main img')).toHaveCount(0);
});
