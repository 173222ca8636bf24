import type { Kind } from '../../model/source-table.ts';
import { entryFor } from '../../support/collections.ts';

const LABELS: Record<string, string> = {
  post_tag: 'Tags',
  attachment: 'Pictures and files',
  user: 'Accounts',
  variation: 'Product variations',
};

/** What the site's owner calls a type. WordPress keeps the labels in PHP, so most are made from the name. */
export function labelOf(kind: Kind, type: string, ofPlugins: Record<string, string>): string {
  const words = type.replace(/[_-]+/g, ' ').trim().replace(/ cat$/, ' category');
  const noun = kind.startsWith('table:') ? words : pluralOf(words);
  return entryFor(ofPlugins, type) ?? entryFor(LABELS, type) ?? noun.charAt(0).toUpperCase() + noun.slice(1);
}

function pluralOf(noun: string): string {
  if (/(?:ss|x|ch|sh)$/.test(noun)) return `${noun}es`;
  return /(?:s|staff|people|media)$/.test(noun) ? noun : `${noun.replace(/(?<=[^aeiou])y$/, 'ie')}s`;
}
