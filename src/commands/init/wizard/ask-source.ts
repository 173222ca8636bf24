import { existsSync } from 'node:fs';
import type { Flags } from '../../../config/flags.ts';
import { readEnvironment } from '../../../config/laravel-env.ts';
import { settingsFrom } from '../../../config/settings.ts';
import { type InstallChoice, SeveralSitesError } from '../../../extract/reader/choose-install.ts';
import { withoutPassword } from '../../../support/connections/without-password.ts';
import { progressOn } from '../../progress.ts';
import type { SourceKind } from '../../recognise-source.ts';
import { type SiteSurvey, surveySite } from '../survey-site.ts';
import type { Nearby, NearbySource } from './nearby.ts';
import { agrees, askPassword, askPlace, choose, refusal, tell } from './prompts.ts';

const KINDS: Record<SourceKind, string> = {
  backup: 'backup',
  archive: 'archive',
  dump: 'SQL dump',
  export: 'WordPress export',
  folder: 'WordPress folder, with the database that its wp-config.php names',
};

type Answer = { flags: Flags; survey: SiteSurvey };

/** Asks until a source can be read. */
export async function askSource(given: Flags, nearby: () => Promise<Nearby>): Promise<Answer> {
  let answer = given.source || readEnvironment().WP_DB_DATABASE ? await read(given) : undefined;
  while (!answer) {
    const source = await askOnce((await nearby()).sources);
    if (source) answer = await read({ ...given, source: [source] });
  }
  return answer;
}

async function askOnce(found: NearbySource[]): Promise<string | undefined> {
  const question = 'Where is the WordPress site?';
  const choices = [
    ...found.map((source) => ({ value: source.path, label: source.path, hint: describe(source) })),
    { value: '', label: 'Somewhere else', hint: 'type a path or a URL' },
  ];
  const chosen = found.length > 0 && (await choose(question, choices));
  if (chosen) return chosen;

  const typed = await askPlace(found.length > 0 ? 'Its path or URL' : question, {
    example: 'a backup, dump, export or WordPress folder, mysql://user@host/db or https://site',
    objection: (place) =>
      place.includes('://') || existsSync(place)
        ? undefined
        : 'There is no such file or folder. A URL starts with mysql:// or https://.',
  });
  if (/^https?:\/\//i.test(typed))
    return (await agrees(`This downloads all posts and pages from ${withoutPassword(typed)}. Go on?`, true))
      ? typed
      : undefined;
  const login = /^(?:mysql|mariadb):\/\/[^:@/]+(?=@)/i.exec(typed)?.[0];
  if (!login || typed !== withoutPassword(typed) || readEnvironment().WP_DB_PASSWORD) return typed;
  const password = await askPassword("The database's password, if it has one. It is not saved.");
  return password ? `${login}:${encodeURIComponent(password)}${typed.slice(login.length)}` : typed;
}

async function read(flags: Flags): Promise<Answer | undefined> {
  const progress = progressOn(process.stderr);
  try {
    // A wrong --uploads is a matter for a later question.
    const settings = settingsFrom({ ...flags, uploads: undefined }, readEnvironment(), {});
    const [source = ''] = settings.source;
    if (/^https?:\/\//i.test(source)) {
      const limit = settings.appPassword ? '' : '\nWithout WP_APP_PASSWORD, that gives only what visitors see.';
      tell('step', `Downloading the content of ${withoutPassword(source)} through its REST API.${limit}`);
    }
    return { flags, survey: await surveySite(settings, progress).finally(progress.clear) };
  } catch (error) {
    if (!(error instanceof SeveralSitesError)) return refusal(error);
    return read({ ...flags, ...(await askSite(error)) });
  }
}

async function askSite({ problem, sites, count }: SeveralSitesError): Promise<InstallChoice> {
  if (count > sites.length) tell('info', `These are the first ${sites.length}. For another, start again with --site.`);
  const choices = sites.map(({ choice, flags, home }) => ({ value: choice, label: home || flags, hint: flags }));
  return choose(`${problem}. Which one?`, choices);
}

function describe({ kind, bytes, modified }: NearbySource): string {
  if (kind === 'folder') return KINDS.folder;
  const size = bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${Math.round(bytes / 1e6).toLocaleString('en')} MB`;
  return `${KINDS[kind]}, ${size}, ${modified.toISOString().slice(0, 10)}`;
}
