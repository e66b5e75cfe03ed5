import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium, expect, test } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { SANDBOX_FLAGS } from '../e2e/support/hosts';
import { expectFastChurnValue, valueButton } from '../e2e/support/valuation';
import { ROOT } from '../support/built';

const FOLDER = join(ROOT, 'dist/linux-unpacked');
const EXECUTABLE = join(FOLDER, 'cavern');

/** The fuses shut out Node's inspector, so the packed app is driven through Chromium's debugging port. */
async function debuggingAddress(stderr) {
  for await (const line of createInterface(stderr)) {
    const address = /ws:\S+/.exec(line)?.[0];
    if (address) return address;
  }
  throw new Error('The packed app ended before it opened its window.');
}

test('the engine, its workers, the WebAssembly module and SQLite load from the packed app', async () => {
  const flags = ['--remote-debugging-port=0', `--data-dir=${test.info().outputPath('workspace')}`];
  const child = spawn(EXECUTABLE, [...SANDBOX_FLAGS, ...flags], { stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'exit');
  try {
    const browser = await chromium.connectOverCDP(await debuggingAddress(child.stderr), { noDefaults: true });
    child.stderr.pipe(process.stderr);
    const [context] = browser.contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await valueButton(page).click();
    await expectFastChurnValue(page);
    const history = await page.evaluate('cavern.request("valuations.list", { offset: 0, limit: 1 })');
    expect(history).toMatchObject({ result: { total: 1 } });
  } finally {
    child.kill('SIGKILL');
    await exited;
  }
});

test('the fuses are set', async () => {
  const wire = await getCurrentFuseWire(EXECUTABLE);
  const state = (fuse) => String.fromCharCode(wire[FuseV1Options[fuse]]);
  const off = ['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments'];
  const on = ['EnableCookieEncryption', 'EnableEmbeddedAsarIntegrityValidation', 'OnlyLoadAppFromAsar'];
  expect(off.map(state)).toEqual(['0', '0', '0']);
  expect(on.map(state)).toEqual(['1', '1', '1']);
});

test('no second Node and no build tool is packed', () => {
  expect(readdirSync(join(FOLDER, 'resources/app.asar.unpacked/node_modules'))).toEqual(['better-sqlite3']);
  expect(statSync(join(FOLDER, 'resources/app.asar')).size).toBeLessThan(15_000_000);
});
