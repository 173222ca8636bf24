import type { Reader } from '../src/extract/reader/reader.ts';
import type { RecordContext, SiteContext } from '../src/model/context.ts';
import type { Conversion } from '../src/model/conversion.ts';
import type { ConversionCache } from '../src/model/conversion-cache.ts';
import type { WantFile } from '../src/model/files.ts';
import type { Warn } from '../src/model/notices.ts';
import type { OldPages } from '../src/model/old-page.ts';
import type { HashKind } from '../src/model/password-hash.ts';
import type { Fields, Subjects } from '../src/model/plugin-data.ts';
import type { PluginHost } from '../src/model/plugin-host.ts';
import { isPrivateFile } from '../src/model/private-files.ts';
import { languageIn } from '../src/model/site.ts';
import type { Entry, SiteIndex } from '../src/model/site-index.ts';
import type { SourceTable } from '../src/model/source-table.ts';
import { merged } from '../src/support/collections.ts';
import { withoutSecrets } from '../transforms/secrets.ts';

export interface PipelineContext {
  reader: Reader;
  siteContext: Omit<SiteContext, 'index' | 'plugins'> & {
    index: SiteIndex;
    plugins: PluginHost;
    sourceTables: SourceTable[];
    oldPages?: OldPages | undefined;
  };
  cache?: ConversionCache | undefined;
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
export function recordContext(context: PipelineContext, { kind, id, oldUrl, language }: Entry): RecordContext {
  return contextOf(context, `${kind} ${id}`, oldUrl, languageIn(context.siteContext.site, language)?.host);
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
      wantFile(merged(request, { usedBy: subject, isPrivate }));
    },
    ...siteContext,
  };
}

/** Has the plugins read what a batch needs, and gives the function that gets their fields of each record. */
export async function pluginFields<K extends keyof Subjects>(
  { reader, warn, siteContext: { index, plugins } }: PipelineContext,
  kind: K,
  rows: Map<number, Subjects[K]['row']>,
): Promise<(subject: Subjects[K], context: RecordContext) => Fields[K]> {
  const fieldsOf = await plugins.fields(kind, [...rows.values()], { reader, index, warn });
  return (subject, context) => {
    const fields: Fields[K] & Pick<Fields['user'], 'acfFields' | 'customFields'> = fieldsOf(subject, context);
    // A plugin's fields hold no secrets either. It has judged a user's by their types, so the stricter rule is not needed.
    if (fields.acfFields) fields.acfFields = withoutSecrets(fields.acfFields, 'post', context);
    if (fields.customFields) fields.customFields = withoutSecrets(fields.customFields, 'post', context);
    return fields;
  };
}
