import type * as Undici from 'undici';
import { EtlError } from '../errors.ts';
import { onFirstUse } from '../on-first-use.ts';

export const undici = onFirstUse<typeof Undici>('undici');

/** Sends requests by way of `HTTPS_PROXY` or `HTTP_PROXY`, except to the hosts in `NO_PROXY`. */
export function httpAgent(options: Undici.EnvHttpProxyAgent.Options = {}): Undici.Dispatcher {
  // Proxies commonly allow a tunnel to port 443 only, so plain HTTP is handed to them as it is.
  return new (undici().EnvHttpProxyAgent)({
    ...options,
    proxyTunnel: false,
    httpProxy: proxyIn('HTTP_PROXY'),
    httpsProxy: proxyIn('HTTPS_PROXY'),
  });
}

function proxyIn(variable: string): string {
  const value = process.env[variable.toLowerCase()] || process.env[variable] || '';
  const url = !value || value.includes('://') ? value : `http://${value}`;
  // The value may hold a password, so it is not repeated.
  if (url && !(/^(?:https?|socks5?):/i.test(url) && URL.canParse(url)))
    throw new EtlError(`${variable} is no proxy's address: set it to one like http://proxy.example:3128, or unset it.`);
  return url;
}
