import type { NoteUse } from '../../model/handlers.ts';
import type { Notice } from '../../model/notices.ts';
import { Counter } from './counter.ts';
import type { Use } from './summary.ts';

/** Listens to the conversion, and counts its blocks and shortcodes. */
export class Uses {
  readonly counted = { block: new Counter<Use>(), shortcode: new Counter<Use>() };
  private subject = '';
  private readonly inRecord = new Set<Use>();
  private readonly givenUp = new Set<string>();

  startRecord(subject: string): void {
    this.subject = subject;
    this.inRecord.clear();
    this.givenUp.clear();
  }

  /** A page builder's handler takes all of its elements, and says by a warning which ones it does not know. */
  onWarning({ cause, name }: Notice): void {
    if (cause === 'unhandled-widget' && name) this.givenUp.add(name);
  }

  readonly note: NoteUse = (kind, written, reported) => {
    const handling = this.givenUp.delete(written) ? 'unhandled' : reported;
    const start = (name: string): Use => ({ name, handling, count: 0, records: 0, example: this.subject });
    const use = this.counted[kind].add(handling, written, start);
    if (!this.inRecord.has(use)) use.records++;
    this.inRecord.add(use);
  };
}
