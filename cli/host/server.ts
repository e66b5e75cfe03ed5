import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { figure } from '../../core/case/problem';
import type { SpawnEngine } from '../../electron/engine/messages';
import { rendererFile, SECURITY_HEADERS } from '../../electron/workspace/renderer-files';
import type { Reply } from '../../electron/workspace/requests';
import { openWorkspace } from '../../electron/workspace/workspace';

const LOOPBACK = '127.0.0.1';
/** Room for the largest file that can be imported, in base64. */
const MOST_REQUEST_BYTES = 100_000_000;
const HEADERS = { ...SECURITY_HEADERS, 'cache-control': 'no-store' };

export interface BrowserHost {
  /** Holds the token: whoever has it can use the workspace. */
  url: string;
  close(): void;
}

function sameSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

function answer(response: ServerResponse, status: number, reply: Reply<unknown>): void {
  response.writeHead(status, { ...HEADERS, 'content-type': 'application/json' }).end(JSON.stringify(reply));
}

function refuse(response: ServerResponse, status: number, message: string): void {
  answer(response, status, { ok: false, problem: { kind: 'input', message } });
}

/**
 * Serves the renderer and the request table to this computer's browser. The token is the first part of every path:
 * unlike a cookie, that is never sent to other ports of the same address.
 */
export async function startBrowserHost(dataFolder: string, spawnEngine: SpawnEngine): Promise<BrowserHost> {
  const pages = new Set<ServerResponse>();
  const workspace = await openWorkspace(dataFolder, spawnEngine, {
    event: (event) => pages.forEach((page) => page.write(`data: ${JSON.stringify(event)}\n\n`)),
  });
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const host = `${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  const origin = `http://${host}`;
  const root = `/${randomBytes(24).toString('hex')}`;

  /** Host stops a name that was rebound to this address; Origin stops other sites' pages. */
  function isWelcome({ headers, method, url = '' }: IncomingMessage): boolean {
    const fromOwnPage = headers.origin === origin || (headers.origin === undefined && method === 'GET');
    return headers.host === host && fromOwnPage && sameSecret(url.slice(0, root.length + 1), `${root}/`);
  }

  function streamEvents(response: ServerResponse): void {
    response.writeHead(200, { ...HEADERS, 'content-type': 'text/event-stream' }).flushHeaders();
    pages.add(response);
    response.on('close', () => {
      pages.delete(response);
      if (pages.size === 0) workspace.jobs.cancelAll();
    });
    workspace.jobs.warmUp();
  }

  async function serveRequest(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!(Number(request.headers['content-length']) <= MOST_REQUEST_BYTES)) {
      return refuse(response, 413, `A request must state its size, of at most ${figure(MOST_REQUEST_BYTES)} bytes.`);
    }
    const { name, payload } = (await json(request)) as { name?: unknown; payload?: unknown };
    answer(response, 200, await workspace.handle(name, payload));
  }

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isWelcome(request)) return refuse(response, 403, 'Open the address that Cavern printed when it started.');
    const [path] = (request.url ?? '').slice(root.length).split('?');
    if (request.method === 'POST' && path === '/request') return serveRequest(request, response);
    if (request.method === 'GET' && path === '/events') return streamEvents(response);
    const file = request.method === 'GET' ? await rendererFile(path) : undefined;
    if (!file) return refuse(response, 404, 'There is no such page.');
    response.writeHead(200, { ...HEADERS, ...file.headers }).end(file.body);
  }

  server.on('request', (request, response) => {
    route(request, response).catch(() => refuse(response, 400, 'The request is not a JSON object.'));
  });

  return {
    url: `${origin}${root}/`,
    close() {
      server.close();
      server.closeAllConnections();
      workspace.close();
    },
  };
}
