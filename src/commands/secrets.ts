import type { Environment } from '../config/laravel-env.ts';

/** For a target with a password that no variable holds yet. */
export const TARGET_VARIABLE = 'ETL_TARGET_URL';

/** The variable that gives a run the password of a source, or of another address of the old site. */
export function passwordVariableOf(url: string): string {
  return /^http/i.test(url) ? 'WP_HTTP_AUTH' : 'WP_DB_PASSWORD';
}

/** The variable that a target names, or that holds the same address. */
export function variableOf(target: string, env: Environment): string | undefined {
  const plain = (url: string | undefined): string | undefined => url?.replace(/^(?:file:)?(?:\.\/)?/, '');
  const names = ['DATABASE_URL', ...Object.keys(env).filter((name) => /^[A-Z]\w*_UR[IL]$/.test(name))];
  return /^env:(\w+)$/.exec(target)?.[1] ?? names.find((name) => plain(env[name]) === plain(target));
}

const CONTENTS: Record<string, string> = {
  WP_DB_PASSWORD: "the database's password",
  WP_HTTP_AUTH: "the old site's user:password",
  ETL_QUEUE: "the queue's URL",
  [TARGET_VARIABLE]: "the target's URL with its password",
};

export function adviceToSet(variable: string): string {
  return `Set ${variable} to ${CONTENTS[variable]}, in .env or the environment.`;
}
