import type { UnreadRules } from '../model/access.ts';
import type { Notice } from '../model/notices.ts';

/** Why a run does not go on, and the three ways in which it can. */
export function unreadRulesText(all: UnreadRules[], home: string): string {
  const names = all.map(({ plugin }) => `'${plugin.replace(/['\\]/g, '\\$&')}'`).join(', ');
  const [it, its] = all.length === 1 ? ['it', 'its'] : ['they', 'their'];
  return [
    'This site can keep content for members or paying readers, and wp-etl cannot tell which content that is. Nothing was written.',
    ...all.map((one) => `  ${one.plugin}: ${aboutUnread(one)}`),
    'Choose one way on:',
    `  1. Add --old-site ${home}, or the address of a running copy. Each page is then opened as a visitor, and what is hidden there stays private.`,
    all.every(({ needsDatabase }) => needsDatabase)
      ? `  2. Give --source a backup, a SQL dump or the database, which hold ${its} rules.`
      : `  2. Write a plugin module that reads ${its} rules: see docs/reference/writing-plugins.md.`,
    `  3. If ${it} hid nothing, or everything may be public, add ignoreRestrictions: [${names}] to etl.config.ts.`,
  ].join('\n');
}

/** The same for a command that goes on. */
export function unreadRulesNotice(one: UnreadRules): Notice {
  return { cause: 'possible-paywall', name: one.plugin, detail: aboutUnread(one) };
}

export function aboutUnread({ signs, needsDatabase }: UnreadRules): string {
  return `${needsDatabase ? 'an export lacks its rules' : 'no module reads its rules'} (known by ${signs.join(', ')})`;
}
