import { hostOf, withoutOrigin, withoutTrailingSlash } from '../../../model/address.ts';
import type { SourceKind } from '../../../model/site.ts';
import { EtlError } from '../../../support/errors.ts';
import type { Catalog } from '../catalog.ts';
import type { Session } from '../session.ts';
import { type LedgerTables, ledgerTables } from './tables.ts';

export type RunEntry = LedgerTables['etl_runs'];

/** The runs that changed the target, oldest first. */
export async function runsIn(session: Session, catalog: Catalog): Promise<RunEntry[]> {
  return catalog.has('etl_runs')
    ? session.run((link) => ledgerTables(link).selectFrom('etl_runs').selectAll().orderBy('started_at').execute())
    : [];
}

/** Two sites use the same ids, so the second would overwrite the first. */
export function refuseOtherSite(runs: RunEntry[], site: string, label: string): void {
  const identity = (url: string): string => hostOf(url) + withoutTrailingSlash(withoutOrigin(url));
  if (runs.length === 0 || runs.some((run) => identity(run.site) === identity(site))) return;
  throw new EtlError(
    `The target ${label} holds the site ${runs.at(-1)?.site}, and the source is ${site}: choose another --target, or pass --same-site if only its address has changed.`,
  );
}

/** What an export lacks would be written over what a fuller source gave. */
export function refusePoorerSource(runs: RunEntry[], kind: SourceKind, label: string): void {
  const fuller = runs.findLast(({ source_kind }) => source_kind === 'database' || source_kind === 'dump');
  if (kind !== 'export' || !fuller) return;
  throw new EtlError(
    `The target ${label} was filled from a ${fuller.source_kind}, and the source is an export, which has no password hashes, roles or settings and would erase them: give --source a dump or the database, or pass --same-site to accept the loss.`,
  );
}
