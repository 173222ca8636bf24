import { compare } from '../../../../transforms/rendered/compare.ts';
import { type Passage, wordsInAll } from '../../../../transforms/rendered/passages.ts';
import { readPages } from '../../../../transforms/rendered/read-page.ts';
import type { Theme } from '../../../../transforms/rendered/theme.ts';
import type { KnownPost, Visit } from '../../../engine/old-site/visit.ts';

const MOST_QUOTED = 3;
const LONGEST_QUOTE = 80;

export interface Judgement {
  /** Each starts with the post as its subject. */
  problems: string[];
  /** Whether the new site publishes what the old one does not. */
  isLeak?: boolean;
  /** Why all or part of its text could not be judged. */
  doubt?: string | undefined;
}

/** Holds a published post's text against what a visitor got on the old site. */
export function judge(post: KnownPost, visit: Visit, theme: Theme): Judgement {
  if (visit.outcome === 'unknown') return { problems: [], doubt: visit.why };
  if (visit.outcome === 'hidden') return { problems: [`is published, but the old site ${visit.why}`], isLeak: true };
  try {
    const shown = readPages(visit.pages, post.id, theme);
    const { hidden, hiddenMedia, lacking, hasUnplacedBlock, isBehindLogin } = compare(post, shown, theme);
    if (isBehindLogin) {
      const what = hidden.length > 0 ? `, and hides ${told(hidden, '')}` : '';
      return { problems: [`is published, but the old site asks visitors to log in${what}`], isLeak: true };
    }

    const problems = [
      ...(hidden.length > 0 ? [`publishes ${told(hidden, ' that the old site does not show')}`] : []),
      ...(hiddenMedia > 0 ? ['publishes a player, a download or a setting that the old site does not show'] : []),
    ];
    const isLeak = problems.length > 0;
    if (!lacking) return { problems, isLeak, doubt: 'its content cannot be told from the theme' };
    if (lacking.length === 0) return { problems, isLeak };
    if (hasUnplacedBlock) return { problems, isLeak, doubt: 'its further text may be that of a dynamic block' };
    return { problems: [...problems, `lacks ${told(lacking, ' that the old site shows')}`], isLeak };
  } catch (error) {
    if (error instanceof RangeError) return { problems: [], doubt: `on its page, ${error.message}` };
    throw error;
  }
}

function told(passages: Passage[], which: string): string {
  const count = wordsInAll(passages);
  const quotes = passages
    .slice(0, MOST_QUOTED)
    .map(({ opening }) => `"${opening.slice(0, LONGEST_QUOTE).trim()}${opening.length > LONGEST_QUOTE ? '…' : ''}"`);
  const more = passages.length > MOST_QUOTED ? ` and ${passages.length - MOST_QUOTED} more` : '';
  return `${count.toLocaleString('en')} ${count === 1 ? 'word' : 'words'}${which}: ${quotes.join(', ')}${more}`;
}
