import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fitHistory } from '../../core/calibration/fit';
import fastChurn from '../../examples/fast-churn.json';
import { runCavern } from '../support/built';
import { simulatedHistory } from '../support/history';
import { scratchFolder } from '../support/scratch';

const QUOTES =
  'Hub,Month,Bid,Ask\nTTF,01/01/2027,10,11\nTTF,01/02/2027,14,15\nTTF,01/03/2027,n/a,13\nNBP,01/01/2027,80,81\n';

function written(name, content, folder = scratchFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function refusal(...args) {
  const { status, stdout, stderr } = runCavern(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  return stderr;
}

test('curve names each flag that it needs, and then builds the days', () => {
  const args = ['curve', written('quotes.csv', QUOTES)];
  for (const [flag, value] of [
    ['--column', 'Bid'],
    ['--filter', 'Hub=TTF'],
    ['--date-order', 'dmy'],
  ]) {
    expect(refusal(...args)).toContain(`${flag} ${value}`);
    args.push(flag, value);
  }
  const { days, warnings } = JSON.parse(runCavern(...args, '--json').stdout);
  expect([days.length, days[0], days[58]]).toEqual([
    59,
    { date: '2027-01-01', price: 10 },
    { date: '2027-02-28', price: 14 },
  ]);
  expect(warnings.join()).toMatch(/Skipped row 4 .*No price/);
  expect(runCavern(...args).stdout).toContain('2027-02-01  2027-02-28  14.0000');
});

test('a case takes its curve from a file beside it, and is told which key settles a question', () => {
  const folder = scratchFolder();
  written('quotes.csv', QUOTES, folder);
  const contract = {
    type: 'storage',
    firstDay: '2027-01-01',
    lastDay: '2027-02-28',
    capacity: 10,
    injectionRate: 1,
    withdrawalRate: 1,
  };
  const caseWith = (curve) =>
    written('case.json', JSON.stringify({ ...fastChurn, market: { curve }, contract }), folder);
  const curve = { file: 'quotes.csv', column: 'Bid', filter: { Hub: 'TTF' } };
  expect(refusal('value', caseWith(curve))).toContain('"dateOrder": "dmy"');
  expect(refusal('value', caseWith({ file: 'gone.csv' }))).toContain(
    'market.curve.file "gone.csv": There is no such file.',
  );
  const { stdout } = runCavern('value', caseWith({ ...curve, dateOrder: 'dmy' }), '--method', 'intrinsic', '--json');
  expect(JSON.parse(stdout).value).toBeCloseTo(10 * (14 - 10), 6);
  expect(JSON.parse(stdout).warnings.join()).toMatch(/quotes.csv: Skipped row 4 .*No price/);
});

test('calibrate fits the window that it is given', () => {
  const rows = simulatedHistory({ type: 'gaussian', k: 15, sigma: 0.5 }, 3, 1);
  const file = written(
    'spot.csv',
    ['Date,Price', '2009-12-31,-1', ...rows.map(({ date, price }) => `${date},${price}`)].join('\n'),
  );
  expect(refusal('calibrate', file)).toMatch(/-1 on 2009-12-31.*--skip-non-positive/);
  expect(refusal('calibrate', file, '--from', '2011')).toContain('--from is "2011"');

  const { data, model } = JSON.parse(
    runCavern('calibrate', file, '--from', '2010-01-01', '--fit', 'gaussian', '--json').stdout,
  );
  const { k, sigma } = fitHistory(rows, 'gaussian').parameters;
  expect(data).toEqual({
    rows: rows.length,
    firstDay: rows[0].date,
    lastDay: rows.at(-1).date,
    firstPrice: rows[0].price,
    lastPrice: rows.at(-1).price,
  });
  expect(model.factors).toEqual([{ type: 'gaussian', k, sigma }]);
});

test('calibrate takes day-ahead and Weekend names as one series', () => {
  const { stdout } = runCavern('calibrate', 'test/core/market/faults/weekend-names.csv', '--fit', 'gaussian', '--json');
  expect(JSON.parse(stdout).data.rows).toBe(69);
});

const ROLLING = 'Date,M+1 (p/th),M+2 (p/th)\n2026-12-29,80,90\n2026-12-30,81,91\n';

test('curve reads one trade date of rolling columns, and asks for the rule only where it matters', () => {
  const file = written('nbp.csv', ROLLING);
  expect(refusal('curve', file)).toContain('--roll month-end');
  const read = (...flags) => JSON.parse(runCavern('curve', file, ...flags, '--json').stdout);
  expect(read('--roll', 'nymex')).toMatchObject({ tradeDate: '2026-12-30', currency: 'GBp', unit: 'therm' });
  expect(read('--roll', 'nymex').days[0]).toEqual({ date: '2027-02-01', price: 81 });
  expect(read('--trade-date', '2026-12-29').days[0]).toEqual({ date: '2027-01-01', price: 80 });
  expect(refusal('curve', written('prompt.csv', 'DA,30\nBOM,31'))).toContain('--trade-date YYYY-MM-DD');
});

test('match scales a case’s model to a file of volatilities', () => {
  const model = { factors: [{ type: 'gaussian', k: 0, sigma: 0.4 }] };
  const args = ['match', written('case.json', JSON.stringify({ ...fastChurn, model })), '--volatilities'];
  const { stdout } = runCavern(...args, written('options.csv', 'Month,Vol\nJun 27,60%\nSep 27,0.5\n'), '--json');
  const { months, model: matched } = JSON.parse(stdout);
  expect(months.map(({ before, after }) => [before.toFixed(3), after.toFixed(3)])).toEqual([
    ['0.400', '0.600'],
    ['0.400', '0.500'],
  ]);
  expect(matched.factors[0].scale.find(({ month }) => month === '2027-06').weight).toBeCloseTo(1.5, 3);
  expect(refusal(...args, written('bad.csv', 'Month,Vol\nJun 27,-5\n'))).toMatch(/bad.csv: Row 2 has "-5"/);
});
