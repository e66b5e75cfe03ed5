import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import fastChurn from '../../examples/fast-churn.json';
import { HELD, openForTest } from '../electron/workspace/support';
import { ROOT, runCavern } from '../support/built';
import { scratchFolder } from '../support/scratch';

function book(folder, ...flags) {
  const { status, stdout, stderr } = runCavern('book', '--data-dir', folder, '--threads', '1', ...flags);
  return { status, stdout, stderr, ...(flags.includes('--json') && JSON.parse(stdout)) };
}

test('a workspace of format 1 is valued and left as it was, and a bad contract stops no other', () => {
  const folder = scratchFolder();
  const fixture = join(ROOT, 'test/electron/workspace/fixtures/format-1-in-use.db');
  copyFileSync(fixture, join(folder, 'cavern.db'));
  const { status, contracts, warnings } = book(folder, '--json');
  const named = (wanted) => contracts.find(({ name }) => name === wanted);

  expect(named('Chosen on screen')).toEqual({
    name: 'Chosen on screen',
    hub: 'Henry Hub',
    status: 'bid',
    valuationDate: '2027-03-01',
    currency: 'USD',
    // As release 6a67878 valued it.
    value: expect.closeTo(825.6916817840081, 6),
    standardError: 0,
  });
  expect(named('On a deleted curve')).toMatchObject({ value: null, problem: expect.stringContaining('deleted') });
  expect(warnings).toContainEqual(expect.stringMatching(/^On a deleted curve: Not valued/));
  expect(status).toBe(2);
  expect(readdirSync(folder)).toEqual(['cavern.db']);
  expect(readFileSync(join(folder, 'cavern.db')).equals(readFileSync(fixture))).toBe(true);
});

test('an open workspace is read, on the latest trade date or a given one, and a held stock follows its ledger', async () => {
  const { ask, folder } = await openForTest();
  for (const { id, kind } of await ask('documents.all')) if (kind === 'contract') await ask('documents.delete', { id });
  await ask('documents.put', {
    ...HELD,
    body: { ...HELD.body, valuationDate: '2027-01-01', engine: { method: 'intrinsic' } },
  });
  const dearer = [{ ...fastChurn.market.curve.quotes[0], price: 17 }];
  await ask('prices.change', { hubId: 1, curves: [{ tradeDate: '2027-01-04', quotes: dearer }] });

  // On a flat curve with no costs, the one unit in store is all the value.
  const latest = book(folder, '--json');
  expect(latest).toMatchObject({
    status: 0,
    contracts: [
      {
        status: 'held',
        valuationDate: '2027-01-04',
        value: expect.closeTo(17),
        position: { total: expect.closeTo(17 - 15.5) },
      },
    ],
  });
  expect(latest.warnings.join()).toMatch(/interest rate has never been set/);
  expect(latest.warnings.filter((warning) => warning.includes('2027-01-03'))).toHaveLength(1);
  const earlier = book(folder, '--date', '2027-01-02');
  expect(earlier.stdout).toMatch(
    /Held +Flat 15, 2027 +held +2027-01-02 +15\.000 +0\.000 +15\.000 +-0\.500 +EUR\n\nHeld in EUR: position value 15\.000/,
  );
  expect(earlier.stderr).toContain('The curve is that of 2027-01-01');
});

test('no workspace, a damaged one and a bad date each get one line, and nothing is made', () => {
  const folder = scratchFolder();
  const missing = join(folder, 'missing');
  expect(book(missing)).toMatchObject({ status: 2, stderr: expect.stringMatching(/^There is no workspace in .*\n$/) });
  expect(existsSync(missing)).toBe(false);
  writeFileSync(join(folder, 'cavern.db'), 'Not a database. '.repeat(100));
  expect(book(folder).stderr).toBe(`${join(folder, 'cavern.db')} is damaged. Restore an earlier backup.\n`);
  expect(book(folder, '--date', '2027-02-30').stderr).toMatch(/^--date is "2027-02-30", but must be a calendar day/);
  expect(readdirSync(folder)).toEqual(['cavern.db']);
});
