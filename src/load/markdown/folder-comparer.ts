import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import type { Kind } from '../../model/source-table.ts';
import type { Change, Comparison, ReadTarget } from '../../model/target.ts';
import { dataFiles } from './data-files.ts';
import { fingerprintOf } from './disk.ts';
import type { Document } from './documents.ts';
import { FolderReader } from './folder-reader.ts';
import { SITE_GENERATORS } from './generators/all.ts';
import { pageOf } from './pages.ts';
import { FRONT_MATTER } from './yaml.ts';

/** Holds a Markdown site against the source. */
export class FolderComparer extends FolderReader implements ReadTarget {
  async compare(kind: Kind, changes: Change[]): Promise<Comparison[]> {
    const ids = changes.map(({ sourceId }) => sourceId);
    if (kind === 'post') {
      const own = this.parts.documents.ofPosts(ids);
      return changes.map((change) => this.comparePage(change, own.get(change.sourceId)));
    }
    const entries = this.parts.ledger.entries(kind, ids);
    return changes.map(({ sourceId, rows }) => {
      const data = entries.get(sourceId)?.data;
      const differences = !data
        ? ['is missing']
        : data === JSON.stringify(rows?.values)
          ? []
          : ['has changed in WordPress'];
      const texts = Object.values(JSON.parse(data ?? '{}')).filter((value) => typeof value === 'string');
      return { sourceId, isMissing: !data, differences, row: {}, texts };
    });
  }

  /** The records were held against the ledger, and this holds the data files against that. */
  async *strayRows(): AsyncIterable<{ subject: string; problem: string }> {
    const { site, ledger, documents } = this.parts;
    for (const [name, content] of Object.entries(dataFiles(ledger))) {
      const file = SITE_GENERATORS[site.generator].dataFolder + name;
      const found = documents.disk.fingerprint(file);
      if (found !== fingerprintOf(content))
        yield { subject: `file ${file}`, problem: found ? 'is not what a run would write' : 'is missing' };
    }
  }

  async stillShown(kind: Kind, sourceIds: string[]): Promise<Map<string, string>> {
    const { ledger, documents } = this.parts;
    if (kind !== 'post')
      return new Map(
        [...ledger.entries(kind, sourceIds).keys()].map((id) => [
          id,
          kind === 'redirect' ? 'the redirects' : 'a data file',
        ]),
      );
    const there = [...documents.ofPosts(sourceIds)].filter(([, { file }]) => documents.disk.fingerprint(file));
    return new Map(there.map(([id, { file }]) => [id, file]));
  }

  private comparePage(change: Change, document: Document | undefined): Comparison {
    const { site, documents } = this.parts;
    const { sourceId } = change;
    const { file, text } = pageOf(change);
    const found = document && documents.disk.fingerprint(document.file);
    if (!document || !found)
      return { sourceId, isMissing: true, differences: [`is missing: there is no ${file}`], row: {}, texts: [] };

    const why = documents.stateOf(document) === 'edited' ? 'was edited' : 'is out of date';
    const differences = [
      ...(document.file === file ? [] : [`is in ${document.file}, and should be in ${file}`]),
      ...(found === fingerprintOf(() => [text]) ? [] : [`has a file that ${why}: ${document.file}`]),
    ];
    // Words and links are judged by what a renderer makes of the file.
    const body = readFileSync(join(site.root, document.file), 'utf8').replace(FRONT_MATTER, '');
    const html = micromark(body, {
      allowDangerousHtml: true,
      allowDangerousProtocol: true,
      extensions: [gfm()],
      htmlExtensions: [gfmHtml()],
    });
    return { sourceId, isMissing: false, differences, row: {}, texts: [html] };
  }
}
