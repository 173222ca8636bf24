import { hash } from 'node:crypto';
import type { RecordContext, SiteContext } from '../../model/context.ts';
import type { ConversionCache, Converted, Remember, Remembered } from '../../model/conversion-cache.ts';
import { merged } from '../../support/collections.ts';
import type { Converted as ConvertedBatch } from '../batches/converter.ts';
import { CacheFile, type Recall, type Stored } from './cache-file.ts';
import { type Lookup, Lookups } from './lookups.ts';

type Findings = ConvertedBatch['findings'];

const READ_AHEAD = 16;

interface Notes {
  lookups: Lookup[];
  findings: Findings;
  /** Whether the findings have the files that it needs. A run that skips files does not take them down. */
  hasFiles: boolean;
  facts: unknown;
}

/** Its texts are the HTML, and what was derived from that. */
type Conversion = Stored<Notes>;

/** Keeps each post's conversion with all that it looked up, and uses it for as long as the site gives the same answers. */
export class PostCache {
  private readonly file: CacheFile<Notes>;
  private readonly lookups: Lookups;

  constructor(
    path: string,
    site: SiteContext,
    private readonly wantsFiles: boolean,
  ) {
    this.file = new CacheFile(path);
    this.lookups = new Lookups(site);
  }

  /** For one batch, whose records report to `findings`. `save` keeps what is new so far. */
  forBatch(findings: Findings): ConversionCache & { save(): void } {
    let changed = new Map<number, Conversion>();
    return {
      of: (ids) => {
        const recall = this.readingAhead(ids);
        return (id) => this.remembering(recall.bind(null, id), findings, (conversion) => changed.set(id, conversion));
      },
      save: () => {
        this.file.write(changed);
        // A map that is cleared stays in the old generation, and keeps all that it ever held until a full collection.
        changed = new Map();
      },
    };
  }

  close(): void {
    this.file.close();
  }

  /** Reads a few at a time, so that none is held for long. */
  private readingAhead(ids: number[]): Recall<Notes> {
    let read: number[] = [];
    let recall: Recall<Notes> | undefined;
    return (id, inputs) => {
      if (!read.includes(id)) {
        read = ids.slice(ids.indexOf(id)).slice(0, READ_AHEAD);
        recall = this.file.read(read);
      }
      return recall?.(id, inputs);
    };
  }

  private remembering(
    recall: (inputs: string) => Conversion | undefined,
    findings: Findings,
    keep: (one: Conversion) => void,
  ): Remember {
    return <Facts>(given: string[], context: RecordContext, convert: (context: RecordContext) => Converted<Facts>) => {
      const inputs = [...given, `${context.oldHost} ${context.oldUrl}`]
        .map((text) => hash('sha1', text, 'base64'))
        .join();
      const stored = recall(inputs);
      if (stored && this.stillHolds(stored.notes)) {
        for (const finding of stored.notes.findings) findings.push(finding);
        return withDerived<Facts>(stored, keep);
      }

      const first = findings.length;
      const [{ html, facts }, lookups] = this.lookups.during(() => convert(merged(context, this.lookups.watched)));
      const notes = {
        lookups: lookups ?? [],
        findings: findings.slice(first),
        hasFiles: this.wantsFiles,
        facts,
      };
      const conversion = { inputs, texts: { html }, notes };
      if (lookups) keep(conversion);
      return withDerived<Facts>(conversion, lookups ? keep : () => {});
    };
  }

  private stillHolds(notes: Notes): boolean {
    return (notes.hasFiles || !this.wantsFiles) && this.lookups.stillHold(notes.lookups);
  }
}

function withDerived<Facts>(conversion: Conversion, keep: (one: Conversion) => void): Remembered<Facts> {
  const { texts, notes } = conversion;
  return {
    html: texts.html ?? '',
    facts: notes.facts as Facts,
    derived(name, work) {
      if (texts[name] === undefined) keep(conversion);
      texts[name] ??= work();
      return texts[name];
    },
  };
}
