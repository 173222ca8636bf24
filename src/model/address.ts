import { percentDecode } from '../support/percent-decode.ts';

/**
 * Addresses are stored readable: letters of any script stand as they are, and only the ASCII characters that would
 * change an address's meaning are escaped. `encodeAddress` gives the form for an `href` or a `Location` header.
 */

// No Buffer here: the redirect middleware also runs on hosts that have only the web's APIs.
const encoder = new TextEncoder();

function percentEncode(text: string): string {
  return Array.from(encoder.encode(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}

/** Turns decoded text, such as a slug or a file's path, into a part of a stored address. */
export function escapePath(text: string): string {
  return text.replace(/[^\w\-.~!&+,;=:@/\u00A0-\uFFFF]/g, percentEncode);
}

/** The stored form of a path, however it was encoded. */
export function readablePath(path: string): string {
  return escapePath(percentDecode(path));
}

/** The address in ASCII alone. Escapes that are there already stay as they are. */
export function encodeAddress(address: string): string {
  return address.replace(/[^\x21-\x7E]+|["<>\\`{|}^]/g, percentEncode);
}

export interface AddressParts {
  path: string;
  /** Without the `?`. */
  query: string;
  /** With the `#`. */
  fragment: string;
}

export function splitAddress(address: string): AddressParts {
  const end = endBefore('#', address);
  const pathEnd = Math.min(endBefore('?', address), end);
  return { path: address.slice(0, pathEnd), query: address.slice(pathEnd + 1, end), fragment: address.slice(end) };
}

export function joinAddress({ path, query, fragment }: AddressParts): string {
  return `${path}${query && `?${query}`}${fragment}`;
}

function endBefore(mark: string, text: string): number {
  const at = text.indexOf(mark);
  return at < 0 ? text.length : at;
}

/** What follows the host in an absolute or protocol-relative URL. Any other address is returned as it is. */
export function withoutOrigin(url: string): string {
  const origin = /^(?:https?:)?\/\/[^/?#]*/i.exec(url);
  if (!origin) return url;
  const rest = url.slice(origin[0].length);
  return rest.startsWith('/') ? rest : `/${rest}`;
}

export function withoutTrailingSlash(path: string): string {
  let end = path.length;
  while (path[end - 1] === '/') end--;
  return path.slice(0, end);
}

/** The commonest forms, which differ from their key by a final slash at most. */
const PLAIN_ADDRESS = /^(?:(?:\/[a-z\d_-]+){1,20}\/?|\/\?[a-z_]+=\d+)$/;

/** Equal for all spellings that WordPress takes for one address: any letter case, encoding, trailing slash or `index.php`. */
export function addressKey(address: string): string {
  if (PLAIN_ADDRESS.test(address)) return address.endsWith('/') ? address.slice(0, -1) : address;
  const { path, query } = splitAddress(address);
  const lowerCase = percentDecode(path)
    .toLowerCase()
    .replace(/\/{2,}/g, '/');
  const folded = withoutTrailingSlash(lowerCase.replace(/\/index\.php(?=\/|$)/, ''));
  const parameters = query.split('&').filter(Boolean).map(parameterKey).sort();
  return joinAddress({ path: escapePath(folded) || '/', query: parameters.join('&'), fragment: '' });
}

function parameterKey(parameter: string): string {
  return escapePath(percentDecode(parameter.replaceAll('+', ' ')).toLowerCase()).replaceAll('&', '%26');
}

const PLAIN_HOST = /^https?:\/\/(?:www\.|(?!www\.))([a-z\d.-]+)(?:\/|$)/;

/** A URL's host: with its port, unless that is a usual one, and without `www.`. */
export function hostOf(url: string): string {
  const plain = PLAIN_HOST.exec(url)?.[1];
  if (plain) return plain;
  const authority = /^(?:https?:)?\/\/([^/?#]*)/i.exec(url)?.[1] ?? '';
  const host =
    /[^\w.:-]/.test(authority) && URL.canParse(`http://${authority}`) ? new URL(`http://${authority}`).host : authority;
  return host.toLowerCase().replace(/^www\.|:(?:80|443)$/g, '');
}

/** The host that the user means by a bare name or by a URL. */
export function hostNamed(name: string): string {
  return hostOf(name.includes('//') ? name : `//${name}`);
}

/** The blog's name, if this is one of its hosts at WordPress.com. */
export function wordpressComBlog(host: string): string | undefined {
  return /^([\w-]+)(?:\.files)?\.wordpress\.com$/.exec(host)?.[1];
}

/** The URL of a file that lies in the same folder as the one at `url`. */
export function urlBeside(url: string, file: string): string {
  return new URL(encodeURIComponent(file.replace(/.*\//s, '')), url).href;
}

/** WordPress's dashboard and login, which the new site is not meant to have. */
export function isAdminAddress(address: string): boolean {
  return /^[^?#]*\/wp-(?:admin(?:[/?#]|$)|login\.php)/.test(address);
}
