import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backtest } from '../../core/backtest/backtest';
import { market, store } from '../core/backtest/support';
import { runCavern } from '../support/built';
import { context } from '../support/engine';
import { scratchFolder } from '../support/scratch';

const history = market('2021-01-01', '2022-08-15');

function run(labels: object, ...flags: string[]) {
  const folder = scratchFolder();
  const write = (name: string, lines: string[]) => (
    writeFileSync(join(folder, name), lines.join('\n')),
    join(folder, name)
  );
  const valued = store();
  const file = write('case.json', [JSON.stringify({ ...valued, market: { ...valued.market, ...labels } })]);
  const spot = write('spot.csv', [
    'Date,Price (USD/MMBtu)',
    ...history.spot.map(({ date, price }) => `${date},${price}`),
  ]);
  const futures = write('futures.csv', [
    'Date,M+1,M+2,M+3,M+4,M+5,M+6,M+7',
    ...history.curves.map(({ tradeDate, quotes }) => [tradeDate, ...quotes.map(([, , price]) => price)].join()),
  ]);
  return runCavern('backtest', file, '--spot', spot, '--futures', futures, '--roll', 'nymex', ...flags);
}

test('backtest replays a case on the files, as JSON and as a table', () => {
  const wanted = backtest({ case: store(), history, from: 2021, to: 2021 }, context);
  const { years, warnings, currency } = JSON.parse(run({}, '--from', '2021', '--to', '2021', '--json').stdout);
  expect(years).toHaveLength(1);
  expect(years[0]).toMatchObject({ firstDay: '2021-04-01', valuationDate: '2021-03-19' });
  for (const [strategy, amount] of Object.entries(wanted.years[0].earned)) {
    expect(years[0].earned[strategy]).toBeCloseTo(amount, 4);
  }
  expect(currency).toBe('USD');
  expect(warnings.join()).toMatch(/The case names no currency.*1 year is too few to tell/);
  expect(run({ currency: '$', unit: 'Dth' }).stdout).toMatch(/2022-04-01 +2022-03-18[^]*Mean[^]*Std. error/);
});

test.each([
  [{ currency: 'EUR' }, [], /market.currency is "EUR", but the price files are in USD/],
  [{ unit: 'MWh' }, [], /market.unit is "MWh", but the price files are in MMBtu/],
  [{}, ['--from', '21'], /must be a year from 1900/],
  [{}, ['--fit-years', '5'], /No year can be replayed.*too late for a 5-year fit/],
])('backtest refuses %j %j', (labels, flags, message) => {
  const { status, stderr, stdout } = run(labels, ...flags);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});
