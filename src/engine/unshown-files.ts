import { allPipelines } from '../../pipelines/all.ts';
import { NO_LISTENERS, type PipelineContext } from '../../pipelines/context.ts';
import type { Settings } from '../config/settings.ts';
import { oldNameOf, type WantFile } from '../model/files.ts';
import type { Mapping } from '../model/mapping.ts';
import type { SiteIndex } from '../model/site-index.ts';
import { prepareBatch } from './batches/prepare-batch.ts';

/**
 * Tells the files that belong to drafts, private posts or restricted parts, and to nothing that visitors see. It knows
 * that only once every record has been converted. An attachment's sizes go together.
 */
export class UnshownFiles {
  private readonly shown = new Set<string>();
  private readonly unshown = new Set<string>();

  constructor(private readonly index: SiteIndex) {}

  readonly note: WantFile = ({ file, usedBy, isUnshown }) => {
    if (isUnshown) this.unshown.add(stemOf(file));
    // To be in the library is not to be shown.
    else if (!usedBy.startsWith('media ')) this.shown.add(unsized(file));
  };

  readonly has = (file: string): boolean => this.unshown.has(stemOf(file)) && !this.shown.has(unsized(file));

  mediaIds(): number[] {
    const ids: number[] = [];
    for (const page of this.index.pages('media'))
      for (const { id, facts } of page) if (facts.file && this.has(facts.file)) ids.push(id);
    return ids;
  }
}

function unsized(file: string): string {
  return oldNameOf(file).replace(/(?:-scaled|-rotated|-e\d{13}){0,3}(?:-\d+x\d+)?(?=\.\w+$)/, '');
}

/** A size may be of another format, such as the picture of a PDF's first page. */
function stemOf(file: string): string {
  return unsized(file).replace(/(?:-pdf)?\.\w+$/, '');
}

/** Only a Markdown site's files end up in a repository. A run of some records has to look at the others first. */
export async function unshownFilesOf(
  { markdown, only, slice }: Settings,
  context: Pick<PipelineContext, 'reader' | 'siteContext'>,
  mapping: Mapping,
): Promise<UnshownFiles | undefined> {
  if (!markdown) return undefined;
  const files = new UnshownFiles(context.siteContext.index);
  const pipelines = only || slice ? allPipelines({ ...NO_LISTENERS, ...context, wantFile: files.note }) : [];
  for (const stage of pipelines.flatMap(({ stages }) => stages).filter(({ kind }) => kind !== 'comment'))
    for (const batch of stage.batches()) await prepareBatch(stage.kind, await stage.steps(batch), mapping);
  return files;
}
