import { expect, type Page } from '@playwright/test';
import { button, figureGroup, figureShown, keyFigure } from './forms';

/** The independently computed value of examples/fast-churn.json. */
const FAST_CHURN = 2.8153;

export function valueButton(page: Page) {
  return button(page.getByRole('region', { name: 'Inputs' }), 'Value');
}

/** Waits for the headline, and returns its value as shown. A fitted policy may fall short of the best by 1%. */
export async function expectFastChurnValue(page: Page) {
  await expect(figureGroup(page, 'Value')).toContainText('standard error', { timeout: 40_000 });
  const [amount, error] = await keyFigure(page, 'Value');
  expect(error).toBeLessThan(0.005 * FAST_CHURN);
  expect(amount).toBeGreaterThan(0.99 * FAST_CHURN - 3 * error);
  expect(amount).toBeLessThan(FAST_CHURN + 3 * error);
  return figureShown(page, 'Value').innerText();
}
