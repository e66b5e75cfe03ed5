// Compiles assembly/ into build/kernels.ts: the module as base64, so that no bundle has a file to find, beside the
// constants and field offsets of every records.ts, so that the memory layout is written down once.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const here = dirname(fileURLToPath(import.meta.url));

/** TypeScript allows no decorator on a function, so the sources mark inlining with a tag in the comment above it. */
function readSource(name, base) {
  try {
    return readFileSync(join(base, name), 'utf8').replaceAll('@inline */', '*/ @inline');
  } catch {
    return null;
  }
}

async function compile() {
  let binary;
  const flags =
    '-O3 --noAssert --runtime stub --enable simd,threads --importMemory --sharedMemory --use abort= --debug';
  const sizes = '--initialMemory 1 --maximumMemory 32768';
  const { error } = await asc.main(
    ['assembly/index.ts', '--baseDir', here, '--outFile', 'kernels.wasm', ...`${flags} ${sizes}`.split(' ')],
    { stderr: process.stderr, readFile: readSource, writeFile: (_name, contents) => void (binary = contents) },
  );
  if (error) throw error;
  return Buffer.from(binary).toString('base64');
}

function layoutOf(body) {
  const fields = {};
  let size = 0;
  for (const [, name, declared] of body.matchAll(/^ {2}(\w+)!?: (\w+);/gm)) {
    const width = declared === 'f64' ? 8 : 4;
    size = Math.ceil(size / width) * width;
    fields[name] = [size, declared === 'f64' || declared === 'f32' ? declared : 'i32'];
    size += width;
  }
  return { size, fields };
}

const records = readdirSync(join(here, 'assembly'), { recursive: true })
  .filter((name) => name.endsWith('records.ts'))
  .sort()
  .map((name) => readFileSync(join(here, 'assembly', name), 'utf8'))
  .join('\n');
const constants = [...records.matchAll(/^export const (\w+): \w+ = (.+);$/gm)];
const layouts = [...records.matchAll(/^export class (\w+) \{$([^]*?)^\}$/gm)].map(([, name, body]) => [
  name,
  layoutOf(body),
]);

const lines = [
  '// Written by core/kernels/build.mjs.',
  ...constants.map(([, name, value]) => `export const ${name}: number = ${value};`),
  `export const LAYOUTS = ${JSON.stringify(Object.fromEntries(layouts))} as const;`,
  `export const MODULE_BASE64: string = '${await compile()}';`,
];
mkdirSync(join(here, 'build'), { recursive: true });
writeFileSync(join(here, 'build', 'kernels.ts'), `${lines.join('\n')}\n`);
