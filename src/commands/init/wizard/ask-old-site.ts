import type { Flags } from '../../../config/flags.ts';
import { aboutUnread } from '../../../report/unread-rules.ts';
import type { ConfigParts } from '../config-text.ts';
import type { SiteSurvey } from '../survey-site.ts';
import { askPlace, type Choice, choose, stop, tell } from './prompts.ts';

type Answer = Pick<ConfigParts, 'oldSite' | 'ignoreRestrictions'>;
type Chosen = Answer | 'stop' | 'elsewhere';

/** Offers to let the running site say what is public. It asks nothing of that site itself. */
export async function askOldSite({ source }: Flags, { inventory, unread }: SiteSurvey): Promise<Answer> {
  // A run asks that site in any case.
  if (/^https?:/i.test(String(source))) return {};
  const home = inventory.site.url;
  if (unread.length > 0)
    tell(
      'warn',
      [
        'This site can hide content from visitors, and wp-etl cannot read what it hid.',
        ...unread.map((one) => `${one.plugin}: ${aboutUnread(one)}`),
      ].join('\n'),
    );
  const yes: Choice<Chosen>[] = [
    { value: { oldSite: home }, label: `Yes, at ${home}` },
    { value: 'elsewhere', label: 'Yes, at another address', hint: 'such as a staging copy' },
  ];
  const hint = unread.every((one) => one.needsDatabase)
    ? 'and come back with a backup or a dump'
    : 'and write a plugin module';
  const ignoreRestrictions = unread.map(({ plugin }) => plugin);
  const chosen = await choose<Chosen>(
    'Is the old site still up? Runs can open each page as a visitor, and keep private what it hides.',
    unread.length === 0
      ? [{ value: {}, label: 'No, or do not ask it' }, ...yes]
      : [
          ...yes,
          { value: 'stop', label: 'No: stop here', hint },
          {
            value: { ignoreRestrictions },
            label: 'No, but everything may be published',
            hint: 'sets ignoreRestrictions',
          },
        ],
  );
  if (chosen === 'stop') stop();
  if (chosen !== 'elsewhere') return chosen;
  const objection = (url: string): string | undefined =>
    /^https?:\/\/[^@]+$/i.test(url) && URL.canParse(url)
      ? undefined
      : 'It starts with https://, and has no login: that goes in WP_HTTP_AUTH.';
  return { oldSite: await askPlace('Its address', { example: 'https://staging.example.com', objection }) };
}
