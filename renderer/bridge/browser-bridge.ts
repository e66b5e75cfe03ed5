import type { Bridge, HostEvent, Reply } from '../../electron/workspace/requests';

/** Long enough for the browser to have read a download's bytes. */
const DOWNLOAD_MILLISECONDS = 60_000;

const UNREACHABLE: Reply<never> = {
  ok: false,
  problem: {
    kind: 'storage',
    message: 'Cavern is no longer running, so nothing was saved. Start it again and open the address that it prints.',
  },
};

/** The bridge of a page served by `cavern --browser`. The page's own path holds the token, so the URLs are relative. */
export function createBrowserBridge(): Bridge {
  const events = new EventSource('events');
  return {
    host: 'browser',
    locale: navigator.language,

    async request(name, payload) {
      const body = JSON.stringify({ name, payload });
      try {
        const response = await fetch('request', {
          method: 'POST',
          headers: { 'content-type': 'application/json' },
          body,
        });
        return await response.json();
      } catch {
        return UNREACHABLE;
      }
    },

    onEvent(listener) {
      const hear = ({ data }: MessageEvent<string>): void => listener(JSON.parse(data) as HostEvent);
      events.addEventListener('message', hear);
      return () => events.removeEventListener('message', hear);
    },

    async saveFile(suggestedName, base64) {
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      const link = document.createElement('a');
      link.href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
      link.download = suggestedName;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MILLISECONDS);
      return { ok: true, result: true };
    },
  };
}
