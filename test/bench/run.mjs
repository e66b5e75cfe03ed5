/** Bundles one of this folder's TypeScript programs, and runs it with the remaining arguments. */
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

const [name] = process.argv.splice(2, 1);
const outDir = `dist/bench/${name}`;
await build({
  logLevel: 'warn',
  define: { __dirname: JSON.stringify(import.meta.dirname) },
  build: { ssr: `test/bench/${name}.ts`, outDir },
});
await import(pathToFileURL(`${outDir}/${name}.mjs`).href);
