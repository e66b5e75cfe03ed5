import { estimateValue } from '../../core/engines/value-case';
import { contextOn } from '../support/engine';
import { churn, lengthened } from './cases';
import { cavern, scratchFile } from './processes';
import { megabytes, printTable, seconds, withError } from './table';

export function memory() {
  const pool = contextOn();
  const fiveYears = lengthened('ratchets-three-factor', 1826 + 24, { paths: 100_000 });
  const large = [
    ['fast-churn, 1,000,000 paths', churn({ paths: 1_000_000 })],
    ['fast-churn, 1,000,000 paths, 101 levels', churn({ paths: 1_000_000, inventoryLevels: 101 })],
    ['Five years of ratchets-three-factor, 100,000 paths', fiveYears],
  ];
  const rows = large.map(([name, valued]) => {
    const run = cavern(['value', scratchFile('large.json', JSON.stringify(valued))], 1);
    return [name, withError(run.output), seconds(run.seconds), megabytes(run.megabytes)];
  });
  for (const count of [10, 100]) {
    const run = cavern(['value', ...new Array(count).fill('examples/seasonal-full-terms.json'), '--paths', '2000'], 1);
    rows.push([`${count} valuations in one process`, '', seconds(run.seconds), megabytes(run.megabytes)]);
  }
  printTable('Memory', ['Work', 'Value', 'Time', 'Peak memory'], rows);

  // Stored, all 100,000 of the five-year paths would pass the 2 GB limit.
  const compared = [
    ['A million paths of fast-churn', large[0][1]],
    ['20,000 paths over five years', { ...fiveYears, engine: { paths: 20_000 } }],
  ];
  const storing = { ...contextOn(), pathBudgetBytes: Infinity };
  const values = compared.map(([name, valued]) => [
    name,
    ...[storing, pool].map((on) => String(estimateValue(valued, on).value)),
  ]);
  printTable('Checkpoints', ['Value', 'Paths stored', 'Paths regenerated'], values);
}
