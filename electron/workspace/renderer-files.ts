import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'content-security-policy': CONTENT_SECURITY_POLICY,
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
};

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

export interface RendererFile {
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer>;
}

/** A file of the built renderer, by its path in a URL. The pattern admits no way out of that folder. */
export async function rendererFile(urlPath: string): Promise<RendererFile | undefined> {
  const name = urlPath === '/' ? '/index.html' : urlPath;
  const type = CONTENT_TYPES[extname(name)];
  if (!type || !/^(\/assets)?\/[\w-][\w.-]*$/.test(name)) return undefined;
  const body = await readFile(join(__dirname, '../renderer', name)).catch(() => undefined);
  return body && { headers: { ...SECURITY_HEADERS, 'content-type': type }, body };
}
