import { allPipelines } from '../../../pipelines/all.ts';
import type { PipelineContext } from '../../../pipelines/context.ts';
import type { Config } from '../../config/config.ts';
import { type PlainSettings, withCodeOf } from '../../config/conversion-settings.ts';
import type { Connection } from '../../extract/reader/connection.ts';
import { digesting } from '../../extract/reader/digesting.ts';
import type { Install } from '../../extract/reader/installs.ts';
import { Reader } from '../../extract/reader/reader.ts';
import { EntryStore } from '../../extract/site-index/entry-store.ts';
import { IndexDatabase } from '../../extract/site-index/index-database.ts';
import { mappingFor } from '../../load/mapping/mapping-for.ts';
import type { Mapping } from '../../model/mapping.ts';
import type { Site } from '../../model/site.ts';
import { type Journal, writingTo } from '../../support/call-log.ts';
import { siteContextOf } from '../site.ts';
import { AUDIENCE, type Audience, type Converted, type Job } from './converter.ts';
import { prepareBatch } from './prepare-batch.ts';

/** What another thread or machine needs in order to convert as this run does. It holds no credentials. */
export interface Recipe {
  site: Site;
  install: Install;
  settings: PlainSettings;
  tables: Mapping['tables'];
  wantsFiles: boolean;
}

export interface Converting {
  recipe: Recipe;
  siteContext: PipelineContext['siteContext'];
  mapping: Mapping;
}

/** Sets up beside a run that has built the index. */
export async function joinConverting(
  recipe: Recipe,
  config: Config,
  indexPath: string,
  source: Connection,
): Promise<Converting & { close(): void }> {
  const settings = withCodeOf(config, recipe.settings);
  const db = new IndexDatabase(indexPath, 'finished');
  // The run itself has reported what these reads find.
  const reader = new Reader(source, recipe.install, settings.encoding, () => {});
  const siteContext = await siteContextOf(reader, recipe.site, new EntryStore(db).settled(), settings, () => {});
  return { recipe, siteContext, mapping: mappingFor(settings, recipe.tables), close: () => db.close() };
}

/** Has no effect but its result, so it may run anywhere, at any time and twice. */
export async function convertBatch(
  { recipe, siteContext, mapping }: Converting,
  connection: Connection,
  { kind, batch }: Job,
  unless: string | undefined,
): Promise<Converted | undefined> {
  const findings: Journal<Audience> = [];
  const audience = writingTo<Audience>(findings, AUDIENCE);
  const { source, digest } = digesting(connection);
  const pipelines = allPipelines({
    ...audience,
    reader: new Reader(source, recipe.install, recipe.settings.encoding, audience.warnOfSource),
    siteContext,
    wantFile: recipe.wantsFiles ? audience.wantFile : () => {},
    // The report shows the texts only of a post that was warned about.
    onConverted: (post) => audience.onConverted(post.causes.length > 0 ? post : { ...post, source: '', result: '' }),
  });
  const stage = pipelines.flatMap(({ stages }) => stages).find((stage) => stage.kind === kind);
  const steps = (await stage?.steps(batch)) ?? [];
  const input = digest();
  return input === unless ? undefined : { input, records: await prepareBatch(kind, steps, mapping), findings };
}
