import { type Fetch, isMissing } from '../../load/files/origin.ts';
import { isPlainPath, runsOnServer } from '../../load/files/safety.ts';
import type { Warn } from '../../model/notices.ts';
import type { Progress } from '../../model/progress.ts';
import type { FileList, ListedFile } from './file-list.ts';
import type { FilesAudit, Sample } from './summary.ts';

const MOST_EXAMPLES = 5;

export async function measureFiles(
  files: FileList,
  folder: Fetch | undefined,
  warn: Warn,
  progress: Progress,
): Promise<FilesAudit> {
  const totals = { count: 0, bytes: 0, unknown_sizes: 0 };
  const missing: Sample = { count: 0, examples: [] };
  const task = progress.start('files', files.size);
  for (const listed of files) {
    if (runsOnServer(listed.file)) {
      warn({ cause: 'executable-file', detail: listed.file });
      continue;
    }
    const size = folder ? await sizeOnDisk(listed, folder, warn) : listed.recordedBytes;
    if (size === null) totals.unknown_sizes++;
    else if (size !== 'missing') totals.bytes += size;
    else if (missing.count++ < MOST_EXAMPLES) missing.examples.push(`${listed.file} (${listed.usedBy})`);
    task.update(++totals.count);
  }
  task.finish();
  return { ...totals, sizes_from: folder ? 'folder' : 'metadata', missing: folder ? missing : null };
}

/** Looks where a run would: in the folder, then in the file's bucket, and then for the full picture. */
async function sizeOnDisk(listed: ListedFile, folder: Fetch, warn: Warn): Promise<number | null | 'missing'> {
  const { file, url, fallback, recordedBytes } = listed;
  const own = await bytesOf(file, folder);
  if (own !== undefined || url) return own ?? recordedBytes;
  const whole = fallback ? await bytesOf(fallback, folder) : undefined;
  if (whole !== undefined) warn({ cause: 'missing-size', detail: file });
  return whole ?? 'missing';
}

/** A file that a run would refuse, such as a link out of the folder, is as good as missing. */
async function bytesOf(file: string, folder: Fetch): Promise<number | undefined> {
  if (!isPlainPath(file)) return undefined;
  const found = await folder(file, undefined, async (_open, bytes = 0) => ({ bytes, checksum: '' })).catch(() => {});
  return typeof found === 'object' && !isMissing(found) ? found.bytes : undefined;
}
