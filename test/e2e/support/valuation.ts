import { expect, type Page } from '@playwright/test';

/** The independently computed value of examples/fast-churn.json. */
const FAST_CHURN = 2.8153;

export function valueButton(page: Page) {
  return page.getByRole('region', { name: 'Inputs' }).getByRole('button', { name: /^Value/ });
}

/** Waits for the headline, and returns its value as shown. A fitted policy may fall short of the best by 1%. */
export async function expectFastChurnValue(page: Page) {
  const headline = page.getByRole('group', { name: 'Value', exact: true });
  await expect(headline).toContainText('standard error', { timeout: 40_000 });
  const [shown, error] = (await headline.innerText()).match(/\d+\.\d+/g) ?? [];
  expect(Number(error)).toBeLessThan(0.005 * FAST_CHURN);
  expect(Number(shown)).toBeGreaterThan(0.99 * FAST_CHURN - 3 * Number(error));
  expect(Number(shown)).toBeLessThan(FAST_CHURN + 3 * Number(error));
  return shown;
}
