import { withoutOrphans } from '../../engine/batches/load-batch.ts';
import { type Prepared, prepareBatch } from '../../engine/batches/prepare-batch.ts';
import { findStaleRecords } from '../../engine/stale-records.ts';
import type { ContentHooks } from '../../model/context.ts';
import type { Conversion } from '../../model/conversion.ts';
import type { Mapping } from '../../model/mapping.ts';
import type { Pipeline, Stage } from '../../model/pipeline.ts';
import type { Progress } from '../../model/progress.ts';
import { isTableKind } from '../../model/source-table.ts';
import type { Change, ReadTarget } from '../../model/target.ts';
import type { Addresses } from './addresses.ts';
import type { Findings } from './findings.ts';
import { linksIn } from './links.ts';
import { lostWords } from './words.ts';

const MOST_WORDS_SHOWN = 8;

interface Parts {
  mapping: Mapping;
  target: ReadTarget;
  plugins: ContentHooks;
  /** Fills as posts are converted. */
  conversions: Map<string, Conversion>;
  addresses: Addresses;
  findings: Findings;
  progress: Progress;
  /** Is told of each post that is in the target, with its content there. */
  onPost(conversion: Conversion, html: string): void;
}

export async function verifyRecords(pipelines: Pipeline[], parts: Parts): Promise<void> {
  const { mapping, target, findings, progress } = parts;
  for (const stage of pipelines.flatMap(({ stages }) => stages)) {
    const task = progress.start(stage.kind, stage.count());
    let done = 0;
    for (const batch of stage.batches()) {
      const steps = await stage.steps(batch);
      parts.conversions.clear();
      await verifyBatch(
        stage,
        await withoutOrphans(stage, await prepareBatch(stage.kind, steps, mapping), target),
        parts,
      );
      done += steps.length;
      task.update(done);
    }
    task.finish();
  }

  for await (const { stage, withdrawn, vanished } of findStaleRecords(pipelines, mapping, target)) {
    // Records that the source skips were seen above, and a redirect is either there or not.
    const gone = [...vanished, ...(stage.kind === 'redirect' ? withdrawn : [])].map(({ sourceId }) => sourceId);
    for (const [sourceId, table] of await target.stillShown(stage.kind, gone))
      findings.add('records', 'extra-record', `${stage.kind} ${sourceId}`, [
        `is in ${table}, but no longer in the source`,
      ]);
  }
}

async function verifyBatch(
  { kind }: Stage,
  records: Prepared[],
  { target, plugins, conversions, addresses, findings, onPost }: Parts,
): Promise<void> {
  const lacksPage = ({ sourceId, addresses: [, path] = [] }: Prepared): void =>
    void (path && addresses.addMissingPage(path, `${kind} ${sourceId}`));
  const changes = records.filter((record) => 'rows' in record);
  const skipped = records.filter((record) => 'skip' in record).filter(({ by }) => by !== 'no mapping');
  const shown = await target.stillShown(
    kind,
    skipped.map(({ sourceId }) => sourceId),
  );
  for (const record of skipped) {
    const table = shown.get(record.sourceId);
    if (table)
      findings.add('records', 'extra-record', `${kind} ${record.sourceId}`, [
        `is in ${table}, although it is not migrated (${record.skip})`,
      ]);
    else lacksPage(record);
  }
  for (const record of records.filter((record) => 'reject' in record)) {
    findings.add('records', 'missing-record', `${kind} ${record.sourceId}`, [`cannot be migrated: ${record.reject}`]);
    lacksPage(record);
  }

  for (const [at, { sourceId, isMissing, differences, rehashed, texts, row }] of (
    await target.compare(kind, changes)
  ).entries()) {
    const subject = `${kind} ${sourceId}`;
    findings.add('records', isMissing ? 'missing-record' : 'different-record', subject, differences);
    if (rehashed) findings.excuseRehash(rehashed);
    const change = changes[at];
    if (isMissing && change) lacksPage(change);
    const [, path] = change?.addresses ?? [];
    const pathColumn = path && columnWith(path, change);
    if (pathColumn && pathColumn in row && row[pathColumn] !== path)
      addresses.addMissingPage(path, subject, 'has another path in the target');
    const conversion = kind === 'post' && texts.length > 0 ? conversions.get(sourceId) : undefined;
    // No comment has a file copied.
    const isCommentAsWritten = kind === 'comment' && differences.length === 0;
    // A table's rows come as they are stored, with whatever links they had.
    if (kind === 'menu_item')
      addresses.addLinks(
        subject,
        texts.filter((text) => /^\/(?!\/)\S*$/.test(text)),
      );
    else if (kind !== 'redirect' && !isTableKind(kind))
      addresses.addLinks(subject, linksIn(texts, conversion), isCommentAsWritten);

    if (!conversion) continue;
    // Where one column has the content, a copy in the excerpt must not stand in for what that has lost.
    const column = columnWith(conversion.result, change);
    onPost(conversion, column ? String(row[column] ?? '') : conversion.result);
    // What was stored for a post that has its old page instead, readers may never have seen.
    const isTaken = conversion.causes.includes('taken-from-old-site');
    const original = isTaken ? { ...conversion, source: conversion.result, bodyMeta: undefined } : conversion;
    const lost = lostWords(original, column ? [String(row[column] ?? '')] : texts, plugins);
    const some = lost?.slice(0, MOST_WORDS_SHOWN).join(' ');
    if (lost)
      findings.add(
        'words',
        'lost-words',
        subject,
        lost.length > 0
          ? [`has lost ${lost.length} of its words: ${some}${lost.length > MOST_WORDS_SHOWN ? ' …' : ''}`]
          : [],
      );
    else findings.excuse('words');
  }
}

/** The column that the mapping gives this value to. */
function columnWith(value: string, change: Change | undefined): string | undefined {
  return Object.entries(change?.rows?.values ?? {}).find(([, given]) => given === value)?.[0];
}
