/** `npm run bench:simulated-year -- [SEED…] [--attendance 0.9] [--method grid]`: the long form of the book's property test. */
import { parseArgs } from 'node:util';
import { simulateYear } from '../support/book-year/simulate';
import { printTable } from './table';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { attendance: { type: 'string', default: '0.9' }, method: { type: 'string', default: 'grid' } },
});
const seeds = positionals.length > 0 ? positionals : ['1', '2', '3'];
const years = [];
for (const seed of seeds) {
  const { counts, deals } = await simulateYear(Number(seed), Number(values.attendance), { method: values.method });
  years.push({ ...counts, deals });
  console.log(`Seed ${seed}: every property holds.`);
}
printTable(
  'What happened in the simulated years',
  ['Seed', ...seeds],
  Object.keys(years[0]).map((name) => [name, ...years.map((year) => String(year[name]))]),
);
