import type { JsonObject } from '../../src/model/json.ts';
import type { Setting } from '../../src/model/records.ts';
import type { Meta } from '../../src/model/wordpress.ts';
import type { RecordContext } from '../context.ts';

export interface Acf {
  /** A record's typed fields, or null if it has none. Deletes from `meta` the keys that it has dealt with. */
  takeFields(
    meta: Meta,
    owner: { kind: 'post' | 'term' | 'user' | 'media'; id: number },
    context: RecordContext,
  ): JsonObject | null;
  /** The fields of options pages, each as a setting's key and the function that makes it. */
  settings: { key: string; build(context: RecordContext): Setting }[];
}
