import { buffer } from 'node:stream/consumers';
import { crc32, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { ZipFile } from 'yazl';

/** Small writers of the formats that backups come in. Those that yield can write more than fits in memory. */

const padded = (text, length) => Buffer.concat([Buffer.from(String(text))], length);
const hex = (crc) => crc.toString(16).padStart(8, '0');
const entriesOf = (files) => (Symbol.iterator in files ? files : Object.entries(files));
const piecesOf = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => bytes.subarray(at * size, (at + 1) * size));

export function* wpressChunks(files, { pack = undefined, hasChecksums = true } = {}) {
  let [length, sum] = [0, 0];
  const header = (...fields) => Buffer.concat([255, 14, 12, 4088, 8].map((size, at) => padded(fields[at] ?? '', size)));
  for (const [path, content] of entriesOf(files)) {
    const [, folder = '.', name] = /^(?:(.*)\/)?(.*)$/.exec(path);
    const bytes = Buffer.from(content);
    const framed = (chunk) => [Buffer.from(hex(chunk.length), 'hex'), chunk];
    const stored =
      pack && path !== 'package.json'
        ? Buffer.concat(piecesOf(bytes, 512_000).flatMap((piece) => framed(pack(piece))))
        : bytes;
    for (const chunk of [
      header(name, stored.length, 1700000000, folder, hasChecksums ? hex(crc32(bytes)) : ''),
      stored,
    ]) {
      if (chunk.length === 0) continue;
      [length, sum] = [length + chunk.length, crc32(chunk, sum)];
      yield chunk;
    }
  }
  yield hasChecksums ? header('', length, '', '', hex(sum)) : header();
}

/** A content of `{ link }` or `{ hardLink }` makes one. Long names are written in GNU's way, or in PAX's. */
export function* tarChunks(files, { isPax = false } = {}) {
  function* entry(name, bytes, type, link = '') {
    const header = Buffer.alloc(512);
    header.write(name, 0, 100);
    const fields = {
      124: bytes.length.toString(8),
      136: '14524770400',
      148: ' '.repeat(8),
      156: type,
      157: link,
      257: 'ustar',
    };
    for (const [at, text] of Object.entries(fields)) header.write(text, Number(at));
    header.write(
      `${header
        .reduce((sum, byte) => sum + byte, 0)
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    );
    yield* [header, bytes, Buffer.alloc(-bytes.length & 511)];
  }
  for (const [name, content] of entriesOf(files)) {
    const record = ` path=${name}\n`;
    if (Buffer.byteLength(name) > 100)
      yield* isPax
        ? entry('pax', Buffer.from(`${Buffer.byteLength(record) + 3}${record}`), 'x')
        : entry('././@LongLink', Buffer.from(`${name}\0`), 'L');
    const link = typeof content === 'object' && (content.link ?? content.hardLink);
    yield* link ? entry(name, Buffer.alloc(0), content.link ? '2' : '1', link) : entry(name, Buffer.from(content), '0');
  }
  yield Buffer.alloc(1024);
}

export const wpressOf = (files, options = {}) => Buffer.concat([...wpressChunks(files, options)]);
export const tarOf = (files, options = {}) => Buffer.concat([...tarChunks(files, options)]);

export function dafOf(files) {
  const entry = (name, bytes, pack) => [
    `<F><FS>${bytes.length}</FS><MT>1700000000</MT><P>0644</P><HA>${hex(crc32(bytes))}</HA><RPL>${Buffer.byteLength(name)}</RPL><RP>${name}</RP></F>`,
    ...piecesOf(bytes, 2 ** 20).flatMap((piece) => {
      const stored = pack(piece);
      return [`<G><OS>${piece.length}</OS><SS>${stored.length}</SS><HA>${hex(crc32(stored))}</HA></G>`, stored];
    }),
  ];
  const joined = (parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
  const body = (extraPos) =>
    joined([
      '<A><V>1.0.0</V><C>true</C></A>',
      ...entry('__dup__archive__index.json', padded(JSON.stringify({ extraPos }), 2000), (bytes) => bytes),
      '<D><MT>1700000000</MT><P>0755</P><RPL>10</RPL><RP>wp-content</RP></D>',
      ...Object.entries(files).flatMap(([name, content]) => entry(name, Buffer.from(content), deflateRawSync)),
    ]);
  return joined([body(body(0).length), ...entry('dup-installer/main.php', Buffer.from('<?php'), deflateRawSync)]);
}

export function zipOf(files) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(files))
    zip.addBuffer(Buffer.from(content), name, { mtime: new Date(1700000000000) });
  zip.end();
  return buffer(zip.outputStream);
}

const COMPRESSED = JSON.stringify({ Compression: { Enabled: true, Type: 'gzip' } });

export const WRITERS = {
  wpress: wpressOf,
  'wpress without checksums': (files) => wpressOf(files, { hasChecksums: false }),
  'compressed wpress': (files) => wpressOf({ 'package.json': COMPRESSED, ...files }, { pack: deflateSync }),
  daf: dafOf,
  zip: zipOf,
  tar: tarOf,
  'tar.gz': (files) => gzipSync(tarOf(files, { isPax: true })),
  'tar.gz of many members': (files) => Buffer.concat([...tarChunks(files)].map((chunk) => gzipSync(chunk))),
};
