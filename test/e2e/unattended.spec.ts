import { read, utils } from '@e965/xlsx';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCavern } from '../support/built';
import { CURVES, STORE } from '../support/morning';
import { expect, test } from './support';
import { keyFigure, numbersIn, show } from './support/forms';

test('the app shows the figures of a book that the commands alone have run', { tag: '@electron' }, async ({ app }) => {
  await app.stop();
  rmSync(app.dataDir, { recursive: true });
  const path = (name: string) => join(app.folder, name);
  for (const [name, text] of Object.entries({ ...CURVES, 'store.json': JSON.stringify(STORE) }))
    writeFileSync(path(name), text);
  const command = (...args: string[]) => runCavern(...args, '--data-dir', app.dataDir, '--json');
  const run = (...args: string[]) => {
    const { status, stdout, stderr } = command(...args);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };

  const [thursday, friday] = Object.keys(CURVES).map(path);
  run('hub', 'TTF', '--market', 'ttf', '--interest-rate', '3%');
  run('import', thursday, '--hub', 'TTF');
  run('hold', path('store.json'), '--hub', 'TTF');
  run('close');
  run('import', friday, '--hub', 'TTF');
  const [{ profit, total, nominations }] = run('close', '--export', path('book.xlsx')).contracts;
  expect(nominations.map(({ date, price }) => `${date} ${price}`)).toEqual([
    '2027-03-20 27',
    '2027-03-21 27',
    '2027-03-22 28.5',
  ]);
  // The spread from spring to May widened by about 2, on 100,000 MWh.
  expect(profit.prices).toBeGreaterThan(100_000);
  const { Sheets } = read(readFileSync(path('book.xlsx')));
  const cells = Object.values(Sheets).flatMap((sheet) => utils.sheet_to_json(sheet, { header: 1 }).flat());
  for (const figure of [profit.total, total]) expect(cells).toContainEqual(expect.closeTo(figure, 1));

  await app.start();
  await show(app.page, 'Book');
  await expect.poll(async () => (await keyFigure(app.page, 'P&L in EUR'))[0]).toBe(Math.round(profit.total));
  expect(numbersIn(await app.page.getByLabel('P&L to date in EUR').innerText()).at(-1)).toBe(Math.round(total));
  expect(command('import', friday, '--hub', 'TTF')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has the workspace'),
  });
});
