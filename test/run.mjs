/**
 * `npm test`: the unit tests, then the end-to-end tests in Electron and in a browser, two at a time. A suite that this
 * machine cannot run is named at the end; with --require-all that is a failure.
 */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { browserPath, electronPath, onPath } from './e2e/support/programs.cjs';

const DOWNLOAD_MILLISECONDS = 120_000;
const VITEST = 'node_modules/vitest/vitest.mjs';
const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js';

const outcomes = [];

async function run(suite, [program, ...args]) {
  const [status] = await once(spawn(program, args, { stdio: 'inherit' }), 'exit');
  outcomes.push({ suite, verdict: status === 0 ? 'passed' : 'FAILED' });
}

function skip(suite, reason) {
  outcomes.push({ suite, verdict: 'NOT RUN', reason });
}

function attempt(program, ...args) {
  spawnSync(program, args, {
    env: { ELECTRON_GET_USE_PROXY: 'true', ...process.env },
    stdio: 'ignore',
    timeout: DOWNLOAD_MILLISECONDS,
  });
}

/** On Debian and its kin, where we are root, as in a container. */
function installSystemPackages(...names) {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return;
  console.log(`Installing ${names.join(' and ')}`);
  attempt('apt-get', 'update');
  spawnSync('apt-get', ['install', '-y', '--no-install-recommends', ...names], { stdio: 'ignore' });
}

function endToEnd(host, shard = '1/1') {
  const output = `test-results/${host}-${shard[0]}`;
  return [process.execPath, PLAYWRIGHT, 'test', `--project=${host}`, `--shard=${shard}`, `--output=${output}`];
}

function testInElectron(suite, shard) {
  if (!electronPath()) attempt(process.execPath, 'node_modules/electron/install.js');
  if (!electronPath()) return skip(suite, 'Electron could not be downloaded. Set CAVERN_ELECTRON to an executable.');
  if (process.platform !== 'linux' || process.env.DISPLAY) return run(suite, endToEnd('electron', shard));
  if (!onPath('xvfb-run')) installSystemPackages('xvfb', 'xauth');
  if (!onPath('xvfb-run')) return skip(suite, 'There is no display. Install xvfb.');
  return run(suite, ['xvfb-run', '-a', '-s', '-screen 0 1920x1200x24', ...endToEnd('electron', shard)]);
}

function testInBrowser(suite) {
  if (!browserPath()) installSystemPackages('chromium');
  if (!browserPath()) attempt(process.execPath, PLAYWRIGHT, 'install', 'chromium', '--no-shell');
  if (!browserPath())
    return skip(suite, 'No browser was found. Install Chrome, Edge or Chromium, or set CAVERN_CHROMIUM.');
  return run(suite, endToEnd('browser'));
}

await run('Unit tests', [process.execPath, VITEST, 'run']);
// Two windows on one display would share its clipboard and focus, so only virtual displays run side by side.
const halves = process.platform === 'linux' && !process.env.DISPLAY;
await Promise.all([
  testInElectron(`End-to-end tests in Electron${halves ? ', first half' : ''}`, halves ? '1/2' : '1/1'),
  (async () => {
    await testInBrowser('End-to-end tests in a browser');
    if (halves) await testInElectron('End-to-end tests in Electron, second half', '2/2');
  })(),
]);

const rule = '='.repeat(100);
const lines = outcomes.map(
  ({ suite, verdict, reason }) => `${verdict.padEnd(8)} ${suite}${reason ? `: ${reason}` : ''}`,
);
console.log(['', rule, ...lines, rule].join('\n'));

const acceptable = process.argv.includes('--require-all') ? ['passed'] : ['passed', 'NOT RUN'];
process.exitCode = outcomes.every(({ verdict }) => acceptable.includes(verdict)) ? 0 : 1;
