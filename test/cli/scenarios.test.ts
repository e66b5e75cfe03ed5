import { expect, test } from 'vitest';
import { runCavern } from '../support/built';

const FILE = 'examples/scenarios/winter-bid.json';

test('the shipped scenario file gives a table, with remarks on what it could not do', () => {
  const { status, stdout } = runCavern(
    'value',
    'examples/seasonal-full-terms.json',
    '--scenarios',
    FILE,
    '--method',
    'intrinsic',
  );
  expect(status).toBe(0);
  // The independently computed intrinsic value, which no volatility moves.
  expect(stdout).toMatch(/^Base +6,745,680 +0 /m);
  expect(stdout).toMatch(/^Volatility \+40% +6,745,680 +0 /m);
  expect(stdout).toContain('No volatility was found that gives 11,000,000');
});

test('a file that is no scenario file is bad input, named in one message', () => {
  const { status, stdout, stderr } = runCavern(
    'value',
    'examples/fast-churn.json',
    '--scenarios',
    'examples/fast-churn.json',
  );
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^examples\/fast-churn.json: name is not a known key\..*\n$/);
});
