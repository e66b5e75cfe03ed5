import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import fastChurn from '../../examples/fast-churn.json';
import { ROOT, runCavern } from '../support/built';
import { scratchFolder } from '../support/scratch';

const FAST_CHURN = 'examples/fast-churn.json';
const SEASONAL = 'examples/seasonal-full-terms.json';

function caseFile(content, name = 'case.json') {
  const file = join(scratchFolder(), name);
  writeFileSync(file, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return file;
}

function json(...args) {
  const { status, stdout, stderr } = runCavern(...args, '--json');
  expect(status, stderr).toBe(0);
  return stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

function expectRefusal(args, message) {
  const { status, stdout, stderr } = runCavern(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringMatching(message)]);
}

describe('value', () => {
  test('--json gives a line for each case, with the promised keys', () => {
    const [storage, asian] = json('value', FAST_CHURN, 'examples/asian-two-factor.json', '--paths', '2,000');
    const number = expect.any(Number);
    const quantiles = Object.fromEntries(['0.01', '0.05', '0.5', '0.95', '0.99'].map((key) => [key, number]));
    const common = {
      value: number,
      standardError: number,
      seconds: number,
      warnings: expect.any(Array),
      cashFlow: { quantiles },
    };
    expect(storage).toMatchObject({ ...common, method: 'lsmc', paths: 2000, intrinsic: number, extrinsic: number });
    expect(storage.months[3]).toMatchObject({ month: '2027-04', delta: number, injected: number, withdrawn: number });
    expect(asian).toMatchObject(common);
    expect(Math.abs(asian.value - 1.2326)).toBeLessThan(4 * asian.standardError);
  });

  test('flags override the case, and the threads do not change the value', () => {
    const file = caseFile({ ...fastChurn, engine: { method: 'grid', paths: 300, seed: 5, inventoryLevels: 41 } });
    const flags = ['--method', 'lsmc', '--seed', '0', '--levels', '21'];
    const [one] = json('value', file, ...flags, '--threads', '1');
    expect(one).toMatchObject({ method: 'lsmc', paths: 300, seed: 0, inventoryLevels: 21 });
    expect(json('value', file, ...flags, '--threads', '3')[0].value).toBe(one.value);
  });

  test('the table shows the value that the JSON holds, and the months', () => {
    const args = ['value', SEASONAL, '--method', 'intrinsic'];
    const { stdout } = runCavern(...args);
    expect(stdout).toMatch(
      new RegExp(`Value \\(EUR\\) +${Math.round(json(...args)[0].value).toLocaleString('en-US')}\n`),
    );
    expect(stdout.match(/^202[78]-\d\d /gm)).toHaveLength(12);
  });

  test('a case reads the same as Windows editors save it', () => {
    const text = JSON.stringify({ ...fastChurn, name: 'Étrez' }, null, 2).replaceAll('\n', '\r\n');
    const wide = () => Buffer.from(`\ufeff${text}`, 'utf16le');
    const files = [`\ufeff${text}`, wide(), wide().swap16(), Buffer.from(text, 'latin1')].map((bytes) =>
      caseFile(bytes),
    );
    expect(json('value', ...files, '--method', 'intrinsic').map(({ name }) => name)).toEqual(Array(4).fill('Étrez'));
  });

  test('a bad case does not keep the next from being valued', () => {
    const { status, stdout, stderr } = runCavern(
      'value',
      'missing.json',
      FAST_CHURN,
      '--method',
      'intrinsic',
      '--json',
    );
    expect({ status, stderr }).toEqual({ status: 2, stderr: 'missing.json: There is no such file.\n' });
    expect(JSON.parse(stdout).name).toBe(fastChurn.name);
  });

  test.each([
    ['a syntax error', '{\n"format": 1,,\n}', /case\.json: Line 2, column 13/],
    ['a misspelt key', { ...fastChurn, contract: { ...fastChurn.contract, capacty: 1 } }, /Did you mean "capacity"/],
    ['a short curve', { ...fastChurn, contract: { ...fastChurn.contract, lastDay: '2028-01-05' } }, /2027-12-28/],
    ['no finite price', { ...fastChurn, model: { factors: [{ type: 'vg', theta: 3, nu: 1, sigma: 1 }] } }, /finite/],
  ])('a case with %s gets one line and status 2', (_, content, message) => {
    expectRefusal(['value', caseFile(content)], message);
  });

  test('a file past the size limit is refused unread', () => {
    const file = caseFile('{}');
    truncateSync(file, 130_000_000);
    expectRefusal(['value', file], /130 MB, and the limit is 100 MB/);
  });
});

describe('prices', () => {
  test('the analytic law has the forward as its mean, and the table shows its quantiles', () => {
    const args = ['prices', FAST_CHURN, '--date', '2027-07-01', '--paths', '5000', '--seed', '3'];
    const [{ analytic, simulated, ...rest }] = json(...args);
    expect(rest).toMatchObject({ date: '2027-07-01', forward: 15, drift: expect.any(Number), paths: 5000 });
    expect(analytic.spotMean).toBeCloseTo(15, 9);
    expect(Math.abs(simulated.mean - analytic.mean)).toBeLessThan(4 * Math.sqrt(analytic.variance / 5000));
    const figures = [analytic, simulated].map(({ quantiles }) => quantiles['0.99'].toFixed(3));
    expect(runCavern(...args).stdout).toMatch(new RegExp(`99% quantile +${figures.join(' +')}`));
  });
});

test.each([
  [['valeu', FAST_CHURN], /"valeu" is not a command/],
  [['value'], /CASE/],
  [['value', 'examples'], /folder, not a file/],
  [['value', FAST_CHURN, '--paths', '1e12'], /--paths.*from 2 to 4,000,000/],
  [['value', FAST_CHURN, '--seed', '1.5'], /--seed.*whole number/],
  [['value', FAST_CHURN, '--threads', '0'], /--threads.*from 1 to 64/],
  [['value', FAST_CHURN, '--method', 'tree'], /--method is "tree", but must be "lsmc" or/],
  [['value', FAST_CHURN, '--frobnicate'], /unknown option/],
  [['prices', FAST_CHURN], /--date/],
  [['prices', FAST_CHURN, '--date', '2027-02-30'], /--date is "2027-02-30"/],
  [['prices', FAST_CHURN, '--date', '2026-12-31'], /2026-12-31/],
])('cavern %j gets one line and status 2', expectRefusal);

test('the published JSON Schema is current (npm run schema rewrites it) and admits every example', () => {
  const published = JSON.parse(readFileSync(join(ROOT, 'docs/case.schema.json'), 'utf8'));
  expect(JSON.parse(runCavern('schema').stdout)).toEqual(published);
  const schema = z.fromJSONSchema(published);
  const examples = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.json'));
  const cases = examples.map((name) => JSON.parse(readFileSync(join(ROOT, 'examples', name), 'utf8')));
  for (const example of cases.filter((one) => 'contract' in one))
    expect(schema.safeParse(example).error).toBeUndefined();
  expect(schema.safeParse({ ...fastChurn, extra: 1 }).success).toBe(false);
});
