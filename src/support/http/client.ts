import { setMaxListeners } from 'node:events';
import { pipeline, type Readable, type Transform } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Dispatcher } from 'undici';
import { httpAgent, undici } from './agent.ts';
import { Failure, failureOfNetwork } from './failure.ts';
import { HostHealth } from './host-health.ts';
import type { RequestOptions } from './request-options.ts';

const FIRST_BACKOFF_MILLISECONDS = 250;
const LONGEST_WAIT_MILLISECONDS = 300_000;
/** A transfer slower than this has stalled, however steadily it drips. */
const LEAST_BYTES_A_SECOND = 1000;
const DECODERS: Record<string, () => Transform> = {
  gzip: createUnzip,
  'x-gzip': createUnzip,
  deflate: createUnzip,
  br: createBrotliDecompress,
};

export interface Reply {
  status: number;
  /** Empty where there is none. Of a repeated one it is the first, but for `link`, which is a list. */
  header(name: string): string;
  /** Where a redirect leads. */
  location: URL | undefined;
  /** Throws a `Failure` if it breaks off. */
  body(as?: 'decoded' | 'as sent'): AsyncIterable<Buffer>;
}

/** Makes requests within the user's limits. undici's own retries need ranges, and its timeouts miss a dripping body. */
export class HttpClient {
  private readonly agent: Dispatcher;
  private readonly connections: LimitFunction;
  private readonly closed = new AbortController();
  private readonly hosts = new Map<string, HostHealth>();

  constructor(private readonly options: RequestOptions) {
    this.agent = httpAgent({
      headersTimeout: 0,
      bodyTimeout: 0,
      connectTimeout: options.timeoutSeconds * 1000,
      ...(options.isDirect && { noProxy: '*' }),
    });
    this.connections = pLimit(options.concurrency);
    setMaxListeners(0, this.closed.signal);
  }

  get isClosed(): boolean {
    return this.closed.signal.aborted;
  }

  healthOf(host: string): HostHealth {
    const health = this.hosts.get(host) ?? new HostHealth(this.options.requestsASecond);
    this.hosts.set(host, health);
    return health;
  }

  /** Repeats `attempt` while it throws a `Failure` that may pass, and throws the last one. */
  async retrying<Result>(health: HostHealth, attempt: () => Promise<Result>): Promise<Result> {
    for (let tried = 0; ; tried++) {
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof Failure) || this.isClosed) throw error;
        const wait = error.waitMilliseconds ?? FIRST_BACKOFF_MILLISECONDS * 2 ** tried * (1 + Math.random());
        if (error.kind === 'refused' || tried >= this.options.retries || wait > LONGEST_WAIT_MILLISECONDS) throw error;
        if (error.waitMilliseconds === undefined) await this.sleep(wait);
        else health.pause(wait);
      }
    }
  }

  /** One request and its reply, at the pace of `health`. It follows no redirect. */
  async get<Result>(
    url: URL,
    headers: Record<string, string>,
    health: HostHealth,
    read: (reply: Reply) => Promise<Result>,
  ): Promise<Result> {
    const { timeoutSeconds, runId } = this.options;
    const free = await this.takeConnection(health);
    const stalled = new AbortController();
    let received = 0;
    const watchdog = setInterval(() => {
      if (received < LEAST_BYTES_A_SECOND * timeoutSeconds)
        stalled.abort(new Failure(`the server stalled for ${timeoutSeconds} s`, 'passing'));
      received = 0;
    }, timeoutSeconds * 1000);

    let response: Dispatcher.ResponseData | undefined;
    try {
      response = await undici()
        .request(url, {
          dispatcher: this.agent,
          headers: { 'user-agent': 'wp-etl', 'x-correlation-id': runId, ...headers },
          signal: stalled.signal,
        })
        .catch((error) => {
          throw failureOfNetwork(error);
        });
      watchdog.refresh();
      // The connection need not wait for the disk.
      response.body.once('end', free);
      return await read(
        replyOf(response, url, (count) => {
          received += count;
        }),
      );
    } finally {
      // Reads a short rest, so that the connection can be used again, and drops a long one.
      await response?.body.dump().catch(() => {});
      clearInterval(watchdog);
      free();
    }
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.closed.abort();
    await this.agent.destroy();
  }

  /** Waits for a free connection and for the host's pace. Returns the function that frees it. */
  private takeConnection(health: HostHealth): Promise<() => void> {
    return new Promise((resolve, reject) => {
      const hold = async (): Promise<void> => {
        await health.takeTurn((milliseconds) => this.sleep(milliseconds));
        await new Promise<void>((free) => resolve(free));
      };
      this.connections(hold).catch(reject);
    });
  }

  private sleep(milliseconds: number): Promise<void> {
    return setTimeout(milliseconds, undefined, { signal: this.closed.signal });
  }
}

function replyOf(
  { statusCode, headers, body }: Dispatcher.ResponseData,
  url: URL,
  onBytes: (count: number) => void,
): Reply {
  const first = (name: string): string => [headers[name]].flat()[0] ?? '';
  // Servers send a location's UTF-8 as it is, and headers are read as Latin-1.
  const location = first('location').replace(/[\x80-\xFF]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
  const isRedirect = statusCode >= 300 && statusCode < 400 && location && URL.canParse(location, url.href);
  return {
    status: statusCode,
    header: (name) => (name === 'link' ? [headers.link ?? []].flat().join(', ') : first(name)),
    location: isRedirect ? new URL(location, url) : undefined,
    async *body(as = 'decoded') {
      const decoder = as === 'decoded' && DECODERS[first('content-encoding').trim().toLowerCase()];
      const stream: Readable = decoder ? pipeline(body, decoder(), () => {}) : body;
      try {
        for await (const chunk of stream) {
          onBytes(chunk.length);
          yield chunk;
        }
      } catch (error) {
        throw failureOfNetwork(error);
      }
    },
  };
}
