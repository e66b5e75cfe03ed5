import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium, expect, test } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { field, show } from '../e2e/support/forms';
import { SANDBOX_FLAGS } from '../e2e/support/hosts';
import { choose } from '../e2e/support/forms';
import { expectFastChurnValue, valueButton } from '../e2e/support/valuation';
import { ROOT } from '../support/built';

const MAC_APP = `${process.arch === 'arm64' ? 'mac-arm64' : 'mac'}/Cavern.app/Contents`;
const [EXECUTABLE, RESOURCES] = {
  linux: ['linux-unpacked/cavern', 'linux-unpacked/resources'],
  win32: ['win-unpacked/Cavern.exe', 'win-unpacked/resources'],
  darwin: [`${MAC_APP}/MacOS/Cavern`, `${MAC_APP}/Resources`],
}[process.platform].map((path) => join(ROOT, 'dist', path));

/** The fuses shut out Node's inspector, so the packed app is driven through Chromium's debugging port. */
async function debuggingAddress(stderr) {
  for await (const line of createInterface(stderr)) {
    const address = /ws:\S+/.exec(line)?.[0];
    if (address) return address;
  }
  throw new Error('The packed app ended before it opened its window.');
}

async function withPackedApp(env, use) {
  const flags = ['--remote-debugging-port=0', `--data-dir=${test.info().outputPath('workspace')}`];
  const child = spawn(EXECUTABLE, [...SANDBOX_FLAGS, ...flags], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(child, 'exit');
  try {
    const browser = await chromium.connectOverCDP(await debuggingAddress(child.stderr), { noDefaults: true });
    child.stderr.pipe(process.stderr);
    const [context] = browser.contexts();
    await use(context.pages()[0] ?? (await context.waitForEvent('page')));
  } finally {
    child.kill('SIGKILL');
    await exited;
  }
}

test('the engine, its workers, the WebAssembly module and SQLite load from the packed app', () =>
  withPackedApp({}, async (page) => {
    await choose(page, 'Contract', 'Fast-churn storage');
    await valueButton(page).click();
    await expectFastChurnValue(page);
    const history = await page.evaluate('cavern.request("valuations.list", { offset: 0, limit: 1 })');
    expect(history).toMatchObject({ result: { total: 1 } });
  }));

// Only on Linux can one program be given a regional format of its own.
if (process.platform === 'linux') {
  test('under a German regional format, 250.000 is not taken for 250', () =>
    withPackedApp({ LC_ALL: '', LANG: 'en_US.UTF-8', LC_NUMERIC: 'de_DE.UTF-8' }, async (page) => {
      await show(page, 'Contracts');
      await field(page, 'Capacity').fill('250.000');
      await expect(field(page, 'Capacity')).toHaveAccessibleDescription(/can be read two ways/);
    }));
}

test('the fuses are set', async () => {
  const wire = await getCurrentFuseWire(EXECUTABLE);
  const state = (fuse) => String.fromCharCode(wire[FuseV1Options[fuse]]);
  const off = [
    'RunAsNode',
    'EnableNodeOptionsEnvironmentVariable',
    'EnableNodeCliInspectArguments',
    'EnableCookieEncryption',
  ];
  const on = ['EnableEmbeddedAsarIntegrityValidation', 'OnlyLoadAppFromAsar'];
  expect(off.map(state)).toEqual(['0', '0', '0', '0']);
  expect(on.map(state)).toEqual(['1', '1']);
});

test('no second Node and no build tool is packed', () => {
  expect(readdirSync(join(RESOURCES, 'app.asar.unpacked/node_modules'))).toEqual(['better-sqlite3']);
  expect(statSync(join(RESOURCES, 'app.asar')).size).toBeLessThan(15_000_000);
});
