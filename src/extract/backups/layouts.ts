import { posix } from 'node:path';
import type { FileTree } from '../../support/file-tree.ts';
import { asList, asObject, asText, type Json } from '../../support/json.ts';
import { readSmallFile } from '../trees/walk.ts';

type JsonObject = ReturnType<typeof asObject>;

/** What a backup plugin says of its dump, in a file beside it. */
export interface Manifest {
  tablePrefix: string;
  /** Options that the plugin emptied in the dump. */
  options?: Record<string, string | string[]>;
}

interface Layout {
  dump: RegExp;
  /** The manifest's name, as a replacement for the dump's. */
  manifest: string;
  /** Nothing if the file is another program's. */
  read(json: JsonObject, dump: string): Manifest | false;
}

const LAYOUTS: Record<string, Layout> = {
  'All-in-One WP Migration': {
    dump: /^database\.sql$/,
    manifest: 'package.json',
    read: ({ SiteURL, Database, Plugins, Template, Stylesheet }) =>
      SiteURL !== undefined && {
        tablePrefix: asText(asObject(Database).Prefix),
        options: {
          ...(Plugins !== undefined && { active_plugins: asList(Plugins).map(asText) }),
          template: asText(Template),
          stylesheet: asText(Stylesheet),
        },
      },
  },
  Duplicator: {
    dump: /^dup-database__(.+)\.sql$/,
    manifest: 'dup-archive__$1.txt',
    read: ({ wp_tableprefix }) => ({ tablePrefix: asText(wp_tableprefix) }),
  },
  BackWPup: {
    dump: /^.+\.sql(?:\.gz)?$/,
    manifest: 'manifest.json',
    read: ({ archive, blog_info }, dump) =>
      asList(asObject(archive).extra_files).includes(dump) && { tablePrefix: asText(asObject(blog_info).prefix) },
  },
};

export const MANIFEST_NAME = /^(?:package\.json|manifest\.json|dup-archive__.+\.txt)$/;

/** Where plugins keep earlier backups, and other places whose dumps are unlikely to be the site's. */
export const OLD_BACKUPS =
  /(?:^|\/)(?:wp-content\/[^/]+|uploads|plugins|themes|updraft|ai1wm-backups|backups-dup-\w+|wp-snapshots)\//;

export async function manifestOf(tree: FileTree, dump: string): Promise<Manifest | undefined> {
  const { dir, base } = posix.parse(dump);
  for (const layout of Object.values(LAYOUTS).filter((layout) => layout.dump.test(base))) {
    const text = await readSmallFile(tree, posix.join(dir, base.replace(layout.dump, layout.manifest)));
    const manifest = text && layout.read(asObject(parsed(text)), base);
    if (manifest) return manifest;
  }
  return undefined;
}

/** Whether a dump with a manifest is this archive's own. Duplicator leaves its folder behind in sites that it has moved. */
export function isOwnDump(dump: string, archive: string): boolean {
  return !dump.includes('/') || (dump.startsWith('dup-installer/') && /_archive\b[^/]*$|\.daf$/.test(archive));
}

function parsed(text: Buffer): Json {
  try {
    return JSON.parse(text.toString());
  } catch {
    return null;
  }
}
