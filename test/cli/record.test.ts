import { expect, test } from 'vitest';
import { ttfDesk } from '../electron/workspace/ttf-desk';
import { runCavern } from '../support/built';

test('a question stops `cavern record` and lists its flags; the answer is remembered, and nothing is recorded twice', async () => {
  const { folder, close } = await ttfDesk();
  close();
  const file = 'test/reference/faults/ledger/lots.csv';
  const record = (...flags) =>
    runCavern('record', 'deals', file, '--contract', 'north', '--data-dir', folder, '--json', ...flags);
  expect(record()).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('--unit lots  (line 2 is 7,440 MWh)'),
  });
  expect(JSON.parse(record('--unit', 'lots').stdout)).toMatchObject({
    flows: [],
    deals: [
      {
        id: 'C270315-1',
        tradeDate: '2027-03-15',
        firstDay: '2027-07-01',
        lastDay: '2027-07-31',
        volume: 7440,
        price: 29.15,
      },
      { firstDay: '2028-01-01', volume: -7440 },
    ],
  });
  expect(JSON.parse(record().stdout).deals).toEqual([]);
});
