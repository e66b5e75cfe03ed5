import { app, protocol, session, type IpcMainInvokeEvent } from 'electron';
import { rendererFile } from '../workspace/renderer-files';

const SCHEME = 'cavern';
export const APP_URL = `${SCHEME}://app/`;

const LOCAL_PREFIXES = [APP_URL, 'data:', 'blob:', 'devtools:'];

/** What must be settled before Electron is ready. */
export function lockDownEarly(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
  // Chromium's own services, such as proxy discovery, pass by the session's filter.
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-navigate', (event) => {
      // The page may reload itself, and go nowhere else.
      if (event.url !== contents.getURL()) event.preventDefault();
    });
  });
}

/** Serves the renderer under its own scheme, and lets nothing else in or out. */
export function lockDown(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(APP_URL) ? await rendererFile(new URL(url).pathname) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response('Not found', { status: 404 });
  });

  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !LOCAL_PREFIXES.some((prefix) => url.startsWith(prefix)) }),
  );
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}

/** True only for the top frame of a window that shows our own page. */
export function isOwnPage({ senderFrame }: IpcMainInvokeEvent): boolean {
  return senderFrame !== null && senderFrame.parent === null && senderFrame.url.startsWith(APP_URL);
}
