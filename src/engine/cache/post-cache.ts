import { createHash } from 'node:crypto';
import type { RecordContext, SiteContext } from '../../model/context.ts';
import type { ConversionCache, Converted, Remember, Remembered } from '../../model/conversion-cache.ts';
import { type CallLog, replay } from '../../support/call-log.ts';
import type { Json } from '../../support/json.ts';
import { CacheFile, type Stored } from './cache-file.ts';
import { type Lookup, Lookups } from './lookups.ts';

type Told = Pick<RecordContext, 'warn' | 'wantFile'>;

interface Notes {
  inputs: string;
  lookups: Lookup[];
  calls: CallLog<Told>;
  facts: unknown;
  derived: Record<string, Json>;
}

/** Keeps each post's conversion with all that it looked up, and uses it for as long as the site gives the same answers. */
export class PostCache {
  private readonly file: CacheFile;
  private readonly lookups: Lookups;

  constructor(path: string, site: SiteContext) {
    this.file = new CacheFile(path);
    this.lookups = new Lookups(site);
  }

  /** For one batch, after which `save` keeps what is new. */
  forBatch(): ConversionCache & { save(): void } {
    const changed = new Map<number, { html: string; notes: Notes }>();
    return {
      of: (ids) => {
        const stored = this.file.read(ids);
        return (id) => this.remembering(stored.get(id), (html, notes) => changed.set(id, { html, notes }));
      },
      save: () =>
        this.file.write(
          new Map([...changed].map(([id, { html, notes }]) => [id, { html, notes: JSON.stringify(notes) }])),
        ),
    };
  }

  close(): void {
    this.file.close();
  }

  private remembering(stored: Stored | undefined, keep: (html: string, notes: Notes) => void): Remember {
    return <Facts>(given: string[], context: RecordContext, convert: (context: RecordContext) => Converted<Facts>) => {
      const sum = createHash('sha1');
      for (const text of [...given, context.oldUrl ?? '', context.oldHost ?? ''])
        sum.update(`${text.length}:`).update(text, 'utf16le');
      const inputs = sum.digest('base64');

      const known: Notes | undefined = stored && JSON.parse(stored.notes);
      if (stored && known?.inputs === inputs && this.lookups.stillHold(known.lookups)) {
        replay(known.calls, context);
        return withDerived<Facts>(stored.html, known, keep);
      }

      const calls: CallLog<Told> = [];
      const told: Told = {
        warn(cause, about = {}) {
          calls.push(['warn', cause, about]);
          context.warn(cause, about);
        },
        wantFile(request) {
          calls.push(['wantFile', request]);
          context.wantFile(request);
        },
      };
      const [{ html, facts }, lookups] = this.lookups.during(() =>
        convert(Object.assign({}, context, this.lookups.watched, told)),
      );
      const notes: Notes = { inputs, lookups: lookups ?? [], calls, facts, derived: {} };
      if (lookups) keep(html, notes);
      return withDerived<Facts>(html, notes, lookups ? keep : () => {});
    };
  }
}

function withDerived<Facts>(html: string, notes: Notes, keep: (html: string, notes: Notes) => void): Remembered<Facts> {
  return {
    html,
    facts: notes.facts as Facts,
    derived<Value extends Json>(name: string, work: () => Value): Value {
      if (!Object.hasOwn(notes.derived, name)) {
        notes.derived[name] = work();
        keep(html, notes);
      }
      return notes.derived[name] as Value;
    },
  };
}
