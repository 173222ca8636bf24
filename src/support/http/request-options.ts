import { percentDecode } from '../percent-decode.ts';

/** How patiently, how fast and as whom a server is asked. */
export interface RequestOptions {
  concurrency: number;
  requestsASecond: number | undefined;
  timeoutSeconds: number;
  retries: number;
  /** These three go to the old site only. `auth` is `user:password`. */
  userAgent: string | undefined;
  auth: string | undefined;
  headers: Record<string, string>;
  /** Goes to every host, as `X-Correlation-ID`. */
  runId: string;
  /** Whether to pass by any proxy. */
  isDirect?: boolean;
}

export function basicAuth(login: string): string {
  return `Basic ${Buffer.from(login).toString('base64')}`;
}

/** The user's headers for the site at this address, which may hold a login itself. */
export function privateHeaders({ auth, userAgent, headers }: RequestOptions, site: URL): Record<string, string> {
  const login = auth ?? (site.username && `${percentDecode(site.username)}:${percentDecode(site.password)}`);
  return {
    ...(userAgent && { 'user-agent': userAgent }),
    ...(login && { authorization: basicAuth(login) }),
    ...Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value])),
  };
}
