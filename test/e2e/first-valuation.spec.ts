import { expect, test } from './support';
import { expectFastChurnValue, valueButton } from './support/valuation';

test('a new user values the fast-churn example, and finds it in the history after a restart', async ({ app }) => {
  await app.page.getByRole('combobox', { name: 'Contract' }).selectOption({ label: 'Asian call' });
  await app.page.getByRole('combobox', { name: 'Contract' }).selectOption({ label: 'Fast-churn storage' });
  const progress = app.page.waitForFunction(() => document.querySelector('progress')?.value > 0);
  await valueButton(app.page).click();
  await progress;
  const value = await expectFastChurnValue(app.page);

  const histogram = app.page.getByRole('region', { name: 'Cash-flow distribution' }).locator('canvas').first();
  const paintedShare = (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 40).length / (data.length / 4);
  };
  await expect.poll(() => histogram.evaluate(paintedShare)).toBeGreaterThan(0.02);
  await histogram.hover();
  await expect(app.page.locator('.chart-tooltip')).toContainText('%');

  await app.restart();
  await app.page.getByRole('button', { name: 'History' }).click();
  const runs = app.page.getByRole('table', { name: 'Runs' }).locator('tbody tr');
  await expect(runs).toHaveCount(1);
  await expect(runs).toContainText('Fast-churn storage');
  await expect(runs).toContainText(value);
});
