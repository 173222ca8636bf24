import { hash } from 'node:crypto';
import { existsSync, readdirSync, renameSync, rmSync, type Stats, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Warn } from '../../model/notices.ts';
import { Cleanup } from '../../support/cleanup.ts';
import { openSqlite } from '../../support/connections/open-sqlite.ts';
import { SMALL_CACHE } from '../../support/connections/sqlite.ts';
import { codeOf, EtlError } from '../../support/errors.ts';
import type { FileTree } from '../../support/file-tree.ts';
import type { Workspace } from '../../support/workspace.ts';
import { buildIndex, type IndexOptions } from './build-index.ts';
import type { OpenFile } from './cursor.ts';
import { type Format, formatOf } from './formats.ts';
import { IndexedArchive } from './indexed-archive.ts';
import { Spool } from './spool.ts';
import { Unpacker } from './unpacker.ts';

/** Opens each archive of a run once. Its index is kept, so that the next run does not read through it again. */
export class Archives {
  private readonly cleanup = new Cleanup();
  private readonly trees = new Map<string, FileTree>();
  private readonly stems = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly options: IndexOptions & { warn: Warn },
  ) {}

  /** Nothing for a file that is not an archive. */
  async formatOf(path: string, isNamed = false): Promise<Format | undefined> {
    const file = await openFile(path);
    return formatOf(file, isNamed).finally(() => file.handle.close());
  }

  async open(path: string): Promise<FileTree> {
    const tree = this.trees.get(resolve(path)) ?? (await this.index(path));
    this.trees.set(resolve(path), tree);
    return tree;
  }

  async close(): Promise<void> {
    await this.cleanup.close();
    // Those of earlier backups, which may hold a whole dump each.
    const { cache } = this.workspace;
    for (const name of this.stems.size > 0 ? readdirSync(cache) : []) {
      if (name.startsWith('archive-') && !this.stems.has(name.replace(/\..*/, '')))
        rmSync(join(cache, name), { force: true });
    }
  }

  private async index(path: string): Promise<FileTree> {
    const { defer } = this.cleanup;
    const file = await openFile(path);
    defer(file.handle);
    const format = await formatOf(file, true);
    if (!format) throw new EtlError(`${path} is not a zip, tar, tar.gz, .wpress or .daf archive: check the path.`);

    // Another install of this tool may index the same file differently.
    const identity = [statSync(new URL(import.meta.url)).ctimeMs, identityOf(file.stats), this.options.allowTruncated];
    const stem = `archive-${hash('sha256', JSON.stringify(identity)).slice(0, 16)}`;
    const [cached, partial] = [
      join(this.workspace.cache, stem),
      join(this.workspace.scratch, `${stem}-${this.trees.size}`),
    ];
    if (!existsSync(`${cached}.sqlite`) || !existsSync(`${cached}.spool`)) {
      for (const ending of ['.spool', '.sqlite']) rmSync(partial + ending, { force: true });
      await buildIndex(file, format, partial, this.options);
      for (const ending of ['.spool', '.sqlite']) renameSync(partial + ending, cached + ending);
    }
    this.stems.add(stem);

    const index = defer(openSqlite(`${cached}.sqlite`, { readonly: true })).exec(SMALL_CACHE);
    const cut = index.prepare<[], string>('SELECT place FROM cut').pluck().get();
    if (cut) this.options.warn({ cause: 'truncated-source', detail: `${path}: ${cut}` });
    const kept = defer(await Spool.open(`${cached}.spool`, 'r'));
    const unpacker = format.isGzipped ? defer(new Unpacker(file, `${partial}-unpacked`)) : undefined;
    return new IndexedArchive({ file, archive: format.archive, index, kept, unpacker }).treeAt('');
  }
}

/** Changes when the file does. */
export function identityOf({ ino, size, mtimeMs, ctimeMs }: Stats): number[] {
  return [ino, size, mtimeMs, ctimeMs];
}

async function openFile(path: string): Promise<OpenFile & { stats: Stats }> {
  const handle = await open(path).catch((error) => {
    throw new EtlError(`${path} cannot be read (${codeOf(error)}): check its permissions.`);
  });
  const stats = await handle.stat();
  return { path, handle, size: stats.size, stats };
}
