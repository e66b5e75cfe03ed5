import Database from 'better-sqlite3';
import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createRandom } from '../../core/math/random';
import { dailyCurves, HELD } from '../electron/workspace/support';
import { runCavern, serveCavern } from '../support/built';
import { scratchFolder } from '../support/scratch';

async function serve(folder = scratchFolder(), flags?, env?) {
  const host = await serveCavern(folder, flags, env);
  onTestFinished(() => host.stop());
  return host;
}

/** Unlike fetch, this sends the path and the headers as they are given. */
async function statusOf(url, path, { body, ...options } = {}) {
  const [response] = await once(request(url, { path, agent: false, ...options }).end(body), 'response');
  response.resume();
  return response.statusCode;
}

test('the host refuses a wrong token, Host or Origin, and serves nothing but the renderer', async () => {
  const { url } = await serve();
  const { hostname, origin, port, pathname: root } = new URL(url);
  const body = JSON.stringify({ name: 'documents.list', payload: {} });
  const post = (path, headers, sent = body) => statusOf(url, path, { method: 'POST', headers, body: sent });
  const wrongToken = root.replace(/\w/, 'x');
  expect(hostname).toBe('127.0.0.1');

  expect(await statusOf(url, root)).toBe(200);
  expect(await post(`${root}request`, { origin })).toBe(200);

  for (const path of ['/', '/events', wrongToken, `${wrongToken}events`, root.slice(0, -2)]) {
    expect(await statusOf(url, path), path).toBe(403);
  }
  expect(await post(`${wrongToken}request`, { origin })).toBe(403);
  expect(await post(`${root}request`, { origin, host: `other.invalid:${port}` })).toBe(403);
  expect(await statusOf(url, root, { headers: { host: `other.invalid:${port}` } })).toBe(403);
  for (const headers of [{}, { origin: 'null' }, { origin: 'http://other.invalid' }, { origin: `${origin}0` }]) {
    expect(await post(`${root}request`, headers), headers.origin).toBe(403);
  }

  for (const path of ['../main/cli.js', '..%2fmain/cli.js', 'assets/../../main/cli.js', '..\\main\\cli.js']) {
    expect(await statusOf(url, root + path), path).toBe(404);
  }
  expect(await post(`${root}request`, { origin }, '{')).toBe(400);
  expect(await post(`${root}request`, { origin, 'content-length': 2e8 })).toBe(413);
});

test('a second Cavern on the same workspace says so, and each launch has its own token', async () => {
  const folder = scratchFolder();
  const first = await serve(folder);
  expect(runCavern('--browser', '--no-launch', '--data-dir', folder)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^.* is in use by another program, or by another Cavern.*\n$/),
  });
  expect((await first.request('settings.set', { key: 'a', value: 1 })).ok).toBe(true);
  await first.stop();
  expect(new URL((await serve(folder)).url).pathname).not.toBe(new URL(first.url).pathname);
});

describe('where there can be no window, one line says so and the browser host starts', () => {
  async function expectFallback(env, reason) {
    const host = await serve(scratchFolder(), [], { DISPLAY: ':0', ...env });
    expect((await host.request('documents.list')).ok).toBe(true);
    expect(host.errors()).toBe(`${reason}, so Cavern opens in your browser instead.\n`);
  }

  test('an Electron that does not start', async () => {
    await expectFallback({ CAVERN_ELECTRON: join(scratchFolder(), 'missing') }, 'Electron could not start');
  });
});

test('killed forty times during writes, the workspace opens whole with every acknowledged save, ledger and price', async () => {
  const random = createRandom(1);
  const quotes = Array.from({ length: 300 }, (_, price) => ({ period: 'Jan 27', price }));
  const body = { market: { curve: { quotes } } };

  async function killRepeatedly(times) {
    const folder = scratchFolder();
    const acknowledged = [];
    const imports = { sent: 0, acknowledged: 0 };
    for (let kill = 0; kill < times; kill++) {
      const host = await serveCavern(folder);
      const save = async () =>
        acknowledged.push((await host.request('documents.save', { kind: 'curve', name: 'Mine', body })).result);
      const record = async () => acknowledged.push((await host.request('documents.put', HELD)).result);
      const reprice = async () => {
        const price = ++imports.sent;
        const change = { hubId: 1, curves: dailyCurves(40, price), spot: [{ date: '2020-01-01', price }] };
        if ((await host.request('prices.change', change)).ok) imports.acknowledged = price;
      };
      const { spot, curves } = (await host.request('prices.history', { hubId: 1 })).result;
      if (kill > 0) {
        expect(spot[0].price).toBeGreaterThanOrEqual(imports.acknowledged);
        expect(curves.slice(0, 40)).toEqual(dailyCurves(40, spot[0].price));
      }
      await Promise.all([save(), record(), reprice()]);
      const writers = Promise.allSettled(
        [save, record, reprice].map(async (write) => {
          for (;;) await write();
        }),
      );
      await sleep(20 * random.uniform());
      await host.stop('SIGKILL');
      await writers;
    }

    const host = await serve(folder);
    const listed = async (name, kind) => (await host.request(name)).result.filter((document) => document.kind === kind);
    const documents = [...(await listed('documents.list', 'curve')), ...(await listed('documents.all', 'contract'))];
    const found = new Map(documents.map((document) => [document.id, document]));
    expect(acknowledged.length).toBeGreaterThan(times);
    for (const document of acknowledged) expect(JSON.stringify(found.get(document.id))).toBe(JSON.stringify(document));
    expect((await host.request('workspace.status')).result.setAside).toBeUndefined();
    await host.stop();
    const connection = new Database(join(folder, 'cavern.db'));
    expect(connection.pragma('integrity_check', { simple: true })).toBe('ok');
    connection.close();
  }

  await Promise.all([killRepeatedly(20), killRepeatedly(20)]);
});
