import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import mime from 'mime';
import { isPlainPath, runsOnServer } from '../../load/files/safety.ts';
import { isInside } from '../../support/is-inside.ts';

export interface FoundFile {
  path: string;
  size: number;
}

/** Undefined unless the name is that of an ordinary file in the folder, also after links are followed. */
export async function findFile(folder: string, name: string): Promise<FoundFile | undefined> {
  if (!isPlainPath(name) || runsOnServer(name) || /(?:^|\/)\./.test(name)) return undefined;
  try {
    const path = await realpath(join(folder, name));
    const stats = await stat(path);
    return stats.isFile() && isInside(await realpath(folder), path) ? { path, size: stats.size } : undefined;
  } catch {
    return undefined;
  }
}

export async function sendFile(
  { path, size }: FoundFile,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const range = rangeOf(request.headers.range, size);
  if (range && range.start > range.end)
    return void response.writeHead(416, { 'content-range': `bytes */${size}` }).end();

  const type = mime.getType(path) ?? 'application/octet-stream';
  response.writeHead(range ? 206 : 200, {
    'content-type': type,
    'content-length': range ? range.end - range.start + 1 : size,
    'accept-ranges': 'bytes',
    ...(range && { 'content-range': `bytes ${range.start}-${range.end}/${size}` }),
    // Browsers do not start their PDF viewer in a sandbox.
    ...(type === 'application/pdf' && { 'content-security-policy': "script-src 'none'" }),
  });
  if (request.method === 'HEAD') return void response.end();
  // A player hangs up whenever it has read enough.
  await pipeline(createReadStream(path, range), response).catch(() => {});
}

/** A header that asks for several ranges, or that makes no sense, gets the whole file. */
function rangeOf(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Number(first), end: Math.min(last ? Number(last) : size, size - 1) };
}
