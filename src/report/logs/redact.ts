import type { Logger } from '../../model/logger.ts';
import { type Json, mapStrings } from '../../support/json.ts';
import { percentDecode } from '../../support/percent-decode.ts';
import type { LogOptions } from './log-options.ts';

const MASK = '***';
/** A URL's password, a signed URL's secrets, and a password hash. */
const SECRET_FORMS = [
  /(?<=:\/\/[^:/\s@]*:)[^\s/]*(?=@)/g,
  /(?<=[?&][\w-]*(?:token|key|signature|credential|secret|password)=)[^&\s]+/gi,
  /\$(?:wp\$2y|2[aby]|[PH]|argon2\w*)\$\S{6,}/g,
  // An MD5 hash, where a database's error quotes the value that it refused.
  /(?<=['"(=] ?|-)[\da-f]{32}(?=['"),-])/g,
];
/** A shorter one would be found in all sorts of words. */
const SHORTEST_SECRET = 4;

/** The passwords and tokens that a run was given. */
export function secretsIn({ source, target, queue, files, requests, appPassword }: LogOptions): string[] {
  const urls = [...source, target, queue, files?.from].filter((url) => typeof url === 'string' && URL.canParse(url));
  const passwords = urls.map((url) => new URL(url as string).password);
  const given = [
    ...passwords,
    ...passwords.map(percentDecode),
    ...[requests.auth, appPassword].map((login) => login?.replace(/^[^:]*:/, '') ?? ''),
    ...Object.values(requests.headers),
  ];
  return given.filter((secret) => secret.length >= SHORTEST_SECRET);
}

/** A logger that adds `shared` to each line, and lets no secret through. */
export function redacting(logger: Logger, secrets: string[], shared: () => Record<string, string>): Logger {
  const scrub = (text: string): string =>
    [...secrets, ...SECRET_FORMS].reduce<string>((rest, secret) => rest.replaceAll(secret, MASK), text);
  const at =
    (level: keyof Logger): Logger['info'] =>
    (facts, message) =>
      logger[level]({ ...shared(), ...(mapStrings(facts as Json, scrub) as object) }, scrub(message));
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}
