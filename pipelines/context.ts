import type { Reader } from '../src/extract/reader/reader.ts';
import type { RecordContext, SiteContext } from '../src/model/context.ts';
import type { Conversion } from '../src/model/conversion.ts';
import { newNameOf, type WantFile } from '../src/model/files.ts';
import type { Warn } from '../src/model/notices.ts';
import type { OldPages } from '../src/model/old-page.ts';
import type { HashKind } from '../src/model/password-hash.ts';
import type { PluginHost } from '../src/model/plugin-host.ts';
import { isPrivateFile } from '../src/model/private-files.ts';
import { languageIn } from '../src/model/site.ts';
import type { Entry, SiteIndex } from '../src/model/site-index.ts';
import type { SourceTable } from '../src/model/source-table.ts';
import { unshown } from '../transforms/restricted/unshown-files.ts';

export interface PipelineContext {
  reader: Reader;
  siteContext: Omit<SiteContext, 'index' | 'plugins'> & {
    index: SiteIndex;
    plugins: PluginHost;
    sourceTables: SourceTable[];
    oldPages?: OldPages | undefined;
  };
  warn: Warn;
  wantFile: WantFile;
  countHash(kind: HashKind): void;
  onConverted(conversion: Conversion): void;
}

/** For pipelines whose findings nobody wants. */
export const NO_LISTENERS: Omit<PipelineContext, 'reader' | 'siteContext'> = {
  warn() {},
  wantFile() {},
  countHash() {},
  onConverted() {},
};

/** What transforms get while they work on one record: whatever they report is put down to it. */
export function recordContext(context: PipelineContext, entry: Entry): RecordContext {
  const { kind, id, oldUrl, language } = entry;
  const { site, index } = context.siteContext;
  const record = contextOf(context, `${kind} ${id}`, oldUrl, languageIn(site, language)?.host);
  const postId = kind === 'post' ? id : kind === 'media' || kind === 'product' ? entry.ownerId : null;
  const post = index.find('post', postId);
  return post && post.facts.status !== 'published' ? unshown(record) : record;
}

export function contextOf(
  { siteContext, warn, wantFile }: PipelineContext,
  subject: string,
  oldUrl: string | null,
  oldHost?: string,
): RecordContext {
  return {
    oldUrl,
    oldHost,
    warn: (cause, about) => warn({ cause, subject, ...about }),
    wantFile(request) {
      const { file } = request;
      const isPrivate = isPrivateFile(siteContext.site.fileRules, file);
      if (isPrivate) warn({ cause: 'private-file', name: /^[^/]*\//.exec(file)?.[0], subject, detail: file });
      const named = (name: string): string => newNameOf(name, siteContext.addresses);
      const [fallback, standIns] = [request.fallback && named(request.fallback), request.standIns?.map(named)];
      wantFile({ ...request, file: named(file), fallback, standIns, usedBy: subject, isPrivate });
    },
    ...siteContext,
  };
}
