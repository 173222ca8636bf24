import { hostOf, withoutOrigin, withoutTrailingSlash } from '../../model/address.ts';
import type { SourceKind } from '../../model/site.ts';
import type { SharedRun } from '../../model/target.ts';
import { EtlError } from '../../support/errors.ts';

/** A run that changed the target. `source_kind` is null for runs from before it was kept. */
export type RunEntry = {
  id: string;
  site: string;
  source_kind: SourceKind | null;
  started_at: string;
  finished_at: string | null;
  /** 1 where it took pages from the old site, or closed posts on its word. */
  used_old_site?: number | null;
};

/** Two sites use the same ids, so the second would overwrite the first. */
export function refuseOtherSite(runs: RunEntry[], site: string, label: string): void {
  const identity = (url: string): string => hostOf(url) + withoutTrailingSlash(withoutOrigin(url));
  if (runs.length === 0 || runs.some((run) => identity(run.site) === identity(site))) return;
  throw new EtlError(
    `The target ${label} holds the site ${runs.at(-1)?.site}, and the source is ${site}: choose another --target, or pass --same-site if only its address has changed.`,
  );
}

/** Each has what those of a lower rank have, or nearly: an export has meta, and the API with a login has roles and settings. */
const SOURCES: Record<SourceKind, { rank: number; name: string; lacks?: string }> = {
  database: { rank: 2, name: 'a database' },
  dump: { rank: 2, name: 'a dump' },
  export: { rank: 1, name: 'an export', lacks: 'password hashes, roles or settings' },
  api: { rank: 1, name: 'the REST API', lacks: 'password hashes or custom fields' },
  'public-api': { rank: 0, name: 'the REST API without a login', lacks: 'emails, roles, settings or custom fields' },
};

export function isWholeSource(kind: SourceKind | null): boolean {
  return kind === null || !SOURCES[kind].lacks;
}

/** What a source lacks would be written over what another gave. */
function refusePoorerSource(runs: RunEntry[], kind: SourceKind, label: string): void {
  const { rank, name, lacks } = SOURCES[kind];
  const kinds = runs.flatMap(({ source_kind }) => source_kind ?? []);
  const fuller = kinds.findLast((earlier) => earlier !== kind && SOURCES[earlier].rank >= rank);
  if (!lacks || !fuller) return;
  throw new EtlError(
    `The target ${label} was filled from ${SOURCES[fuller].name}, and the source is ${name}, which has no ${lacks} and would erase them: give --source a dump or the database, or pass --same-site to accept the loss.`,
  );
}

export interface NewRun extends Omit<SharedRun, 'isRepeat'> {
  /** Whether it can ask the old site, or has what that once answered. */
  hasOldSite: boolean;
}

/** Refuses a run that would write less, or something else, over what the earlier ones wrote. */
export function refuseWorseRun(runs: RunEntry[], run: NewRun, label: string): void {
  refuseOtherSite(runs, run.site, label);
  refusePoorerSource(runs, run.sourceKind, label);
  if (Number(runs.at(-1)?.used_old_site) && !run.hasOldSite)
    throw new EtlError(
      `The last run into ${label} took pages from the old site, or closed posts that it hides, and this one has no old-site.sqlite in its output folder. It would undo that, so nothing was written. Put that file back, or pass --old-site. To go on without, pass --same-site.`,
    );
}
