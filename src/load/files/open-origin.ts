import { encodeAddress, escapePath } from '../../model/address.ts';
import type { Warn } from '../../model/notices.ts';
import type { FileOptions } from '../../model/options.ts';
import type { Site } from '../../model/site.ts';
import type { FileTree } from '../../support/file-tree.ts';
import { Hosts } from './http/hosts.ts';
import { type Fetch, type FileOrigin, inEitherForm } from './origin.ts';
import { fromTree, namedFolder } from './tree-origin.ts';

interface OriginParts {
  /** The site's address, where that is the source. */
  reader?: { source: { api?: { address: string } } };
  /** The old uploads, where the run has found them in a folder or an archive. A worker has only its --uploads. */
  uploads?: FileTree | undefined;
  options: FileOptions;
  site: Site;
  aliases: string[];
  dryRun: boolean;
  warn: Warn;
}

/** The folder, archive or server that files come from. Opened before the target, so that a wrong path costs nothing. */
export async function openOrigin({
  reader,
  uploads,
  options,
  site,
  aliases,
  dryRun,
  warn,
}: OriginParts): Promise<FileOrigin> {
  const hosts = new Hosts(options, site, aliases, reader?.source.api?.address);
  const tree = uploads ?? namedFolder(options.from, site.uploadUrls);
  const folder = tree && fromTree(tree);
  const asksNobody = dryRun || (folder && options.hosts.length === 0);
  const downloader = asksNobody
    ? undefined
    : new (await import('./http/downloader.ts')).Downloader(options, hosts, warn);

  const download: Fetch = async (url, held, save) => {
    const refusal = hosts.refusalOf(new URL(url), Boolean(folder));
    if (refusal) return { missing: `it is ${refusal}` };
    // A dry run asks no server, and takes every file to be there.
    return downloader?.fetch(url, held, save) ?? (held ? 'unchanged' : { bytes: 0, checksum: '', version: null });
  };
  return {
    upload:
      folder ??
      inEitherForm((file, held, save) =>
        download(`${hosts.uploadsUrl}/${encodeAddress(escapePath(file))}`, held, save),
      ),
    remote: download,
    isSlow: !folder,
    onePass: uploads?.onePass,
    async close() {
      uploads?.onePass?.stop();
      await downloader?.close();
    },
  };
}
