import type { Conversion } from '../model/conversion.ts';
import type { Notice } from '../model/notices.ts';
import type { PostStatus } from '../model/records.ts';
import type { Entry, SiteIndex } from '../model/site-index.ts';
import type { Explain } from './explain.ts';
import { Quota } from './quota.ts';
import { presentable } from './redact.ts';

/** A warning or a reject, as a client may see it. */
export interface Finding extends Notice {
  count: number;
  post?: PostLabel | undefined;
  /** The display name of an account. */
  user?: string | undefined;
  /** For a file, the titles of the first few public posts that use it. */
  used_in?: string[] | undefined;
}

/** Of a post that is not published, only the status is told. */
export interface PostLabel {
  status: PostStatus;
  title?: string;
  path?: string | null;
}

interface Subject {
  findings: Finding[];
  post?: PostLabel;
  hasClosedPart?: boolean;
  usedBy?: string[] | undefined;
}

const MOST_USERS = 5;

/** The details of these causes may quote the post. */
const QUOTING = ['rejects', 'content', 'links', 'files', 'security', 'collisions'];

/** The findings that the report lists: a few thousand, however many there are. */
export class FindingSample {
  private readonly quota = new Quota({ leastOfCause: 50, mostOfCause: 1000, leastOfName: 3, total: 5000 });
  private readonly findings = new Map<string, Finding>();
  private readonly subjects = new Map<string | undefined, Subject>();
  /** A post's excerpt and fields warn after its content was converted. */
  private latest: Conversion | undefined;

  constructor(private readonly explain: Explain) {}

  add(notice: Notice, usedBy?: string[]): void {
    const { cause, count = 1 } = notice;
    const hasRoom = this.quota.hasRoom(notice);
    if (!hasRoom && !(notice.subject && this.subjects.has(notice.subject))) return;

    const [name, subject, detail] = [notice.name, notice.subject, notice.detail].map(
      (text) => text && presentable(text),
    );
    const key = JSON.stringify([cause, name, subject, detail]);
    const repeated = this.findings.get(key);
    if (repeated) repeated.count += count;
    if (repeated || !hasRoom) return;

    const finding = { cause, name, subject, detail, count };
    const known = this.subjects.get(subject) ?? { findings: [], usedBy: usedBy?.slice(0, MOST_USERS) };
    this.quota.take(notice);
    this.findings.set(key, finding);
    this.subjects.set(subject, known);
    known.findings.push(finding);
    if (this.latest && !known.post && subject === `post ${this.latest.id}`) this.label(known, this.latest);
  }

  /** Tells a post's findings which post that is, and returns them. */
  identify(conversion: Conversion): Finding[] {
    this.latest = conversion;
    const known = this.subjects.get(`post ${conversion.id}`);
    if (known) this.label(known, conversion);
    return known?.findings ?? [];
  }

  /** The index names the records that were not converted in this run. */
  all(index?: Pick<SiteIndex, 'find'>): Finding[] {
    const entryOf = <K extends 'post' | 'user'>(kind: K, subject = ''): Entry<K> | undefined =>
      subject.startsWith(`${kind} `) ? index?.find(kind, Number(subject.slice(kind.length)) || null) : undefined;
    return [...this.findings.values()].map((finding) => {
      const known = this.subjects.get(finding.subject);
      const post = known?.post ?? labelOfEntry(entryOf('post', finding.subject));
      const user = entryOf('user', finding.subject)?.title;
      const used_in = known?.usedBy?.flatMap((subject) => labelOfEntry(entryOf('post', subject))?.title || []);
      const isClosed = known?.hasClosedPart || (post && post.title === undefined);
      const isQuoting = isClosed && QUOTING.includes(this.explain(finding.cause).category);
      return { ...finding, post, user: user && presentable(user), used_in, ...(isQuoting && { detail: undefined }) };
    });
  }

  private label(known: Subject, conversion: Conversion): void {
    known.post = labelOf(conversion);
    known.hasClosedPart = conversion.causes.some(
      (cause) => cause === 'restricted-part' || cause === 'restricted-field',
    );
  }
}

function labelOf({ status, title, path }: Pick<Conversion, 'status' | 'title' | 'path'>): PostLabel {
  return status === 'published' ? { status, title: presentable(title), path: path && presentable(path) } : { status };
}

function labelOfEntry(entry: Entry<'post'> | undefined): PostLabel | undefined {
  if (!entry) return undefined;
  const { status } = entry.facts;
  return entry.visibility === 'live' ? labelOf({ ...entry, status }) : { status };
}
