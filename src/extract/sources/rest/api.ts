import { Failure } from '../../../support/http/failure.ts';
import { basicAuth } from '../../../support/http/request-options.ts';
import { type Page, ServerError, type SiteClient } from '../../../support/http/site-client.ts';
import { asId, asObject, asText, type Json } from '../../../support/json.ts';
import { jsonIn } from './json-in.ts';

export type Query = Record<string, string | number>;

export interface Answer {
  json: Json;
  /** The numbers of items and pages in the whole collection. A PHP notice costs a reply its headers. */
  total: number | undefined;
  pages: number | undefined;
}

/** WordPress itself said no. */
export class ApiRefusal extends Error {
  constructor(
    readonly code: string,
    readonly status: number,
  ) {
    super(`WordPress answered ${status} (${code})`);
  }
}

/** Something else than the API answered. */
export class NoJson extends Failure {
  constructor(readonly page: Page) {
    super(describe(page), page.status === 200 || page.status >= 500 ? 'passing' : 'refused');
  }
}

function describe({ status, text, location }: Page): string {
  if (location) return `the server redirects to ${location.origin}${location.pathname}`;
  const title = /<title[^>]*>([^<]{1,80})/i
    .exec(text)?.[1]
    ?.replace(/[\s\p{C}]+/gu, ' ')
    .trim();
  const sent = /^\s*$/.test(text)
    ? 'nothing'
    : /<\w/.test(text) && !/^\s*[[{]/.test(text)
      ? 'a web page'
      : 'broken JSON';
  return `the server answered ${status} with ${sent}${title ? `, titled "${title}"` : ''}`;
}

/** WordPress's REST API at one root, such as `/wp-json/` or `/?rest_route=/`, asked as a user or as a visitor. */
export class Api {
  constructor(
    readonly client: SiteClient,
    readonly root: string,
    private readonly login?: string,
  ) {}

  get isSignedIn(): boolean {
    return this.login !== undefined;
  }

  /** With `once`, PHP's own failure is not asked again, since the caller will ask for less. */
  async get(route: string, query: Query = {}, once = false): Promise<Answer> {
    const parameters = Object.entries(query).map(
      ([name, value]) => `${name}=${encodeURIComponent(value).replaceAll('%2C', ',')}`,
    );
    const start = this.root + route;
    const path = parameters.length > 0 ? `${start}${start.includes('?') ? '&' : '?'}${parameters.join('&')}` : start;
    const headers = {
      accept: 'application/json',
      'cache-control': 'no-cache',
      ...(this.login && { authorization: basicAuth(this.login) }),
    };
    const page = await this.client
      .get(path, headers, ({ status }) => once && (status === 500 || status === 504))
      .catch((error) => {
        throw error instanceof ServerError && error.page.status !== 429 && /<html/i.test(error.page.text)
          ? new NoJson(error.page)
          : error;
      });
    return answerIn(page);
  }
}

function answerIn(page: Page): Answer {
  const json = page.location ? undefined : jsonIn(page.text);
  if (json === undefined) throw new NoJson(page);
  const { code, message, data } = asObject(json);
  const isError = typeof code === 'string' && message !== undefined;
  // After a notice, the status line says 200 whatever happened.
  const status = (isError && asId(asObject(data).status)) || page.status;
  if (status >= 500) throw new Failure(`WordPress failed with ${status}`, 'passing');
  if (isError || status !== 200) throw new ApiRefusal(asText(code).replace(/[^\w-]/g, '') || 'no reason', status);
  const number = (name: string): number | undefined =>
    /^\d+$/.test(page.header(name)) ? Number(page.header(name)) : undefined;
  return { json, total: number('x-wp-total'), pages: number('x-wp-totalpages') };
}

/** For what the site may keep to itself. */
export async function unlessRefused(answer: Promise<Answer>): Promise<Json | undefined> {
  try {
    return (await answer).json;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/** Security plugins and servers close single routes, with a page or a redirect of their own. */
export function isRefusal(error: unknown): error is ApiRefusal | NoJson {
  return error instanceof ApiRefusal || (error instanceof NoJson && error.kind === 'refused');
}
