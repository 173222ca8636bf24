import mime from 'mime';

const SNIFFED_BYTES = 512;

/** The server sent a page, such as a login form or its "not found", where the file should be. */
export class WebPageError extends Error {}

/** Passes a body on, once its start has shown that it is no web page. */
export async function* checked(body: AsyncIterable<Buffer>, path: string, contentType: string): AsyncIterable<Buffer> {
  let head: Buffer | undefined = Buffer.alloc(0);
  const release = (start: Buffer): Buffer => {
    if (isWebPage(start, path, contentType))
      throw new WebPageError(`the server sent ${start.length > 0 ? 'a web page' : 'nothing'} in its place`);
    head = undefined;
    return start;
  };
  for await (const chunk of body) {
    if (!head) yield chunk;
    else if (head.length + chunk.length >= SNIFFED_BYTES) yield release(Buffer.concat([head, chunk]));
    else head = Buffer.concat([head, chunk]);
  }
  if (head) yield release(head);
}

function isWebPage(start: Buffer, path: string, contentType: string): boolean {
  const expected = mime.getType(path) ?? '';
  if (expected.includes('html')) return false;
  const text = start.subarray(0, SNIFFED_BYTES).toString().trimStart();
  if (/^(?:<\?xml[^>]*>\s*)?(?:<!--[^>]*>\s*)?<(?:!doctype html|html|head|body)\b/i.test(text)) return true;
  // A misconfigured server calls everything text, so its word counts only where the bytes agree and the name does not.
  if (
    contentType.includes('text/html') &&
    /^<(?!svg|\?xml|!--|!doctype svg)/i.test(text) &&
    !/(?<!svg\+)xml$/.test(expected)
  )
    return true;
  const isBinaryType = /^(?:image\/(?!svg)|audio\/|video\/)|pdf|zip|msword|officedocument/.test(expected);
  return (
    isBinaryType &&
    (start.length === 0 || (contentType.startsWith('text/') && !/^%PDF|^\uFFFD|[^\P{Cc}\t\r\n]/u.test(text)))
  );
}
