import { encodeAddress, splitAddress } from '../../src/model/address.ts';
import { codeOf, EtlError, messageOf } from '../../src/support/errors.ts';
import { percentDecode } from '../../src/support/percent-decode.ts';
import { Resolver } from '../resolver.ts';
import type { StoredTable } from '../stored-table.ts';
import { trace } from '../trace.ts';

/** Says what is wrong with a root-relative address, if anything. */
export type Probe = (address: string) => Promise<string | undefined>;

const MOST_HOPS = 10;
const TIMEOUT_MILLISECONDS = 30_000;

export function tableProbe(table: StoredTable): Probe {
  const resolver = new Resolver(table);
  const { uploadsUrl } = table;
  return async (start) => {
    const { end, address } = trace(start, resolver, uploadsUrl);
    if (end === 'loop') return 'redirect loop';
    const isFile = address.startsWith(`${uploadsUrl}/`);
    const isMissing =
      end === 'nothing' ||
      (isFile && table.lacksFile(percentDecode(splitAddress(address).path.slice(uploadsUrl.length + 1))));
    return isMissing ? describe(404, start, address) : undefined;
  };
}

/** Asks the running site. A redirect to another site counts as an answer, and is not followed. */
export async function siteProbe(base: URL): Promise<Probe> {
  const [{ request }, { httpAgent }] = await Promise.all([import('undici'), import('../../src/support/http/agent.ts')]);
  const dispatcher = httpAgent();
  const ask = async (url: URL): Promise<{ status: number; location: unknown }> => {
    const { statusCode, headers, body } = await request(url, {
      dispatcher,
      headers: { 'user-agent': 'wp-etl' },
      signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS),
    });
    await body.dump();
    return { status: statusCode, location: headers.location };
  };
  await ask(new URL(base.origin)).catch((error) => {
    throw new EtlError(
      `${base.origin} does not answer (${codeOf(error) || messageOf(error)}): start the site, or check --base-url.`,
    );
  });

  return async (start) => {
    let url = new URL(base.origin + encodeAddress(start));
    try {
      for (let hop = 0; hop < MOST_HOPS; hop++) {
        const { status, location } = await ask(url);
        if (status >= 400 && status !== 410 && status !== 451)
          return describe(status, start, hop > 0 ? url.pathname + url.search : start);
        if (status < 300 || status >= 400 || typeof location !== 'string') return undefined;
        url = new URL(location, url);
        if (url.host !== base.host) return undefined;
      }
      return 'redirect loop';
    } catch (error) {
      return `no answer (${codeOf(error) || messageOf(error)})`;
    }
  };
}

function describe(status: number, start: string, end: string): string {
  return start === end ? String(status) : `${status} at ${end}`;
}
