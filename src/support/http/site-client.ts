import iconv from 'iconv-lite';
import { EtlError } from '../errors.ts';
import { HttpClient, type Reply } from './client.ts';
import { Failure, failureOfStatus } from './failure.ts';
import type { HostHealth } from './host-health.ts';
import { privateHeaders, type RequestOptions } from './request-options.ts';

/** Far beyond any page, and well within what a string may hold. */
const MOST_BYTES = 64e6;

export interface Page extends Omit<Reply, 'body'> {
  text: string;
}

/** A reply that was too long to hold. A request for less may do. */
export class TooLarge extends Failure {
  constructor() {
    super(`the reply is larger than ${MOST_BYTES / 1e6} MB`, 'refused');
  }
}

/** The server kept answering 408, 429 or 5xx. */
export class ServerError extends Failure {
  constructor(readonly page: Page) {
    const { message, kind, waitMilliseconds } = failureOfStatus(page.status, page.header('retry-after'));
    super(message, kind, waitMilliseconds);
  }
}

/** Asks one site for pages. Every request goes to the origin that the user gave, so their credentials reach no other. */
export class SiteClient {
  /** Without credentials, a query or a trailing slash. */
  readonly address: string;
  readonly health: HostHealth;
  private readonly origin: string;
  private readonly headers: Record<string, string>;
  private readonly client: HttpClient;

  constructor(given: string, options: RequestOptions) {
    if (!/^https?:\/\//i.test(given) || !URL.canParse(given))
      throw new EtlError("The site's address is not valid: give one like https://example.com.");
    const url = new URL(given);
    this.origin = url.origin;
    this.address = url.origin + url.pathname.replace(/\/+$/, '');
    this.headers = { 'accept-encoding': 'gzip, br', ...privateHeaders(options, url) };
    this.client = new HttpClient(options);
    this.health = this.client.healthOf(url.host);
  }

  /**
   * Gets a root-relative address, with retries, and follows no redirect. Throws a `Failure` where the server or the network
   * fails; any other status is the caller's to judge, and so is one for which `isFinal` holds.
   */
  get(path: string, headers: Record<string, string> = {}, isFinal = (_: Page): boolean => false): Promise<Page> {
    // Joined as text, since a path such as //host would be resolved to another origin.
    const url = new URL(this.origin + (path.startsWith('/') ? path : `/${path}`));
    return this.client.retrying(this.health, async () => {
      const page = await this.client.get(url, { ...this.headers, ...headers }, this.health, pageOf);
      const error = new ServerError(page);
      if (error.kind === 'passing' && !isFinal(page)) throw error;
      return page;
    });
  }

  close(): Promise<void> {
    return this.client.close();
  }
}

async function pageOf({ body, ...reply }: Reply): Promise<Page> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of body()) {
    bytes += chunk.length;
    if (bytes > MOST_BYTES) throw new TooLarge();
    chunks.push(chunk);
  }
  const charset = /charset="?([\w-]+)/i.exec(reply.header('content-type'))?.[1] ?? '';
  return { ...reply, text: iconv.decode(Buffer.concat(chunks), iconv.encodingExists(charset) ? charset : 'utf8') };
}
