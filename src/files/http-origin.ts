import { Agent, request } from 'undici';
import { encodeAddress, escapePath } from '../model/address.ts';
import { type FileOrigin, spellingsOf } from './origin.ts';

const MOST_REDIRECTS = 5;
const TIMEOUT_MILLISECONDS = 60_000;

/** Downloads files from under the URL of the uploads folder, and from no other host. */
export function httpOrigin(base: string): FileOrigin {
  const agent = new Agent({ headersTimeout: TIMEOUT_MILLISECONDS, bodyTimeout: TIMEOUT_MILLISECONDS });
  return {
    async fetch(file, held, save) {
      if (held) return 'unchanged';
      for (const spelling of spellingsOf(file)) {
        let url = new URL(`${base}/${encodeAddress(escapePath(spelling))}`);
        for (let hop = 0; ; hop++) {
          const { statusCode, headers, body } = await request(url, {
            dispatcher: agent,
            headers: { 'user-agent': 'wp-etl' },
          });
          if (statusCode === 200) return { ...(await save(() => body)), version: null };
          await body.dump();
          if (statusCode === 404 || statusCode === 410) break;
          if (typeof headers.location !== 'string' || hop === MOST_REDIRECTS)
            throw new Error(`the server answered ${statusCode}`);
          url = new URL(headers.location, url);
          if (url.host !== new URL(base).host) throw new Error(`it redirects to another host, ${url.host}`);
        }
      }
      return 'missing';
    },
    close: () => agent.destroy(),
  };
}
