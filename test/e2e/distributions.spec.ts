import expected from '../reference/expected.json';
import { expect, test } from './support';
import { choose, field, press, show, tableRow } from './support/forms';

const QUANTILES = 'Quantiles';
const MOMENTS = 'Moments';

test('the price distribution on a day matches the reference, and follows the model as it is edited @electron', async ({
  app: { page },
}) => {
  const [law] = expected['seasonal-full-terms'].law;
  await choose(page, 'Contract', 'Seasonal storage');
  await show(page, 'Models');
  const density = page.getByRole('region', { name: /^Density on/ });
  await expect(density.locator('canvas')).toBeVisible();

  const firstShown = await field(page, 'Day').inputValue();
  const fan = page.getByRole('region', { name: 'Price fan' }).locator('canvas');
  const { width, height } = await fan.boundingBox();
  await fan.click({ position: { x: 0.8 * width, y: height / 2 } });
  await expect(field(page, 'Day')).not.toHaveValue(firstShown);
  await expect(density).toHaveAccessibleName(`Density on ${await field(page, 'Day').inputValue()}`);

  await field(page, 'Day').fill(law.date);
  await field(page, 'Chance of passing').fill(String(law.quantiles['0.95']).replace('.', ','));
  await expect(density).toHaveAccessibleName(`Density on ${law.date}`);
  expect((await tableRow(page, 'Chance of passing', 'Above'))[0]).toBeCloseTo(5, 1);
  for (const [probability, price] of Object.entries(law.quantiles)) {
    const [analytic] = await tableRow(page, QUANTILES, `${Math.round(100 * Number(probability))}%`);
    expect(Math.abs(analytic / price - 1)).toBeLessThan(0.001);
  }
  expect((await tableRow(page, MOMENTS, 'Variance'))[0]).toBeCloseTo(law.variance, 5);
  expect((await tableRow(page, MOMENTS, 'Kurtosis'))[0]).toBeCloseTo(law.kurtosis, 3);
  await press(page, 'Log scale');

  await field(page, 'Tail weight ν').fill('5');
  await expect(field(page, 'Tail weight ν')).toHaveAccessibleDescription(/gives no finite price/);
  await expect(page.getByRole('table')).toHaveCount(0);

  // A Gaussian factor, long after its half-life, has variance σ² / 2k and kurtosis 3.
  await choose(page, 'Type', 'Gaussian: no jumps');
  await expect.poll(async () => (await tableRow(page, MOMENTS, 'Kurtosis'))[0]).toBe(3);
  expect((await tableRow(page, MOMENTS, 'Variance'))[0]).toBeCloseTo(0.9 ** 2 / (2 * 12), 5);
});
