const SAFE_SCHEMES = ['http', 'https', 'ftp', 'ftps', 'mailto', 'tel', 'sms', 'irc', 'xmpp', 'webcal'];

/** The URL, unless following it would run a script. */
export function safeUrl(url: string): string | undefined {
  // Browsers overlook spaces and control characters in a scheme.
  const scheme = /^([^:/?#]*):/.exec(url)?.[1]?.replace(/[\p{Cc}\s]/gu, '');
  return scheme === undefined || SAFE_SCHEMES.includes(scheme.toLowerCase()) ? url.trim() : undefined;
}
