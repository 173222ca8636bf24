import type { Warn } from '../../../model/notices.ts';
import { HttpClient, type Reply } from '../../../support/http/client.ts';
import { Failure, failureOfStatus } from '../../../support/http/failure.ts';
import type { HostHealth } from '../../../support/http/host-health.ts';
import type { RequestOptions } from '../../../support/http/request-options.ts';
import type { Fetched, Held, Save } from '../origin.ts';
import { checked, WebPageError } from './body.ts';
import type { Hosts } from './hosts.ts';

const MOST_REDIRECTS = 10;
const VALIDATORS = { etag: 'if-none-match', 'last-modified': 'if-modified-since' };
const ADVICE = 'copy the uploads folder and name it with --uploads, or pass --skip-files';
/** Servers often label such a file as encoded, although its compression is the file's own. */
const PACKED_FILE = /\.(?:gz|tgz|svgz)$/i;

/** Downloads whole files, patiently, and gives up on a host that is down. */
export class Downloader {
  private readonly client: HttpClient;

  constructor(
    options: RequestOptions,
    private readonly hosts: Hosts,
    private readonly warn: Warn,
  ) {
    this.client = new HttpClient(options);
  }

  async fetch(url: string, held: Held, save: Save): Promise<Fetched> {
    const conditions = conditionsOf(held?.version);
    // Without a validator, asking whether a file changed would mean fetching it.
    if (held && !conditions) return 'unchanged';
    const { host } = new URL(url);
    const health = this.client.healthOf(host);
    try {
      const fetched = await this.client.retrying(health, async () => {
        if (health.down) throw new Error(`it was not fetched, since ${host} is down`);
        return this.attempt(url, conditions, save, health);
      });
      health.answered(url);
      return fetched;
    } catch (error) {
      if (!(error instanceof Failure) || this.client.isClosed) throw error;
      await this.giveUp(error, host, health);
      throw health.lastAnswered ? error : new Failure(`${error.message}; ${ADVICE}`, error.kind);
    }
  }

  close(): Promise<void> {
    return this.client.close();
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
      const headers = { ...this.hosts.headersFor(way), ...conditions };
      const outcome = await this.client.get(url, headers, health, (reply) =>
        readReply(reply, new URL(start).pathname, save),
      );
      if (!(outcome instanceof URL)) return outcome;
      const refusal = this.hosts.refusalOf(outcome);
      if (refusal) return { missing: `the server says that it is ${refusal}` };
      url = outcome;
    }
    throw new Failure('the server redirects without end', 'refused');
  }
}

/** Returns the next URL for a redirect. */
async function readReply({ status, header, location, body }: Reply, path: string, save: Save): Promise<Fetched | URL> {
  if (status === 304) return 'unchanged';
  if (status === 404 || status === 410) return { missing: `the server answered ${status}` };
  if (location) return location;
  if (status !== 200) throw failureOfStatus(status, header('retry-after'));

  const validator = Object.keys(VALIDATORS).find(header);
  try {
    const open = (): AsyncIterable<Buffer> =>
      checked(body(PACKED_FILE.test(path) ? 'as sent' : 'decoded'), path, header('content-type'));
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
