import type { Conversion } from '../model/conversion.ts';
import type { Cause } from '../model/notices.ts';
import { type Excerpt, excerptsOf } from './excerpts.ts';
import type { Explain } from './explain.ts';
import type { Finding } from './finding-sample.ts';
import { Quota } from './quota.ts';
import { presentable, startOf } from './redact.ts';

const MOST_PASSAGES = 3;
/** In characters. The texts travel with their batch, where two more copies of a very long post would double its memory. */
const LONGEST_COMPARED = 250_000;

/** The places in a post that were warned about, before and after. */
export interface Comparison {
  id: number;
  title: string;
  path: string | null;
  passages: Passage[];
}

export interface Passage {
  cause: Cause;
  name: string | undefined;
  source: Excerpt;
  result: Excerpt;
}

/** All that the report reads of a conversion. It shows the texts only of a post that was warned about. */
export function forReport({ id, title, path, status, causes, source, result }: Conversion): Conversion {
  const shown = (text: string): string => (causes.length > 0 ? startOf(text, LONGEST_COMPARED) : '');
  return { id, title, path, status, causes, source: shown(source), result: shown(result) };
}

/** The posts that the report shows side by side: a few hundred, however many are flagged. */
export class ComparisonSample {
  readonly posts: Comparison[] = [];
  /** Posts whose conversion warned, and how many of them a client must not read. */
  readonly counts = { flagged: 0, withheld: 0 };
  private readonly quota = new Quota({ leastOfCause: 5, mostOfCause: 100, leastOfName: 1, total: 300 });

  constructor(private readonly explain: Explain) {}

  add(conversion: Conversion, findings: Finding[]): void {
    const { id, status, title, path, causes } = conversion;
    this.counts.flagged++;
    // The source still holds the secret that the result leaves out.
    if (status !== 'published' || causes.some((cause) => this.explain(cause).hidesSource)) {
      this.counts.withheld++;
      return;
    }
    const chosen = this.choose(findings.filter((finding) => causes.some((cause) => cause === finding.cause)));
    if (chosen.length === 0) return;

    const [source, result] = [
      presentable(conversion.source, LONGEST_COMPARED),
      presentable(conversion.result, LONGEST_COMPARED),
    ];
    const passages = chosen.map((finding) => ({
      cause: finding.cause,
      name: finding.name,
      ...excerptsOf(finding, source, result),
    }));
    this.posts.push({ id, title: presentable(title), path: path && presentable(path), passages });
  }

  /** One finding of each cause comes before a second of any. */
  private choose(findings: Finding[]): Finding[] {
    const firsts = new Map(findings.toReversed().map((finding) => [finding.cause, finding]));
    const chosen: Finding[] = [];
    for (const finding of new Set([...[...firsts.values()].reverse(), ...findings])) {
      if (chosen.length === MOST_PASSAGES || !this.quota.hasRoom(finding)) continue;
      this.quota.take(finding);
      chosen.push(finding);
    }
    return chosen;
  }
}
