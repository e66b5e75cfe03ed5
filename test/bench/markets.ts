import { backtest } from '../../core/backtest/backtest';
import { EXAMPLE_MODEL, exampleMarket } from '../../core/calibration/example-market';
import { calibrateJointly } from '../../core/calibration/joint/calibrate';
import { simulateMarket } from '../../core/calibration/simulated-market';
import { contextOn, example } from '../support/engine';
import { cavern, scratchFile } from './processes';
import { timed } from './stages';
import { megabytes, printTable, seconds } from './table';

const market = (firstYear: number, years: number, months: number) =>
  simulateMarket({
    model: EXAMPLE_MODEL,
    firstDay: `${firstYear}-01-02`,
    lastDay: `${firstYear + years}-01-02`,
    months,
    roll: 'nymex',
    seed: 1,
  });

/** A row for each trade date and a column for each of 36 nearby futures, with the roll rule left to be found. */
function importRow(firstYear: number, years: number) {
  const head = ['date', ...Array.from({ length: 36 }, (_, at) => `NG${String(at + 1).padStart(2, '0')}`)];
  const rows = market(firstYear, years, 36).curves.map(({ tradeDate, quotes }) => [
    tradeDate,
    ...quotes.map(([, , price]) => price.toPrecision(5)),
  ]);
  const run = cavern(['curve', scratchFile('futures.csv', [head, ...rows].join('\n'))]);
  return [`\`curve\` on ${years} years of 36 futures`, `${seconds(run.seconds)}, ${megabytes(run.megabytes)}`];
}

export function markets() {
  const imports = [importRow(2007, 18), importRow(1971, 180)];
  const fit = { history: exampleMarket('2027-03-15').history, from: '2022-03-15' };
  const history = market(2007, 18, 15);
  const replay = { case: example('backtest-seasonal'), history, from: 2012, to: 2023, fitYears: 5 };
  const context = contextOn();
  printTable(
    'Simulated market data',
    ['Work', 'Time'],
    [
      ...imports,
      ['A five-year joint fit with intervals', seconds(timed(() => calibrateJointly(fit), 1))],
      ['Twelve years of back-test, refitting before each', seconds(timed(() => backtest(replay, context), 1))],
    ],
  );
}
