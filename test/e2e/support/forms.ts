import { expect, type Locator, type Page } from '@playwright/test';

export function show(page: Page, screen: string) {
  return page.getByRole('navigation').getByRole('button', { name: screen }).click();
}

export function field(scope: Page | Locator, label: string) {
  return scope.getByRole('textbox', { name: label, exact: true });
}

export function choose(scope: Page | Locator, label: string, option: string) {
  return scope.getByRole('combobox', { name: label, exact: true }).selectOption({ label: option });
}

export function button(scope: Page | Locator, name: string) {
  return scope.getByRole('button', { name, exact: true });
}

export function press(scope: Page | Locator, name: string) {
  return button(scope, name).click();
}

/** The numbers in a text as the app writes them. */
export function numbersIn(text: string) {
  return (text.match(/−?\d[\d,]*(\.\d+)?/g) ?? []).map((number) =>
    Number(number.replace('−', '-').replaceAll(',', '')),
  );
}

export function figureGroup(page: Page, label: string) {
  return page.getByRole('group', { name: label, exact: true });
}

export function figureShown(page: Page, label: string) {
  return figureGroup(page, label).locator('strong');
}

/** A headline figure, then any numbers in the line under it. */
export async function keyFigure(page: Page, label: string) {
  return numbersIn(await figureGroup(page, label).innerText());
}

/** The numbers in the row of a table whose first cell is `label`. */
export async function tableRow(page: Page, table: string, label: string) {
  const cell = page.getByRole('cell', { name: label, exact: true });
  const text = await page.getByRole('table', { name: table }).getByRole('row').filter({ has: cell }).innerText();
  return numbersIn(text.replace(label, ''));
}

/** Presses Value and waits for a result that matches the inputs. Returns the value and its standard error. */
export async function value(page: Page) {
  await press(page, 'Value');
  await expect(page.locator('[aria-label=Headline]:not(.stale)')).toBeVisible();
  const [amount, standardError = 0] = await keyFigure(page, 'Value');
  return { amount, standardError };
}
