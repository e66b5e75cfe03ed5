import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { ROOT } from '../support/built';
import { expect, test } from './support';
import { expectFastChurnValue, valueButton } from './support/valuation';

/** A server of our own that stands in for the network, and counts who comes. */
async function bystander() {
  const server = createServer((_request, response) => response.end()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const seen = { url: `http://127.0.0.1:${server.address().port}/`, connections: 0 };
  server.on('connection', () => seen.connections++).unref();
  return seen;
}

test('the page can run no foreign script and fetch nothing', async ({ app }) => {
  const outside = await bystander();
  await valueButton(app.page).waitFor();
  const outcome = await app.page.evaluate(async (url) => {
    const blocked = new Set();
    document.addEventListener('securitypolicyviolation', (event) => blocked.add(event.effectiveDirective));
    document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    document.body.insertAdjacentHTML('beforeend', `<img src="${url}" onerror="window.ran = true">`);
    await fetch(url).catch(() => {});
    while (blocked.size < 4) await new Promise((resolve) => setTimeout(resolve, 10));
    return { blocked: [...blocked].sort(), globals: ['ran', 'require', 'process'].filter((name) => name in window) };
  }, outside.url);
  expect(outcome).toEqual({ blocked: ['connect-src', 'img-src', 'script-src-attr', 'script-src-elem'], globals: [] });
  expect(outside.connections).toBe(0);
  await app.stop();
  expect(app.errors.splice(0).join()).toContain('Content Security Policy');
});

test('the window is sandboxed, goes nowhere, and is granted nothing', { tag: '@electron' }, async ({ app }) => {
  const outside = await bystander();
  await valueButton(app.page).waitFor();
  const preferences = await app.electron.evaluate(({ webContents }) =>
    webContents.getAllWebContents()[0].getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
  });
  expect(await app.page.evaluate('Object.keys(cavern).sort()')).toEqual([
    'host',
    'locale',
    'onEvent',
    'request',
    'saveFile',
  ]);
  expect(await app.page.evaluate('Notification.requestPermission()')).toBe('denied');
  expect(await app.page.evaluate((url) => window.open(url), outside.url)).toBeNull();

  const prevented = await app.electron.evaluate(({ webContents }, url) => {
    const [contents] = webContents.getAllWebContents();
    void contents.executeJavaScript(`location.href = "${url}"`);
    return new Promise((resolve) => contents.once('will-navigate', (event) => resolve(event.defaultPrevented)));
  }, outside.url);
  expect(prevented).toBe(true);

  const fetched = await app.electron.evaluate(({ net }, url) => net.fetch(url).catch(String), outside.url);
  expect(fetched).toContain('ERR_BLOCKED_BY_CLIENT');
  expect(outside.connections).toBe(0);
});

test('only our own window is answered, and it cannot name a path', { tag: '@electron' }, async ({ app }) => {
  await valueButton(app.page).waitFor();
  const { name, bytes } = await app.savedFile(() =>
    app.page.evaluate('cavern.saveFile("../..\\\\a:b.csv", btoa("1,2"))'),
  );
  expect([name, String(bytes)]).toEqual(['.._.._a_b.csv', '1,2']);
  expect(await app.page.evaluate('cavern.saveFile({ path: "a" }, 7)')).toMatchObject({ problem: { kind: 'input' } });

  const reply = await app.electron.evaluate(
    async ({ BrowserWindow }, preload) => {
      const stranger = new BrowserWindow({ show: false, webPreferences: { preload } });
      await stranger.loadURL('data:text/html,');
      return stranger.webContents
        .executeJavaScript('cavern.request("documents.list", {})')
        .finally(() => stranger.destroy());
    },
    join(ROOT, 'out/preload/preload.js'),
  );
  expect(reply).toMatchObject({ ok: false, problem: { message: 'The request did not come from the Cavern window.' } });
});

test("Chromium's own log shows no network request in a whole session", { tag: '@electron' }, async ({ app }) => {
  const log = join(app.folder, 'net-log.json');
  await app.stop();
  await app.start([`--log-net-log=${log}`]);
  await valueButton(app.page).click();
  await expectFastChurnValue(app.page);
  for (const screen of await app.page.getByRole('navigation', { name: 'Screens' }).getByRole('button').all())
    await screen.click();
  await app.stop();

  const { constants, events } = JSON.parse(readFileSync(log, 'utf8'));
  const outgoing = Object.entries(constants.logSourceType)
    .filter(([name]) => /URL_REQUEST|SOCKET|CONNECT_JOB|HOST_RESOLVER|DNS_TRANSACTION/.test(name))
    .map(([, type]) => type);
  expect(outgoing.length).toBeGreaterThan(4);
  expect(events.filter(({ source }) => outgoing.includes(source.type))).toEqual([]);
});
