import { expected } from '../support/engine';
import { simulatedHistory } from '../support/history';
import { cavern, scratchFile, value } from './processes';
import { megabytes, printTable, seconds, withError } from './table';

export function cases() {
  const storage = Object.keys(expected).filter((name) => 'intrinsic' in expected[name]);
  const runs = [
    ...storage.map((name) => [name, '', name === 'fast-churn' ? 1.5 : 5]),
    ['asian-two-factor', '--paths 100000', 1.5],
    ['ratchets-three-factor', '--paths 10000 --levels 101', 2],
    ['ratchets-two-factor', '--method rolling-intrinsic --paths 2000', 20],
  ];
  const rows = runs.map(([name, flags, target]) => {
    const run = value(name, flags);
    return [
      `${name}${flags && ` \`${flags}\``}`,
      withError(run.output),
      seconds(run.seconds),
      `${target} s`,
      megabytes(run.megabytes),
    ];
  });
  const history = simulatedHistory({ type: 'ou-vg', k: 4.6, theta: 0.3, nu: 0.04, sigma: 0.65 }, 30, 1);
  const lines = history.map(({ date, price }) => `${date},${price.toFixed(4)}`);
  const fit = cavern(['calibrate', scratchFile('history.csv', ['Date,Price', ...lines].join('\n'))]);
  rows.push(['`calibrate`, 30 years with intervals', '', seconds(fit.seconds), '5 s', megabytes(fit.megabytes)]);
  printTable('Whole commands', ['Case', 'Value', 'Time', 'Target', 'Peak memory'], rows);
}
