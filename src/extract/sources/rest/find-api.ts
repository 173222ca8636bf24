import { EtlError } from '../../../support/errors.ts';
import type { Page, SiteClient } from '../../../support/http/site-client.ts';
import { asList, asObject, type JsonObject } from '../../../support/json.ts';
import { Api, ApiRefusal, NoJson } from './api.ts';

export const OTHER_SOURCES = 'or give --source a backup, a dump or an export';
export const FIREWALL_ADVICE = `If a firewall or a CDN sent this, have it allow this machine, or pass what it accepts with --header or --user-agent; ${OTHER_SOURCES}`;
const HOW_TO_SIGN_IN =
  "set WP_APP_PASSWORD to login:password, with an application password from an administrator's profile page";

export interface FoundApi {
  api: Api;
  /** What its root says of the site. */
  index: JsonObject;
}

export async function findApi(client: SiteClient, login: string | undefined): Promise<FoundApi> {
  const folder = new URL(client.address).pathname.replace(/\/(?:wp-json|wp-admin|wp-login\.php)(?:\/.*)?$|\/$/, '');
  // A theme that fails says nothing of the API.
  const front = await client.get(`${folder}/`, {}, ({ status }) => status === 500 || status === 503);
  const roots = [
    ...linkedRoot(front),
    ...['wp-json/', '?rest_route=/', 'index.php?rest_route=/'].map((end) => `${folder}/${end}`),
  ];

  const failures: (ApiRefusal | NoJson)[] = [];
  for (const root of new Set(roots)) {
    const api = new Api(client, root, login);
    try {
      const index = asObject((await api.get('')).json);
      if (!asList(index.namespaces).includes('wp/v2')) throw new ApiRefusal('rest_no_route', 404);
      if (login) await checkAccount(api);
      return { api, index };
    } catch (error) {
      if (!(error instanceof ApiRefusal || error instanceof NoJson)) throw error;
      // Each further try would count as a failed login.
      if (error instanceof ApiRefusal && isWrongLogin(error)) throw wrongLogin(client, error);
      failures.push(error);
    }
  }
  throw new EtlError(whyNotFound(client.address, front, failures, login !== undefined));
}

/** Only its path counts: the link names the site's home, and requests go to the address that was given. */
function linkedRoot({ header }: Page): string[] {
  const link = /<([^>]+)>;\s*rel="?https:\/\/api\.w\.org\/"?/.exec(header('link'))?.[1] ?? '';
  const url = URL.canParse(link) ? new URL(link) : undefined;
  return url ? [(url.pathname + url.search).replace(/(?:\/|%2F)?$/i, '/')] : [];
}

function isWrongLogin({ code }: ApiRefusal): boolean {
  return /^(?:incorrect_password|invalid_(?:username|email)|application_passwords_disabled)/.test(code);
}

function wrongLogin({ address }: SiteClient, { code }: ApiRefusal): EtlError {
  return new EtlError(
    code.startsWith('application_passwords')
      ? `${address} has application passwords switched off, as some security plugins do: switch them on, ${OTHER_SOURCES}.`
      : `${address} refused the login (${code}): ${HOW_TO_SIGN_IN}. The account's own password does not work.`,
  );
}

/** An account that may not edit others' posts would be given its own alone, without a word. */
async function checkAccount(api: Api): Promise<void> {
  const { address } = api.client;
  const me = await api.get('wp/v2/users/me', { context: 'edit' }).catch((error) => {
    if (!(error instanceof ApiRefusal || error instanceof NoJson)) throw error;
    if (error instanceof ApiRefusal && isWrongLogin(error)) throw wrongLogin(api.client, error);
    if (error instanceof ApiRefusal && error.code === 'rest_not_logged_in')
      throw new EtlError(
        `${address} did not take the login. Either it is wrong, so ${HOW_TO_SIGN_IN}. Or the server drops the Authorization header, which Tools > Site Health shows and mends.`,
      );
    // Security plugins remove the routes of users. The settings are open to administrators alone.
    return api.get('wp/v2/settings').then(() => undefined);
  });
  const { edit_others_posts, read_private_posts } = asObject(asObject(me?.json).capabilities);
  if (me && !(edit_others_posts && read_private_posts))
    throw new EtlError(`That account cannot see all posts of ${address}: ${HOW_TO_SIGN_IN}.`);
}

function whyNotFound(address: string, front: Page, failures: (ApiRefusal | NoJson)[], isSignedIn: boolean): string {
  const refusal = failures.find((failure) => failure instanceof ApiRefusal);
  if (refusal) {
    const advice = isSignedIn || refusal.status === 404 ? 'switch it on in the plugin that closes it' : HOW_TO_SIGN_IN;
    return `The REST API of ${address} is closed: ${refusal.message}. To read it, ${advice}; ${OTHER_SOURCES}.`;
  }
  const { location, status } = front;
  if (location && location.origin !== new URL(address).origin)
    return `${address} redirects to ${location.origin}, and requests go only to the address that is given: if that is the site, pass it to --source.`;
  if (status === 401)
    return `${address} asks every visitor for a login: pass it with --auth user:password, ${OTHER_SOURCES}.`;
  const blocked = failures.find(
    (failure) => failure instanceof NoJson && failure.page.status !== 404 && failure.page.status >= 400,
  );
  return blocked
    ? `The REST API of ${address} cannot be read: ${blocked.message}. ${FIREWALL_ADVICE}.`
    : `${address} has no REST API: ${failures[0]?.message}. If it is a WordPress site, a plugin has switched the API off, or a firewall answers in its place. Check the address, ${OTHER_SOURCES}.`;
}
