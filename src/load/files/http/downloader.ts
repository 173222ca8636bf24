import { setMaxListeners } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import { type Dispatcher, request } from 'undici';
import type { Warn } from '../../../model/notices.ts';
import type { FileOptions } from '../../../model/options.ts';
import { httpAgent } from '../../../support/http-agent.ts';
import type { Fetched, Held, Save } from '../origin.ts';
import { checked, decoded, WebPageError } from './body.ts';
import { Failure, failureOfNetwork, failureOfStatus } from './failure.ts';
import { HostHealth } from './host-health.ts';
import type { Hosts } from './hosts.ts';

const MOST_REDIRECTS = 10;
const FIRST_BACKOFF_MILLISECONDS = 250;
const LONGEST_WAIT_MILLISECONDS = 300_000;
/** A transfer slower than this has stalled, however steadily it drips. */
const LEAST_BYTES_A_SECOND = 1000;
const VALIDATORS = { etag: 'if-none-match', 'last-modified': 'if-modified-since' };
const ADVICE = 'copy the uploads folder and name it with --uploads, or pass --skip-files';

type Reply = Dispatcher.ResponseData;

/** Downloads whole files, patiently. undici's own retries need ranges, and its timeouts miss a dripping body. */
export class Downloader {
  private readonly agent: Dispatcher;
  private readonly connections: LimitFunction;
  private readonly closed = new AbortController();
  private readonly health = new Map<string, HostHealth>();

  constructor(
    private readonly options: FileOptions,
    private readonly hosts: Hosts,
    private readonly warn: Warn,
  ) {
    this.agent = httpAgent({ headersTimeout: 0, bodyTimeout: 0, connectTimeout: options.timeoutSeconds * 1000 });
    this.connections = pLimit(options.concurrency);
    setMaxListeners(0, this.closed.signal);
  }

  async fetch(url: string, held: Held, save: Save): Promise<Fetched> {
    const conditions = conditionsOf(held?.version);
    // Without a validator, asking whether a file changed would mean fetching it.
    if (held && !conditions) return 'unchanged';
    const { host } = new URL(url);
    const health = this.health.get(host) ?? new HostHealth(this.options.requestsASecond);
    this.health.set(host, health);

    for (let attempt = 0; ; attempt++) {
      if (health.down) throw new Error(`it was not fetched, since ${host} is down`);
      try {
        const fetched = await this.attempt(url, conditions, save, health);
        health.answered(url);
        return fetched;
      } catch (error) {
        if (!(error instanceof Failure) || this.closed.signal.aborted) throw error;
        const wait = error.waitMilliseconds ?? FIRST_BACKOFF_MILLISECONDS * 2 ** attempt * (1 + Math.random());
        if (error.kind === 'refused' || attempt >= this.options.retries || wait > LONGEST_WAIT_MILLISECONDS) {
          await this.giveUp(error, host, health);
          throw health.lastAnswered ? error : new Failure(`${error.message}; ${ADVICE}`, error.kind);
        }
        if (error.waitMilliseconds === undefined) await this.sleep(wait);
        else health.pause(wait);
      }
    }
  }

  async close(): Promise<void> {
    if (this.closed.signal.aborted) return;
    this.closed.abort();
    await this.agent.destroy();
  }

  /** A host that has answered before is asked for that URL again, since the files alone may be at fault. */
  private async giveUp(failure: Failure, host: string, health: HostHealth): Promise<void> {
    if (!health.failed(failure) || health.down) return;
    const url = health.lastAnswered;
    const discard: Save = async () => ({ bytes: 0, checksum: '' });
    if (url && (await this.attempt(url, undefined, discard, health).catch(() => undefined)))
      return health.answered(url);
    if (!health.down) this.warn({ cause: 'host-down', detail: `${host}: ${failure.message}; ${ADVICE}` });
    health.down = failure.message;
  }

  private async attempt(
    start: string,
    conditions: Record<string, string> | undefined,
    save: Save,
    health: HostHealth,
  ): Promise<Fetched> {
    const way = [new URL(start)];
    for (let url = new URL(start); way.length <= MOST_REDIRECTS; way.push(url)) {
      const free = await this.takeConnection(health);
      const headers = { ...this.hosts.headersFor(way), ...conditions };
      const outcome = await this.exchange(url, headers, new URL(start).pathname, save, free).finally(free);
      if (!(outcome instanceof URL)) return outcome;
      const refusal = this.hosts.refusalOf(outcome);
      if (refusal) return { missing: `the server says that it is ${refusal}` };
      url = outcome;
    }
    throw new Failure('the server redirects without end', 'refused');
  }

  /** Waits for a free connection and for the host's pace. Returns the function that frees it, which need not wait for the disk. */
  private takeConnection(health: HostHealth): Promise<() => void> {
    return new Promise((resolve, reject) => {
      const hold = async (): Promise<void> => {
        await health.takeTurn((milliseconds) => this.sleep(milliseconds));
        await new Promise<void>((free) => resolve(free));
      };
      this.connections(hold).catch(reject);
    });
  }

  /** One request and its reply. Returns the next URL for a redirect. */
  private async exchange(
    url: URL,
    headers: Record<string, string>,
    path: string,
    save: Save,
    onReceived: () => void,
  ): Promise<Fetched | URL> {
    const { timeoutSeconds } = this.options;
    const stalled = new AbortController();
    let received = 0;
    const watchdog = setInterval(() => {
      if (received < LEAST_BYTES_A_SECOND * timeoutSeconds)
        stalled.abort(new Failure(`the server stalled for ${timeoutSeconds} s`, 'passing'));
      received = 0;
    }, timeoutSeconds * 1000);

    let reply: Reply | undefined;
    try {
      reply = await request(url, { dispatcher: this.agent, headers, signal: stalled.signal }).catch((error) => {
        throw failureOfNetwork(error);
      });
      watchdog.refresh();
      reply.body.once('end', onReceived);
      return await readReply(reply, url, path, save, (count) => {
        received += count;
      });
    } finally {
      // Reads a short rest, so that the connection can be used again, and drops a long one.
      await reply?.body.dump().catch(() => {});
      clearInterval(watchdog);
    }
  }

  private sleep(milliseconds: number): Promise<void> {
    return setTimeout(milliseconds, undefined, { signal: this.closed.signal });
  }
}

async function readReply(
  { statusCode, headers, body }: Reply,
  url: URL,
  path: string,
  save: Save,
  onBytes: (count: number) => void,
): Promise<Fetched | URL> {
  const header = (name: string): string => [headers[name]].flat()[0] ?? '';
  if (statusCode === 304) return 'unchanged';
  if (statusCode === 404 || statusCode === 410) return { missing: `the server answered ${statusCode}` };
  // Servers send a location's UTF-8 as it is, and headers are read as Latin-1.
  const location = header('location').replace(/[\x80-\xFF]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
  if (statusCode >= 300 && statusCode < 400 && location && URL.canParse(location, url.href))
    return new URL(location, url);
  if (statusCode !== 200) throw failureOfStatus(statusCode, header('retry-after'));

  const validator = Object.keys(VALIDATORS).find(header);
  try {
    const open = (): AsyncIterable<Buffer> =>
      checked(decoded(body, header('content-encoding'), path), path, header('content-type'), onBytes);
    return {
      ...(await save(open, Number(header('content-length')))),
      version: validator ? `${validator} ${header(validator)}` : null,
    };
  } catch (error) {
    if (error instanceof WebPageError) return { missing: error.message };
    throw error;
  }
}

function conditionsOf(version: string | null | undefined): Record<string, string> | undefined {
  const found = Object.entries(VALIDATORS).find(([validator]) => version?.startsWith(`${validator} `));
  return found && version ? { [found[1]]: version.slice(found[0].length + 1) } : undefined;
}
