/** Builds Cavern unless the build is newer than every source. npm runs this on install, start and test. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCE_FOLDERS = ['core', 'electron', 'renderer', 'cli', 'examples'];
const SOURCE_FILES = ['package.json', 'electron.vite.config.ts'];
const LOCK = 'package-lock.json';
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

/**
 * better-sqlite3 ships its binaries. Before 11.16, npm compiles it all the same, and fails without Python, unless its
 * entry in the lock file says `"gypfile": false`. `npm install` drops that key just before it runs this script.
 */
function keepSqliteUncompiled() {
  if (!existsSync(LOCK)) return;
  const text = readFileSync(LOCK, 'utf8');
  const marked = text.replace(/("node_modules\/better-sqlite3": \{(\s+))(?="version")/, '$1"gypfile": false,$2');
  if (marked !== text) writeFileSync(LOCK, marked);
}

keepSqliteUncompiled();
// A global install from a git URL comes here without the build tools. Their install runs this script again.
if (!existsSync(join('node_modules', 'electron-vite'))) {
  npm('install', '--global=false', '--location=project', '--prefix=.', '--include=dev', '--no-audit', '--no-fund');
}
if (!isFresh()) {
  npm('run', '--silent', 'build');
  writeFileSync(STAMP, '');
}
