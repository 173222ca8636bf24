import type { Explanation } from '../model/explanation.ts';
import type { Cause } from '../model/notices.ts';
import { isDifference, isFailure } from './causes/failures.ts';
import type { Finding } from './finding-sample.ts';

/** All that was found of one cause, and is not accepted. */
export interface Topic extends Pick<Explanation, 'category' | 'title' | 'advice' | 'owner'> {
  cause: Cause;
  count: number;
  names: { name: string; count: number }[];
  findings: Omit<Finding, 'cause'>[];
  /** How much of `count` is only in `full_list`. */
  unlisted: number;
  full_list: 'warnings.jsonl' | 'rejects.jsonl' | 'differences.jsonl';
}

export function topicOf(
  cause: Cause,
  { category, title, advice, owner }: Explanation,
  { count, names = [] }: Pick<Topic, 'count'> & Partial<Pick<Topic, 'names'>>,
  all: Finding[],
): Topic {
  const findings = all.filter((finding) => finding.cause === cause).map(({ cause: _, ...finding }) => finding);
  return {
    cause,
    category,
    title,
    advice,
    owner,
    count,
    names,
    findings,
    unlisted: count - totalOf(findings),
    full_list: isDifference(cause) ? 'differences.jsonl' : isFailure(cause) ? 'rejects.jsonl' : 'warnings.jsonl',
  };
}

export function totalOf(items: { count: number }[]): number {
  return items.reduce((sum, { count }) => sum + count, 0);
}
