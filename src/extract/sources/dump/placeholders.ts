import type { Manifest } from '../../backups/layouts.ts';
import type { Stage } from '../staging/stage.ts';
import { restoreOptions } from './emptied-options.ts';

const SERVMASK = 'SERVMASK_PREFIX_';
const PERCENT_TOKEN = /\{[\da-f]{64}\}/g;
const MOST_TOKENS = 100;

/** Undoes what backup plugins put in place of the table prefix and of percent signs. */
export class Placeholders {
  private hasServmask = false;
  private hasPercent = false;
  private readonly tokens = new Map<string, number>();
  private readonly prefix: string;

  constructor(
    private readonly stage: Stage,
    private readonly manifest?: Manifest,
  ) {
    this.prefix = manifest && /^\w+$/.test(manifest.tablePrefix) ? manifest.tablePrefix : 'wp_';
  }

  /** All-in-One WP Migration hides the prefix. Without its manifest any will do, as long as the keys that hold it get the same. */
  tableName(written: string): string {
    this.hasServmask ||= written.startsWith(SERVMASK);
    return written.replace(SERVMASK, this.prefix);
  }

  watch(values: (string | null)[]): void {
    for (const value of values) {
      if (!value) continue;
      this.hasPercent ||= value.includes('%');
      for (const token of (value.length > 65 && value.includes('{') && value.match(PERCENT_TOKEN)) || []) {
        if (this.tokens.size < MOST_TOKENS || this.tokens.has(token))
          this.tokens.set(token, (this.tokens.get(token) ?? 0) + 1);
      }
    }
  }

  finish(): void {
    const { stage } = this;
    if (this.hasServmask) {
      stage.note(
        'backup-placeholder',
        `${SERVMASK} became ${this.prefix}`,
        stage.replaceText(SERVMASK, this.prefix, ['option_name', 'meta_key']),
      );
      restoreOptions(stage, this.prefix, this.manifest?.options);
    }
    // WordPress's escaping turns every % into a random token. A dump that has a real % was spared, and one token alone is a hash.
    for (const [token, count] of this.tokens) {
      if (count > 1 && this.hasPercent) stage.note('possible-placeholder', token, count);
      else if (count > 1) stage.note('backup-placeholder', `${token} became %`, stage.replaceText(token, '%'));
    }
  }
}
