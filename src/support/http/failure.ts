import { codeOf, messageOf } from '../errors.ts';

/** A request that failed through the server or the network. */
export class Failure extends Error {
  constructor(
    message: string,
    /** `passing`: worth another try. `refused`: the server says no. `unreachable`: nothing answers there. */
    readonly kind: 'passing' | 'refused' | 'unreachable',
    /** What `Retry-After` asked for. */
    readonly waitMilliseconds?: number,
  ) {
    super(message);
  }
}

export function failureOfStatus(status: number, retryAfter: string | undefined): Failure {
  const message = `the server answered ${status}${status === 401 ? '; --auth gives it a login' : ''}`;
  if (status !== 408 && status !== 429 && status < 500) return new Failure(message, 'refused');
  const wait = /^\d+$/.test(retryAfter ?? '') ? Number(retryAfter) * 1000 : Date.parse(retryAfter ?? '') - Date.now();
  return new Failure(message, 'passing', Number.isNaN(wait) ? undefined : Math.max(0, wait));
}

export function failureOfNetwork(error: unknown): Failure {
  if (error instanceof Failure) return error;
  const code = codeOf(error);
  const proxyStatus = /^Proxy (?:response|Authentication Required) \((\d+)\)/.exec(messageOf(error))?.[1];
  if (proxyStatus)
    return new Failure(
      `the proxy answered ${proxyStatus}; check HTTPS_PROXY, HTTP_PROXY and NO_PROXY`,
      Number(proxyStatus) < 500 ? 'refused' : 'passing',
    );
  if (/CERT|TLS|SSL|SIGNATURE/.test(code))
    return new Failure(`the server's certificate or TLS failed (${code})`, 'refused');
  if (/^(?:ENOTFOUND|EAI_AGAIN|ECONNREFUSED|E\w+UNREACH|UND_ERR_CONNECT_TIMEOUT)$/.test(code)) {
    return new Failure(`the server cannot be reached (${code})`, 'unreachable');
  }
  return new Failure(`the transfer broke off (${messageOf(error)})`, 'passing');
}
