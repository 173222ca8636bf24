import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { splitAddress } from '../../model/address.ts';
import { codeOf, EtlError, messageOf } from '../../support/errors.ts';
import { percentDecode } from '../../support/percent-decode.ts';
import type { Answer } from './answer.ts';
import { STYLESHEET_PATH } from './pages/style.ts';
import { findFile, sendFile } from './send-file.ts';
import type { Site } from './site.ts';

export interface ServerParts {
  port: number;
  /** Where the files are. */
  folder: string;
  uploads: Site['uploads'];
  stylesheet(): string;
  answerTo(url: string): Promise<Answer>;
  onError(error: unknown): void;
}

export interface Preview {
  url: string;
  close(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';
/** Another site could point a name of its own at this address, and then read the preview through the browser. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;

/** Nothing loads from another host, so a file that still comes from the old site shows as missing. */
const POLICY = [
  "default-src 'self'",
  "script-src 'none'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'self'",
  // This also stops a <meta> refresh in a post.
  'sandbox allow-same-origin allow-popups allow-popups-to-escape-sandbox allow-downloads',
];
const HEADERS = {
  'content-security-policy': POLICY.join('; '),
  'x-content-type-options': 'nosniff',
  'x-dns-prefetch-control': 'off',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  // A browser would remember a 301 long after the preview has gone.
  'cache-control': 'no-store',
};

export async function startServer(parts: ServerParts): Promise<Preview> {
  const server = createServer((request, response) => {
    respond(request, response, parts).catch((error) => {
      parts.onError(error);
      if (response.headersSent) response.destroy();
      else sendText(response, 500, `This page could not be made: ${messageOf(error)}`);
    });
  });
  await once(server.listen(parts.port, LOOPBACK), 'listening').catch((error) => {
    const why = codeOf(error) === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${messageOf(error)})`;
    throw new EtlError(`Port ${parts.port} ${why}: choose another with --port, or pass --port 0 for any free one.`);
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

async function respond(request: IncomingMessage, response: ServerResponse, parts: ServerParts): Promise<void> {
  const { url = '/', method, headers } = request;
  for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
  if (!OWN_HOST.test(headers.host ?? '') || !url.startsWith('/'))
    return sendText(response, 403, `The preview answers only at ${LOOPBACK} and localhost.`);
  if (method !== 'GET' && method !== 'HEAD')
    return sendText(response.setHeader('allow', 'GET, HEAD'), 405, 'The preview only reads.');

  if (url === STYLESHEET_PATH)
    return void response.writeHead(200, { 'content-type': 'text/css; charset=utf-8' }).end(parts.stylesheet());

  const { uploads } = parts;
  const [path, prefix] = [percentDecode(splitAddress(url).path), percentDecode(`${uploads.path}/`)];
  const file = path.startsWith(prefix) && (await findFile(parts.folder, path.slice(prefix.length)));
  if (file) return sendFile(file, request, response);

  // Files that are bound for a CDN are not there yet.
  const local = (text: string): string => text.replaceAll(`${uploads.url}/`, () => `${uploads.path}/`);
  const answer = await parts.answerTo(url);
  if ('location' in answer) response.writeHead(answer.status, { location: local(answer.location) }).end();
  else response.writeHead(answer.status, { 'content-type': 'text/html; charset=utf-8' }).end(local(answer.page.text));
}

function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}
