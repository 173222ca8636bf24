import type { Conversion } from '../model/conversion.ts';
import type { Notice } from '../model/notices.ts';
import type { Reject } from '../model/pipeline.ts';
import type { PostStatus } from '../model/records.ts';
import type { Explain } from './explain.ts';
import { Quota } from './quota.ts';
import { presentable } from './redact.ts';
import { whyRejected } from './wording.ts';

/** A warning or a reject, as a client may see it. */
export interface Finding extends Notice {
  count: number;
  post?: PostLabel | undefined;
}

/** Of a post that is not published, only the status is told. */
export interface PostLabel {
  status: PostStatus;
  title?: string;
  path?: string | null;
}

/** The details of these causes may quote the post. */
const QUOTING = ['content', 'links', 'files', 'security'];

/** The findings that the report lists: a few thousand, however many there are. */
export class FindingSample {
  private readonly quota = new Quota({ leastOfCause: 50, mostOfCause: 1000, leastOfName: 3, total: 5000 });
  private readonly findings = new Map<string, Finding>();
  private readonly subjects = new Map<string | undefined, { findings: Finding[]; post?: PostLabel }>();
  /** A post's excerpt and fields warn after its content was converted. */
  private latest: Conversion | undefined;

  constructor(private readonly explain: Explain) {}

  add(notice: Notice): void {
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
    const known = this.subjects.get(subject) ?? { findings: [] };
    this.quota.take(notice);
    this.findings.set(key, finding);
    this.subjects.set(subject, known);
    known.findings.push(finding);
    if (this.latest && subject === `post ${this.latest.id}`) known.post ??= labelOf(this.latest);
  }

  addReject(reject: Reject): void {
    const { kind, id } = reject;
    const detail = whyRejected(reject);
    if (kind === 'file') this.add({ cause: 'rejected-file', subject: String(id), detail });
    else this.add({ cause: 'rejected-record', subject: `${kind} ${id}`, detail });
  }

  /** Tells a post's findings which post that is, and returns them. */
  identify(conversion: Conversion): Finding[] {
    this.latest = conversion;
    const known = this.subjects.get(`post ${conversion.id}`);
    if (known) known.post = labelOf(conversion);
    return known?.findings ?? [];
  }

  all(): Finding[] {
    return [...this.findings.values()].map((finding) => {
      const post = this.subjects.get(finding.subject)?.post;
      const isPrivate = post && post.status !== 'published' && QUOTING.includes(this.explain(finding.cause).category);
      return { ...finding, post, ...(isPrivate && { detail: undefined }) };
    });
  }
}

function labelOf({ status, title, path }: Conversion): PostLabel {
  return status === 'published' ? { status, title: presentable(title), path: path && presentable(path) } : { status };
}
