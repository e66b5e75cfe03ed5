import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { electronPath } from '../e2e/support/programs.cjs';
import { serveCavern } from '../support/built';
import { scratchFolder } from '../support/scratch';

async function listening(server) {
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `127.0.0.1:${server.address().port}`;
}

/** What `cavern` says on its way to the browser. */
async function complaint(env) {
  const unproxied = { http_proxy: undefined, https_proxy: undefined, no_proxy: undefined, NO_PROXY: undefined };
  const settings = { CAVERN_ELECTRON: '', DISPLAY: ':99', electron_config_cache: scratchFolder() };
  const host = await serveCavern(scratchFolder(), [], {
    ...unproxied,
    HTTP_PROXY: undefined,
    HTTPS_PROXY: undefined,
    ...settings,
    ...env,
  });
  await host.stop();
  return host.errors();
}

// Once the binary is here, nothing is downloaded.
describe.skipIf(electronPath({}) !== undefined)("Electron's download", () => {
  test('goes through HTTPS_PROXY, and says that the proxy refused', async () => {
    const tunnels = [];
    const proxy = createServer().on('connect', ({ url }, socket) => {
      tunnels.push(url);
      socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    });
    const mirror = await listening(createServer());
    const said = await complaint({
      HTTPS_PROXY: `http://${await listening(proxy)}`,
      ELECTRON_MIRROR: `https://${mirror}/`,
    });
    expect(tunnels).toContain(mirror);
    expect(said).toMatch(/could not be downloaded \(.*407/);
  });

  test("gives the server's answer as the reason", async () => {
    const mirror = await listening(createServer((_, response) => response.writeHead(403).end()));
    expect(await complaint({ ELECTRON_MIRROR: `http://${mirror}/` })).toMatch(/could not be downloaded \(.*403/);
  });

  test('is given up when nothing comes, in one line', async () => {
    const mirror = await listening(createServer(() => {}));
    expect(await complaint({ ELECTRON_MIRROR: `http://${mirror}/` })).toBe(
      'Electron could not be downloaded (nothing came for 10 seconds), so Cavern opens in your browser instead.\n',
    );
  });
});
