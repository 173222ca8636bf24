import { posix } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Database, Statement } from 'better-sqlite3';
import { messageOf } from '../../support/errors.ts';
import type { FileTree, OnePass, TreeFile } from '../../support/file-tree.ts';
import { checkGrowth } from '../sources/parts/part.ts';
import type { Archive } from './archive.ts';
import type { IndexedMember } from './build-index.ts';
import { Cursor, type OpenFile } from './cursor.ts';
import { Damage, isDamage } from './damage.ts';
import type { Spool } from './spool.ts';
import type { Unpacker } from './unpacker.ts';

const MOST_LINKS = 8;

interface Parts {
  file: OpenFile;
  archive: Archive;
  index: Database;
  kept: Spool;
  /** Of a gzip. */
  unpacker: Unpacker | undefined;
}

/** An archive's members, as if they were unpacked. */
export class IndexedArchive {
  private readonly member: Statement<[string], IndexedMember>;
  private readonly names: Statement<[string], string>;
  private readonly folderAfter: Statement<[string], string>;

  constructor(private readonly parts: Parts) {
    const { index } = parts;
    this.member = index.prepare('SELECT * FROM members WHERE name = ?');
    this.names = index.prepare<[string], string>('SELECT name FROM members WHERE folder = ?').pluck();
    this.folderAfter = index
      .prepare<[string], string>('SELECT folder FROM members WHERE folder > ? ORDER BY folder LIMIT 1')
      .pluck();
  }

  treeAt(root: string): FileTree {
    const { path } = this.parts.file;
    return {
      nameOf: (name) => (root + name ? `${root}${name} in ${path}` : path),
      find: async (name) => this.fileAt(root, name),
      filesIn: (folder) => this.names.all(root + folder).map((name) => name.slice(root.length + folder.length)),
      foldersIn: (folder) => this.foldersIn(root + folder),
      within: (folder) => this.treeAt(root + folder),
      onePass: this.onePassAt(root),
    };
  }

  private onePassAt(root: string): OnePass | undefined {
    const { unpacker } = this.parts;
    const expect = (files: Iterable<string>): void => {
      for (const file of files) {
        const member = this.resolve(root, file);
        if (member && member.link === null && member.kept === null) unpacker?.expect(member);
      }
    };
    return unpacker && { expect, stop: () => unpacker.stop() };
  }

  private foldersIn(folder: string): string[] {
    const names: string[] = [];
    for (let next = this.folderAfter.get(folder); next?.startsWith(folder); ) {
      const name = next.slice(folder.length, next.indexOf('/', folder.length));
      names.push(name);
      next = this.folderAfter.get(`${folder}${name}/\u{10FFFF}`);
      if (next?.startsWith(`${folder}${name}/`)) break;
    }
    return names;
  }

  /** Follows links. One that leads out of the archive is returned itself. */
  private resolve(root: string, name: string): IndexedMember | undefined {
    let member = this.member.get(root + name);
    for (let count = 0; typeof member?.link === 'string'; count++) {
      const target = posix.join(posix.dirname(member.name), member.link);
      if (member.link.startsWith('/') || target.startsWith('../')) break;
      member = count < MOST_LINKS ? this.member.get(target) : undefined;
    }
    return member;
  }

  private fileAt(root: string, name: string): TreeFile | undefined {
    const member = this.resolve(root, name);
    if (!member) return undefined;
    return {
      bytes: member.bytes,
      version: `member ${member.bytes} ${member.crc ?? member.modified}`,
      leadsOut: member.link !== null || !member.name.startsWith(root),
      isBuried: this.parts.unpacker !== undefined && member.kept === null,
      open: () => this.read(member),
    };
  }

  private async *read(member: IndexedMember): AsyncGenerator<Buffer> {
    const { file, archive, kept, unpacker } = this.parts;
    if (member.link !== null) return;
    if (member.kept !== null) return yield* kept.read(member.kept, member.bytes);
    if (unpacker) return yield* unpacker.read(member);

    checkGrowth(`${member.name} in ${file.path}`, member.storedBytes, member.bytes);
    let [bytes, crc] = [0, 0];
    try {
      for await (const chunk of archive.read(Cursor.inFile(file, member.offset), member)) {
        bytes += chunk.length;
        if (bytes > member.bytes) break;
        if (member.crc !== null && chunk.length > 0) crc = crc32(chunk, crc);
        yield chunk;
      }
      if (bytes !== member.bytes) throw new Damage('its size is not the one that is listed');
      if ((member.crc ?? crc) !== crc) throw new Damage('it fails its checksum');
    } catch (error) {
      throw isDamage(error) ? new Damage(`the archive is damaged there: ${messageOf(error)}`) : error;
    }
  }
}
