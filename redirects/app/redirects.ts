import type { IncomingMessage, ServerResponse } from 'node:http';
import { hostNamed } from '../../src/model/address.ts';
import { type RedirectTable, type Resolution, Resolver } from '../resolver.ts';
import type { StoredTable } from '../stored-table.ts';
import { HitCounter, type SaveHits } from './hit-counter.ts';

export interface RedirectsOptions {
  /** Receives the counts since its last call. */
  saveHits?: SaveHits;
  /** Default: 5000. */
  saveEveryMilliseconds?: number;
  /** Told of a failed lookup or save. Neither fails the request. Default: `console.error`. */
  onError?: (error: unknown) => void;
}

export interface Redirects {
  /** Where an address leads. Counts no hit. */
  resolve(url: string): { status: number; location: string | null };
  /** For Node's `http`, Express and Connect. Calls `next` unless it has answered. */
  middleware(request: IncomingMessage & { originalUrl?: string }, response: ServerResponse, next: () => void): void;
  /** For Fetch handlers. Undefined where the application should answer. */
  respond(request: Request): Response | undefined;
  /** Saves the hits that are not saved yet. */
  flush(): Promise<void>;
}

export function redirectsOn(
  table: RedirectTable & Partial<Pick<StoredTable, 'atOnce'>>,
  options: RedirectsOptions,
): Redirects {
  const { saveHits, saveEveryMilliseconds = 5000, onError = console.error } = options;
  const resolver = new Resolver(table);
  const resolve = (url: string, host?: string): Resolution =>
    table.atOnce?.(() => resolver.resolve(url, host)) ?? resolver.resolve(url, host);
  const counter = saveHits && new HitCounter(saveHits, saveEveryMilliseconds, onError);

  const answerTo = (method: string | undefined, url: string, host?: string): Resolution | undefined => {
    if (method !== 'GET' && method !== 'HEAD') return undefined;
    try {
      const resolution = resolve(url, host);
      if (resolution.redirect) counter?.count(resolution.redirect.oldUrl);
      return resolution.redirect && resolution;
    } catch (error) {
      onError(error);
      return undefined;
    }
  };
  const headersOf = ({ location }: Resolution): Record<string, string> => (location ? { location } : {});

  return {
    resolve(url) {
      const { status, location } = resolve(url);
      return { status, location };
    },
    middleware(request, response, next) {
      const answer = answerTo(
        request.method,
        request.originalUrl ?? request.url ?? '/',
        hostNamed(request.headers?.host ?? ''),
      );
      if (answer) response.writeHead(answer.status, headersOf(answer)).end();
      else next();
    },
    respond(request) {
      const answer = answerTo(request.method, request.url);
      // Some hosts refuse a relative location.
      const location = answer?.location ? new URL(answer.location, request.url).href : null;
      return answer && new Response(null, { status: answer.status, headers: headersOf({ ...answer, location }) });
    },
    flush: async () => counter?.flush(),
  };
}
