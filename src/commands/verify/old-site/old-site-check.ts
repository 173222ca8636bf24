import { join } from 'node:path';
import { isPublic } from '../../../../pipelines/old-page.ts';
import { unusable } from '../../../engine/old-site/old-pages.ts';
import { OldSiteClient } from '../../../engine/old-site/old-site-client.ts';
import { type Asking, PostList } from '../../../engine/old-site/post-list.ts';
import { type KnownPost, pageCountOf, visit } from '../../../engine/old-site/visit.ts';
import type { Session } from '../../../engine/session.ts';
import { addressKey, readablePath, splitAddress } from '../../../model/address.ts';
import type { Conversion } from '../../../model/conversion.ts';
import type { Site } from '../../../model/site.ts';
import type { SiteIndex } from '../../../model/site-index.ts';
import { LinesFile } from '../../../report/lines-file.ts';
import { EtlError } from '../../../support/errors.ts';
import { Failure } from '../../../support/http/failure.ts';
import type { AddressParts } from '../addresses.ts';
import type { Findings, OldSiteSummary } from '../findings.ts';
import { judge } from './judge.ts';

const MOST_REASONS = 20;

type Post = KnownPost & { path: string };

/** Gathers the published posts while records are compared, and then asks the old site for each. */
export class OldSiteCheck {
  private constructor(
    private readonly session: Session,
    private readonly site: Site,
    private readonly client: OldSiteClient,
    private readonly list: PostList<Post>,
  ) {}

  /** Fails at once where the site does not answer, and not after all the other checks. */
  static async open(url: string, session: Session, site: Site): Promise<OldSiteCheck> {
    const { settings, workspace, defer } = session;
    if (settings.only && !settings.only.includes('posts'))
      throw new EtlError('The old site is asked about posts: add posts to --only, or pass --no-old-site.');
    const client = defer(new OldSiteClient(url, site, settings.requests));
    await client.probeHomePage().catch((error) => {
      throw error instanceof Failure ? unusable(client, error) : error;
    });
    return new OldSiteCheck(session, site, client, defer(new PostList(workspace.scratch)));
  }

  /** `html` is the content that the target holds. */
  add({ id, source }: Conversion, html: string, index: SiteIndex): void {
    const entry = index.find('post', id);
    if (!entry?.path || !isPublic(entry)) return;
    const { type, title, oldUrl, path } = entry;
    this.list.add({ id, type, title, oldUrl, path, html, pageCount: pageCountOf(source) });
  }

  async finish(trace: AddressParts['trace'], findings: Findings): Promise<OldSiteSummary> {
    const { client, list, site } = this;
    const { settings, progress, defer } = this.session;
    const posts = list.wanted;
    const asked = Math.min(posts, settings.oldSite.sample ?? posts);
    const summary: OldSiteSummary = { url: client.address, posts, asked, not_judged: 0, reasons: {} };
    const doubts = defer(new LinesFile(join(settings.out, 'not-judged.jsonl')));
    const task = progress.start('old site', asked);
    const asking: Asking = {
      visit: (post) => visit(post, client, site, 'id'),
      concurrency: settings.requests.concurrency,
    };
    const theme = await list.learnTheme(asking);

    let [done, answered] = [0, 0];
    for await (const [post, result] of list.visits(asking, asked)) {
      const subject = `post ${post.id}`;
      const { problems, isLeak, doubt } = judge(post, result, theme);
      const address = result.outcome === 'hidden' ? undefined : result.address;
      const all = [...problems, ...(address ? addressProblems(address, post, trace) : [])];
      if (all.length > 0 || !doubt)
        findings.add('old_site', isLeak ? 'old-site-leak' : 'old-site-difference', subject, all);
      if (doubt) {
        const isListed = doubt in summary.reasons || Object.keys(summary.reasons).length < MOST_REASONS;
        const reason = isListed ? doubt : 'another reason';
        summary.reasons[reason] = (summary.reasons[reason] ?? 0) + 1;
        summary.not_judged++;
        doubts.add({ subject, reason: doubt });
      }
      if (result.outcome !== 'unknown') answered++;
      task.update(++done);
    }
    task.finish();
    // Or else a site that fails at every request would pass.
    if (client.down)
      findings.fail('old_site', 'old-site-difference', 'the old site', `stopped answering: ${client.down}`);
    else if (asked > 0 && answered === 0)
      findings.fail('old_site', 'old-site-difference', 'the old site', 'gave no post that could be judged');
    return summary;
  }
}

function addressProblems(real: string, { path }: Post, trace: AddressParts['trace']): string[] {
  const { end, address } = trace(real);
  if (end === 'page' && addressKey(splitAddress(address).path) === addressKey(path)) return [];
  const where = end === 'page' ? `leads to ${readablePath(address)}` : 'is not redirected';
  return [`is at ${readablePath(real)} on the old site, which ${where}; it should lead to ${path}`];
}
