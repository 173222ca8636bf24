import { existsSync } from 'node:fs';
import { EtlError } from '../errors.ts';

const URL_START = /^[a-z][\w+]+:\/\//i;
const PATH_START = /^(?:\.{0,2}[\\/](?!\/)|[a-z]:[\\/])/i;
/** A scheme that has lost a character, one that is not at the start, a login, or another tool's way to give a password. */
const URL_SIGNS = /^\s*(?:mysql|mariadb|postgres(?:ql)?|pgsql|https?)\s*(?:[:;]|\/\/)|:\/\/|:.*@|\bpassword=/is;

const FORMS = {
  source: 'mysql://user:password@host:3306/database',
  target: 'postgres://user:password@host:5432/database or mysql://user:password@host:3306/database',
  'uploads address': 'https://example.com/wp-content/uploads',
};

/** Taken for a path, it would put its password into messages, logs and the names of folders. */
export function refuseMistypedUrl(text: string, role: keyof typeof FORMS): void {
  if (URL_START.test(text) || PATH_START.test(text) || !URL_SIGNS.test(text) || existsSync(text)) return;
  throw new EtlError(`The ${role} is not a valid URL: write ${FORMS[role]}, or start it with ./ if it is a path.`);
}
