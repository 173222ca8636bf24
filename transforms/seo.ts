import type { Seo } from '../src/model/records.ts';
import { plainText } from './html/plain-text.ts';

/** About what a search result shows. */
const LONGEST_DESCRIPTION = 156;
const ONE_TOO_MANY = new RegExp(`^(.{${LONGEST_DESCRIPTION}}).`, 'su');

interface Described {
  /** Plain text: what the author wrote as an excerpt or a description. */
  summary: string;
  /** The excerpt that is derived from the content. */
  opening(): string;
}

/** What a page tells search engines where no plugin has a say. */
export function defaultSeo(title: string, page: Described): Seo {
  const description = descriptionOf(page) || null;
  return { title, description, canonicalUrl: null, socialTitle: null, socialDescription: null, socialImage: null };
}

export function descriptionOf({ summary, opening }: Described): string {
  return summary || shortened(plainText(opening()).replace(/ \[…\]$/, ''));
}

/** Cuts a description that is too long, between two words if it can. */
export function shortened(text: string): string {
  const [start, withoutLast = ''] = ONE_TOO_MANY.exec(text) ?? [];
  if (!start) return text;
  return start.includes(' ') ? start.slice(0, start.lastIndexOf(' ')) : withoutLast;
}
