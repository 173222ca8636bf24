import { createReadStream, type Stats } from 'node:fs';
import { open, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import yauzl from 'yauzl';
import { codeOf, EtlError, messageOf } from '../../../support/errors.ts';
import { checkGrowth, type Part } from './part.ts';
import { utf8Chunks } from './utf8-chunks.ts';

export interface Parts {
  isExport: boolean;
  parts: Part[];
  /** Changes when any of the files does. */
  identity: string;
}

type Kind = 'dump' | 'export' | 'empty' | 'markup' | 'tar' | 'other';

/** In a backup of a whole site, themes and plugins bring demo exports and SQL of their own. */
const NOT_THE_SITE =
  /(?:^|[\\/])(?:__MACOSX|\.[^\\/]+|wp-content[\\/](?:plugins|themes|uploads)|wp-admin|wp-includes|vendor|node_modules)(?:[\\/]|$)/;
const SQL_STATEMENT = /(?:^|;|\*\/)\s*(?:(?:CREATE|DROP) (?:OR REPLACE )?TABLE|(?:INSERT|REPLACE)\b[ A-Z_]* INTO)\s/im;
/** What the dumping tool or PHP printed before the file's own content. */
const WARNINGS = /^(?:(?:mysqldump|mariadb-dump|PHP |Notice|Warning|Deprecated|<br|<b>|\r?(?=\n)).*\r?\n)+/i;

const NOT_A_SOURCE: Partial<Record<Kind, string>> = {
  empty: 'is empty: make the dump or export again',
  markup: 'is a web page or other XML, not a WordPress export: download the export again from Tools > Export',
  tar: 'is a tar archive: unpack it, and give --source the folder',
  other: 'is neither a SQL dump nor a WordPress export: check the path given to --source',
};

/** Finds the dumps or exports among files, folders and zips, by their content. `onOpen` gets what must be closed after. */
export async function findParts(paths: string[], onOpen: (zip: { close(): void }) => void): Promise<Parts> {
  const found: Record<string, Part[]> = { dump: [], export: [] };
  const identity: unknown[] = [];

  const visit = async (path: string, isNamed: boolean): Promise<number> => {
    const stats = await statOf(path);
    let taken = 0;
    if (stats.isDirectory()) {
      const names = inOrder(await readdir(path, { recursive: true })).filter((name) => !NOT_THE_SITE.test(name));
      for (const name of names)
        if ((await stat(join(path, name)).catch(() => undefined))?.isFile())
          taken += await visit(join(path, name), false);
    } else {
      const isZip = await startsAsZip(path);
      for (const part of isZip
        ? await membersOf(path, onOpen)
        : [{ name: path, bytes: stats.size, open: async () => createReadStream(path) }]) {
        const kind = await kindOf(part, isNamed && !isZip);
        if (isNamed && !isZip && NOT_A_SOURCE[kind]) throw new EtlError(`${path} ${NOT_A_SOURCE[kind]}.`);
        taken += Number(Boolean(found[kind]?.push(part)));
      }
      if (taken > 0) identity.push([path, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs]);
    }
    if (isNamed && taken === 0)
      throw new EtlError(`${path} holds no SQL dump and no WordPress export: check the path given to --source.`);
    return taken;
  };
  for (const path of new Set(paths)) await visit(path, true);

  const { dump: dumps = [], export: exports = [] } = found;
  if (dumps[0] && exports[0]) {
    throw new EtlError(
      `The source has both a dump (${dumps[0].name}) and an export (${exports[0].name}): give --source the dump, which holds more.`,
    );
  }
  return { isExport: exports.length > 0, parts: [...dumps, ...exports], identity: JSON.stringify(identity) };
}

/** A file that the user named needs only to start like SQL, since its first table may come late. */
async function kindOf(part: Part, isNamed: boolean): Promise<Kind> {
  for await (const chunk of utf8Chunks(part)) {
    if (chunk.toString('latin1', 257, 262) === 'ustar') return 'tar';
    const head = chunk.toString('latin1').replace(WARNINGS, '');
    const startsAsSql = /^\s*(?:--|#|\/\*|(?:SET|USE|CREATE|DROP|INSERT|REPLACE|START|BEGIN|LOCK)\b)/i.test(head);
    if (!startsAsSql && /<rss[\s>]/.test(chunk.toString('latin1')))
      return isNamed || head.includes('wordpress.org/export') || head.includes('<wp:') ? 'export' : 'other';
    if (/^\s*</.test(head)) return 'markup';
    if (!head.trim()) return chunk.toString().trim() ? 'other' : 'empty';
    return (isNamed ? startsAsSql || SQL_STATEMENT.test(head) : startsAsSql && SQL_STATEMENT.test(head))
      ? 'dump'
      : 'other';
  }
  return 'empty';
}

async function membersOf(path: string, onOpen: (zip: { close(): void }) => void): Promise<Part[]> {
  const entries = new Map<string, yauzl.Entry>();
  let zip: yauzl.ZipFile;
  try {
    zip = await promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(path, { autoClose: false });
    onOpen(zip);
    await new Promise((resolve, reject) =>
      zip
        .on('entry', (entry) => entries.set(entry.fileName, entry))
        .on('end', resolve)
        .on('error', reject),
    );
  } catch (error) {
    throw new EtlError(
      `${path} is a zip that is damaged or cut short (${messageOf(error)}): make or download it again.`,
    );
  }
  return inOrder([...entries.keys()]).flatMap((member) => {
    const [entry, name] = [entries.get(member), `${member} in ${path}`];
    if (!entry || member.endsWith('/') || NOT_THE_SITE.test(member)) return [];
    if (entry.isEncrypted())
      throw new EtlError(`${path} is a zip with a password: unpack it, and give --source the folder.`);
    checkGrowth(name, entry.compressedSize, entry.uncompressedSize);
    const openEntry = promisify<yauzl.Entry, AsyncIterable<Buffer>>(zip.openReadStream.bind(zip));
    return { name, bytes: entry.uncompressedSize, open: () => openEntry(entry) };
  });
}

async function startsAsZip(path: string): Promise<boolean> {
  const file = await open(path).catch((error) => {
    throw new EtlError(`The source ${path} cannot be read (${codeOf(error)}): check its permissions.`);
  });
  const { buffer } = await file.read(Buffer.alloc(4), 0, 4, 0).finally(() => file.close());
  return buffer.toString('latin1') === 'PK\x03\x04';
}

async function statOf(path: string): Promise<Stats> {
  const stats = await stat(path).catch((error) => {
    const problem = codeOf(error) === 'ENOENT' ? 'does not exist' : `cannot be read (${codeOf(error)})`;
    throw new EtlError(`The source file ${path} ${problem}: check the path given to --source.`);
  });
  if (!stats.isFile() && !stats.isDirectory())
    throw new EtlError(`The source ${path} is a pipe or a device: save it to a file first.`);
  return stats;
}

function inOrder(names: string[]): string[] {
  return names.sort(new Intl.Collator('en', { numeric: true }).compare);
}
