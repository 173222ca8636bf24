import type { HashKind } from '../../model/password-hash.ts';
import type { RecordKind, Records } from '../../model/records.ts';
import { asObject } from '../../support/json.ts';
import { Counter } from './counter.ts';
import type { Contents, Counted } from './summary.ts';

const MOST_EXAMPLES = 5;
const named = (name: string): Counted => ({ name, count: 0 });

type Inspectors = { [Kind in RecordKind]?: (record: Records[Kind]) => void };

/** Counts the records that the pipelines yield, and what is in them. */
export class Census {
  private readonly records: Contents['records'] = {};
  private readonly passwords: Contents['passwords'] = {};
  private readonly failures: Contents['failures'] = { count: 0, examples: [] };
  private readonly skipped = new Counter<Contents['skipped'][number]>();
  private readonly fields = new Counter<Contents['custom_fields'][number]>();
  private readonly roles = new Counter<Counted>();
  private readonly mediaTypes = new Counter<Counted>();

  private readonly inspectors: Inspectors = {
    post: (post) => {
      // These are worked out when they are first read, and that is when their blocks, links and files are noted.
      void [post.content, post.restrictedContent, post.excerpt, post.seo];
      this.countFields(post.type, post);
    },
    term: (term) => this.countFields(term.taxonomy, term),
    user: (user) => {
      for (const role of user.roles.length > 0 ? user.roles : ['(none)']) this.roles.add('', role, named);
      this.countFields('user', user);
    },
    media: (media) => {
      this.mediaTypes.add('', media.mimeType ?? '(unknown)', named);
      this.countFields('attachment', media);
    },
  };

  add<Kind extends RecordKind>(kind: Kind, record: Records[Kind]): void {
    this.inspectors[kind]?.(record);
    this.records[kind] = (this.records[kind] ?? 0) + 1;
  }

  skip(pipeline: string, why: string): void {
    this.skipped.add(pipeline, why, (reason) => ({ pipeline, reason, count: 0 }));
  }

  fail(example: string): void {
    if (this.failures.count++ < MOST_EXAMPLES) this.failures.examples.push(example);
  }

  readonly countHash = (kind: HashKind): void => {
    this.passwords[kind] = (this.passwords[kind] ?? 0) + 1;
  };

  result(): Omit<Contents, 'blocks' | 'shortcodes'> {
    return {
      records: this.records,
      skipped: this.skipped.list(),
      failures: this.failures,
      roles: this.roles.list(),
      passwords: this.passwords,
      media_types: this.mediaTypes.list(),
      custom_fields: this.fields.list(),
    };
  }

  private countFields(of: string, record: Pick<Records['post'], 'acfFields' | 'customFields'>): void {
    const columns = [
      ['acf_fields', record.acfFields],
      ['custom_fields', record.customFields],
    ] as const;
    for (const [column, fields] of columns) {
      for (const name of Object.keys(asObject(fields)))
        this.fields.add(`${of} ${column}`, name, (key) => ({ of, key, column, count: 0 }));
    }
  }
}
