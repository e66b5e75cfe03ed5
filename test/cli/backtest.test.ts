import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backtest } from '../../core/backtest/backtest';
import { pricesToFit } from '../../core/calibration/history';
import { fitJoint } from '../../core/calibration/joint/fit';
import { withDating } from '../../core/market/conventions/gas-days';
import { MARKETS } from '../../core/market/conventions/markets';
import { market, store } from '../core/backtest/support';
import { runCavern } from '../support/built';
import { context } from '../support/engine';
import { scratchFolder } from '../support/scratch';

const history = market('2021-01-01', '2022-08-15');
/** As the commands read its files. */
const dated = { ...history, spot: withDating(history.spot, 'trade') };
const { conventions } = MARKETS['henry-hub'];

function files(labels: object = {}, rest = {}, terms = {}) {
  const folder = scratchFolder();
  const write = (name: string, lines: string[]) => (
    writeFileSync(join(folder, name), lines.join('\n')),
    join(folder, name)
  );
  const valued = store(terms, rest);
  const file = write('case.json', [JSON.stringify({ ...valued, market: { ...valued.market, ...labels } })]);
  const spot = write('spot.csv', [
    'Date,Price (USD/MMBtu)',
    ...history.spot.map(({ date, price }) => `${date},${price}`),
  ]);
  const futures = write('futures.csv', [
    'Date,M+1,M+2,M+3,M+4,M+5,M+6,M+7',
    ...history.curves.map(({ tradeDate, quotes }) => [tradeDate, ...quotes.map(([, , price]) => price)].join()),
  ]);
  return { file, spot, futures };
}

function run(labels: object, ...flags: string[]) {
  const { file, spot, futures } = files(labels);
  return runCavern('backtest', file, '--spot', spot, '--futures', futures, '--roll', 'nymex', ...flags);
}

test('backtest replays a case on the files, as JSON and as a table', () => {
  const wanted = backtest(
    { case: store(), history: dated, conventions: { ...conventions, lot: undefined }, from: 2021, to: 2021 },
    context,
  );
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

test('bid gives every row, as JSON and as a table', () => {
  const { file, spot, futures } = files(
    {},
    { valuationDate: '2022-03-18', market: { curve: { quotes: [{ period: '2022', price: 20 }] } } },
    { firstDay: '2022-04-01', lastDay: '2022-05-31' },
  );
  const bid = (...flags: string[]) => runCavern('bid', file, '--spot', spot, '--futures', futures, ...flags).stdout;
  const { lockedIn, rollingIntrinsic, value, modelRange, historyPaid, warnings } = JSON.parse(bid('--json'));
  expect([lockedIn, rollingIntrinsic > 0, value > rollingIntrinsic]).toEqual([0, true, true]);
  for (const [low, high] of [modelRange, historyPaid.byShare, historyPaid.byAmount]) expect(low).toBeLessThan(high);
  expect(warnings.join()).toMatch(/2 years are too few to tell/);
  expect(bid('--from', '2022')).toMatch(/Locked in +0.00[^]*Parameter uncertainty \(90%\) +\d+ to \d+/);
});

test('calibrate fits both files, and its model goes into a case with its warnings', () => {
  const { spot, futures } = files();
  const calibrate = (...flags: string[]) => runCavern('calibrate', spot, '--futures', futures, ...flags).stdout;
  const { model, volatility, roll } = JSON.parse(calibrate('--json'));
  expect([roll, model.factors]).toEqual(['nymex', fitJoint(pricesToFit(dated, { conventions })).model.factors]);
  expect(volatility.slice(0, 12).map(({ monthsAhead }) => monthsAhead)).toEqual([
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12,
  ]);
  const file = join(scratchFolder(), 'case.json');
  writeFileSync(file, JSON.stringify(store({}, { model })));
  expect(JSON.parse(runCavern('value', file, '--json').stdout).warnings.join()).toMatch(/only 7 futures a day/);
  // New Year's Day is no trade date.
  expect(calibrate('--to', '2021-09-30')).toMatch(/3 factors on 194 futures curves[^]*Short σ[^]*Realised +Model/);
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
