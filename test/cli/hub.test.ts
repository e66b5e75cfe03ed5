import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, test } from 'vitest';
import { ROOT, runCavern } from '../support/built';
import { STORE } from '../support/morning';
import { scratchFolder } from '../support/scratch';

test('import stops at a question with the flags that answer it, and remembers the answer', () => {
  const folder = scratchFolder();
  const run = (...args) => runCavern(...args, '--data-dir', join(folder, 'workspace'), '--json');
  const importing = (day, ...flags) => {
    writeFileSync(join(folder, `spot_03${day}.csv`), `Date,Spot p/th\n2027-03-${day},80`);
    return run('import', join(folder, `spot_03${day}.csv`), '--hub', 'uk', ...flags);
  };
  expect(JSON.parse(run('hub', 'UK', '--market', 'nbp').stdout)).toMatchObject({ currency: 'GBp', unit: 'therm' });
  expect(importing(22)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/--spot-dated trade .*\n +--spot-dated delivery/),
  });
  expect(importing(22, '--spot-dated', 'delivery').status).toBe(0);
  expect(JSON.parse(importing(23).stdout).files).toMatchObject([{ spotPrices: 1, spotDated: 'delivery', changed: 1 }]);
});

test('value - answers each line before it gets the next, a bad one too', async () => {
  const child = spawn(process.execPath, [
    join(ROOT, 'cli/cavern.cjs'),
    'value',
    '-',
    '--json',
    '--method',
    'intrinsic',
  ]);
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const answerTo = async (line) => {
    child.stdin.write(`${line}\r\n`);
    return JSON.parse((await answers.next()).value);
  };
  const quotes = [
    { period: 'Mar-Apr 27', price: 30 },
    { period: 'May 27', price: 32 },
  ];
  const line = JSON.stringify({ ...STORE, market: { curve: { quotes } } });
  expect((await answerTo(`\ufeff${line}`)).value).toBeCloseTo(2 * 100_000, 6);
  expect(await answerTo('\n{"format": 1')).toEqual({ line: 3, error: expect.stringContaining('Line 3') });
  expect((await answerTo(line.replace('32', '33'))).value).toBeCloseTo(3 * 100_000, 6);
  child.stdin.end();
  expect(await once(child, 'close')).toEqual([2, null]);
});
