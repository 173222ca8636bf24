import { CONCERNS, type Concern } from '../model/explanation.ts';
import { bareSubject } from './acceptance.ts';
import { causesInRun, isFailure } from './causes/failures.ts';
import { type Report, topicsOf } from './report.ts';
import type { Topic } from './topic.ts';

export type Decision = Topic & { owner: NonNullable<Topic['owner']> };

export const CONCERN_NAMES: Record<Concern, string> = {
  leak: 'May be public by mistake',
  'break-in': 'Possible break-in',
  loss: 'Missing or at risk',
  private: 'Kept private',
  login: 'Logins',
  appearance: 'Looks different',
};

/** The topics that the site's owner has to decide on, worst first. */
export function decisionsOf(report: Report): Decision[] {
  const rank = ({ owner, cause }: Decision): number => CONCERNS.indexOf(owner.concern) * 2 + (isFailure(cause) ? 0 : 1);
  return topicsOf(report)
    .filter((topic): topic is Decision => topic.owner !== undefined && !repeats(topic, report.attention))
    .filter(({ owner }) => owner.concern !== 'login' || report.new_site?.logins?.accounts)
    .sort((a, b) => rank(a) - rank(b));
}

/** Whether `verify` found only what the run has put to the owner already. */
function repeats({ cause, findings, unlisted }: Topic, ofRun: Topic[]): boolean {
  const twins = ofRun.filter((topic) => topic.owner && causesInRun(cause).includes(topic.cause));
  const known = new Set(twins.flatMap((topic) => topic.findings.map(({ subject }) => bareSubject(subject))));
  return known.size > 0 && unlisted === 0 && findings.every(({ subject }) => known.has(bareSubject(subject)));
}
