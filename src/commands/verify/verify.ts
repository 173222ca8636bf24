import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { allPipelines } from '../../../pipelines/all.ts';
import { NO_LISTENERS } from '../../../pipelines/context.ts';
import { indexTable } from '../../../redirects/index-table.ts';
import { hasGroups } from '../../../redirects/patterns.ts';
import { Resolver } from '../../../redirects/resolver.ts';
import { trace } from '../../../redirects/trace.ts';
import type { Settings } from '../../config/settings.ts';
import { checkUnreadRules } from '../../engine/check-unread-rules.ts';
import { pluginsOf } from '../../engine/plugins/plugin-list.ts';
import { chosenPipelines } from '../../engine/run-pipelines.ts';
import { indexSite, openSite } from '../../engine/site.ts';
import { unshownFilesOf } from '../../engine/unshown-files.ts';
import { FileQueue } from '../../load/files/file-queue.ts';
import { openStores } from '../../load/files/stores/open-stores.ts';
import { refuseOtherSite } from '../../load/ledger/runs.ts';
import { mappingFor } from '../../load/mapping/mapping-for.ts';
import { locateTarget } from '../../load/targets.ts';
import { isAdminAddress } from '../../model/address.ts';
import type { Conversion } from '../../model/conversion.ts';
import { archivePath } from '../../model/options.ts';
import type { Progress } from '../../model/progress.ts';
import { redirectKey } from '../../model/redirect-key.ts';
import type { SiteIndex } from '../../model/site-index.ts';
import type { ReadTarget } from '../../model/target.ts';
import { Acceptance } from '../../report/acceptance.ts';
import { isDifference } from '../../report/causes/failures.ts';
import { now, presentableAccepts } from '../../report/report.ts';
import { addVerification, targetKeyOf } from '../../report/report-files.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { openWorkspace, temporaryFolder } from '../../support/workspace.ts';
import { Addresses, type AddressParts, NO_PAGE } from './addresses.ts';
import { originalsOf, verifyFiles } from './files.ts';
import { Findings, type VerifySummary } from './findings.ts';
import { OldSiteCheck } from './old-site/old-site-check.ts';
import { verifyRecords } from './records.ts';

/** Only reads the source and the target, and uses the network only to ask the old site. */
export function verify(settings: Settings, progress: Progress): Promise<VerifySummary> {
  return withCleanup(async (defer) => {
    const plugins = pluginsOf(settings);
    const acceptance = new Acceptance(settings.accept, plugins.warnings);
    const { label, read } = locateTarget(settings);
    const written = defer(await read(defer(temporaryFolder(tmpdir())).path));
    const { target } = written;
    const mapping = mappingFor(settings, written.tables);
    const workspace = defer(openWorkspace(settings.out));
    const addresses = defer(new Addresses(workspace.scratch));
    const session = { settings, plugins, workspace, progress, defer, log: addresses };

    const stores = settings.files ? await openStores(settings.files, 'read', defer) : undefined;
    const opened = await openSite(session);
    const { reader, site } = opened;
    if (!settings.sameSite) refuseOtherSite(written.runs, site.home, label);
    const original = await originalsOf(opened, session);
    const { url } = settings.oldSite;
    const oldSite = url ? await OldSiteCheck.open(url, session, site) : undefined;
    // It holds the target to what runs have learnt from the old site. Only the REST API says too little without that.
    const unread = await checkUnreadRules(session, opened, false);
    const asks = reader.source.api ? 'missing' : 'never';
    const siteContext = await indexSite(reader, site, session, target, { asks, keeps: false, unread });

    const findings = defer(new Findings(settings.out, acceptance, oldSite !== undefined));
    const queue = defer(new FileQueue(join(workspace.scratch, 'files.sqlite')));
    const conversions = new Map<string, Conversion>();
    const unshown = await unshownFilesOf(settings, { reader, siteContext }, mapping);
    const all = allPipelines({
      ...NO_LISTENERS,
      reader,
      siteContext,
      warn: addresses.warn,
      wantFile(file) {
        unshown?.note(file);
        queue.add(file);
      },
      onConverted: (conversion) => conversions.set(String(conversion.id), conversion),
    });
    const pipelines = chosenPipelines(all, settings);
    await verifyRecords(pipelines, {
      mapping,
      target,
      plugins: siteContext.plugins,
      conversions,
      addresses,
      findings,
      progress,
      onPost: (conversion, html) => oldSite?.add(conversion, html, siteContext.index),
    });
    const kinds = pipelines.flatMap(({ stages }) => stages.map(({ kind }) => kind));
    for await (const { cause = 'different-record', subject, problem } of target.strayRows(kinds, mapping.files))
      findings.add('records', cause, subject, [problem]);
    if (stores)
      await verifyFiles(
        { queue, stores, original, isUnshown: unshown?.has, storedFiles: target.storedFiles, progress },
        findings,
      );

    const resolver = new Resolver(indexTable(siteContext.index));
    const uploadsUrl = settings.addresses.uploads;
    // The list of a type's posts is the new application's to make, and an export does not say that there was one.
    const lists = siteContext.index.samples('post').map(({ type }) => archivePath(settings.addresses, type));
    const parts: AddressParts = {
      trace: (start) => trace(start, resolver, uploadsUrl),
      uploadsUrl,
      files: stores?.public,
      isWanted: (file) => queue.has(file),
      isBeyond: (address) => !siteContext.oldSite.locate(address) || isAdminAddress(address) || lists.includes(address),
    };
    await addresses.checkLinks(parts, findings);
    if (mapping.redirect && pipelines.some(({ name }) => name === 'redirects'))
      await verifyDestinations(siteContext.index, target, (address) => addresses.problemOf(address, parts), findings);
    const ofOldSite = await oldSite?.finish(parts.trace, findings);
    const { checks } = findings;
    const accepts = acceptance.result((cause) => wasSought(cause, settings));
    const report = addVerification(
      settings.out,
      targetKeyOf(label),
      written.runs.map(({ id }) => id),
      {
        finished_at: now(),
        only: settings.only ?? null,
        checked: {
          records: checks.records.checked,
          files: stores ? checks.files.checked : null,
          links: checks.links.checked,
          redirects: checks.redirects.checked,
          old_site: checks.old_site?.checked ?? null,
        },
        attention: findings.topics(siteContext.index),
        ...presentableAccepts(accepts),
      },
    );
    return {
      site: site.home,
      target: label,
      out: settings.out,
      checks,
      differences: findings.differences,
      excused_files: findings.excusedFiles,
      rehashed: findings.rehashed,
      ...(ofOldSite && { old_site: ofOldSite }),
      ...accepts,
      report: report ?? null,
    };
  });
}

/** Whether this verification looks everywhere for differences of a cause. */
function wasSought(cause: string, { only, files, oldSite }: Settings): boolean {
  if (only || !isDifference(cause)) return false;
  if (cause.startsWith('old-site-')) return Boolean(oldSite.url) && !oldSite.sample;
  return files !== null || !cause.endsWith('-file');
}

/** Their rows were compared like any record's. What remains is whether there is anything where they lead. */
async function verifyDestinations(
  index: SiteIndex,
  target: ReadTarget,
  problemOf: (address: string) => Promise<string | undefined>,
  findings: Findings,
): Promise<void> {
  for (const page of index.redirects.pages()) {
    const written = await target.history('redirect', page.map(redirectKey));
    for (const redirect of page.filter(
      (one) => written.get(redirectKey(one))?.origin === 'created' && !hasGroups(one),
    )) {
      const problem = redirect.newUrl ? await problemOf(redirect.newUrl) : undefined;
      // A plugin's rule may have led nowhere on the old site too.
      if (problem === NO_PAGE && redirect.origin) findings.excuse('redirects');
      else findings.add('redirects', 'dead-redirect', `redirect ${redirect.oldUrl}`, problem ? [problem] : []);
    }
  }
}
