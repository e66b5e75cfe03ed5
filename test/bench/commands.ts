import { calendarOf, dayOf, toDay, toIso } from '../../core/case/days';
import { example, expected } from '../support/engine';
import { simulatedHistory } from '../support/history';
import { cavern, scratchFile, value } from './processes';
import { megabytes, printTable, seconds, withError } from './table';

/** A US tariff's shares of the capacity: the most to inject in each month from April, then to withdraw from November. */
const MONTHLY_SHARES = [0.15, 0.2, 0.2, 0.2, 0.18, 0.13, 0.1, -0.4, -0.4, -0.4, -0.3, -0.2];

function withMonthlyLimits(name: string): string {
  const { contract, ...rest } = example(name);
  const { year } = calendarOf(toDay(contract.firstDay));
  const periodLimits = MONTHLY_SHARES.map((share, at) => ({
    firstDay: toIso(dayOf(year, 4 + at, 1)),
    lastDay: toIso(dayOf(year, 5 + at, 0)),
    [share > 0 ? 'maxInjection' : 'maxWithdrawal']: Math.abs(share) * contract.capacity,
    ...(at >= 10 && { minWithdrawal: 0.1 * contract.capacity }),
  }));
  return scratchFile('monthly-limits.json', JSON.stringify({ ...rest, contract: { ...contract, periodLimits } }));
}

export function cases() {
  const storage = Object.keys(expected).filter((name) => 'intrinsic' in expected[name]);
  const runs = [
    ...[...storage, 'swing-month-average'].map((name) => [name, '']),
    ...['monthly-limits', 'swing-by-quarter'].flatMap((name) =>
      ['intrinsic', 'grid'].map((method) => [name, `--method ${method}`]),
    ),
    ['asian-two-factor', '--paths 100000'],
    ['ratchets-three-factor', '--paths 10000 --levels 101'],
    ['ratchets-two-factor', '--method rolling-intrinsic --paths 2000'],
  ];
  const rows = runs.map(([name, flags]) => {
    const run = value(name, flags);
    return [
      `${name}${flags && ` \`${flags}\``}`,
      withError(run.output),
      seconds(run.seconds),
      megabytes(run.megabytes),
    ];
  });
  for (const name of ['four-factor-seasonal', 'four-factor-ratchets']) {
    const run = cavern(['value', withMonthlyLimits(name)]);
    rows.push([
      `${name} with twelve monthly limits`,
      withError(run.output),
      seconds(run.seconds),
      megabytes(run.megabytes),
    ]);
  }
  const history = simulatedHistory({ type: 'ou-vg', k: 4.6, theta: 0.3, nu: 0.04, sigma: 0.65 }, 30, 1);
  const lines = history.map(({ date, price }) => `${date},${price.toFixed(4)}`);
  const fit = cavern(['calibrate', scratchFile('history.csv', ['Date,Price', ...lines].join('\n'))]);
  rows.push(['`calibrate`, 30 years with intervals', '', seconds(fit.seconds), megabytes(fit.megabytes)]);
  printTable('Whole commands', ['Case', 'Value', 'Time', 'Peak memory'], rows);
}
