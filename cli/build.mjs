/** Builds Cavern unless the build is newer than every source. npm runs this on install, start and test. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCE_FOLDERS = ['core', 'electron', 'renderer', 'cli', 'examples'];
const SOURCE_FILES = ['package.json', 'electron.vite.config.ts'];
const STAMP = join('out', 'built');

function npm(...args) {
  const { status } = spawnSync(process.execPath, [process.env.npm_execpath, ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

function isFresh() {
  if (!existsSync(STAMP)) return false;
  const built = statSync(STAMP).mtimeMs;
  const nested = SOURCE_FOLDERS.flatMap((top) => readdirSync(top, { recursive: true }).map((name) => join(top, name)));
  return [...SOURCE_FILES, ...nested].every((path) => statSync(path).mtimeMs <= built);
}

// A global install from a git URL comes here without the build tools. Their install runs this script again.
if (!existsSync(join('node_modules', 'electron-vite'))) {
  npm('install', '--global=false', '--location=project', '--prefix=.', '--include=dev', '--no-audit', '--no-fund');
}
if (!isFresh()) {
  npm('run', '--silent', 'build');
  writeFileSync(STAMP, '');
}
