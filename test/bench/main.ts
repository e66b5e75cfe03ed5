/**
 * `npm run bench -- [SECTION…] [--against CHECKOUT]`: every figure in docs/performance.md. Run it on an idle machine.
 * With another built checkout, `four-factors` and `bid` time that one too.
 */
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { app, launch } from './app';
import { bid } from './bid';
import { book } from './book';
import { cases } from './commands';
import { fourFactors } from './four-factors';
import { markets } from './markets';
import { memory } from './memory';
import { peers } from './peers';
import { scaling } from './scaling';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { against: { type: 'string' } } });
const SECTIONS = {
  peers,
  cases,
  'four-factors': () => fourFactors(values.against),
  book,
  bid: () => bid(values.against),
  markets,
  scaling,
  memory,
  app,
  launch,
};

const names = Object.keys(SECTIONS);
const unknown = positionals.find((name) => !names.includes(name));
if (unknown) throw new Error(`There is no section "${unknown}". They are ${names.join(', ')}.`);
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of positionals.length > 0 ? positionals : names) await SECTIONS[name]();
