import { hash } from 'node:crypto';
import type { SiteContext } from '../../model/context.ts';
import { mapValues } from '../../support/collections.ts';

type Ask = (...values: unknown[]) => unknown;

/** What was asked, and a digest of the answer. */
export type Lookup = [digest: string, name: string, ...values: unknown[]];

/** The compiler sees to it that no way to ask the index is missing here. */
const OF_INDEX: Record<keyof SiteContext['index'], true> = {
  find: true,
  findTerm: true,
  get: true,
  ownedBy: true,
  bySlug: true,
  termByTaxonomyId: true,
  mediaByFile: true,
};

/** Takes down what a conversion asks about the rest of the site, so that a later run can ask the same. */
export class Lookups {
  /** Stands in for these parts of a record's context. */
  readonly watched: Pick<SiteContext, 'index' | 'follow' | 'hasRule' | 'content'>;
  private readonly asks: Record<string, Ask>;
  private taken: Lookup[] | undefined;

  constructor({ index, follow, hasRule, content }: SiteContext) {
    const ofIndex = mapValues(OF_INDEX, (_, name) => (index[name as keyof typeof OF_INDEX] as Ask).bind(index));
    this.asks = { ...ofIndex, follow: follow as Ask, hasRule: hasRule as Ask };
    const asking = mapValues(
      this.asks,
      (ask, name): Ask =>
        (...values) => {
          const answer = ask(...values);
          // JSON would make null of an argument that was left out.
          if (values.at(-1) === undefined) values.pop();
          this.taken?.push([digestOf(answer), name, ...values]);
          return answer;
        },
    ) as unknown as SiteContext['index'] & Pick<SiteContext, 'follow' | 'hasRule'>;
    this.watched = {
      index: asking,
      follow: asking.follow,
      hasRule: asking.hasRule,
      content: {
        ...content,
        blocks: mapValues(content.blocks, this.spoiling),
        shortcodes: mapValues(content.shortcodes, this.spoiling),
      },
    };
  }

  /** There are no lookups where a function of the user's ran, since that may depend on anything. */
  during<Result>(work: () => Result): [Result, Lookup[] | undefined] {
    this.taken = [];
    try {
      return [work(), this.taken];
    } finally {
      this.taken = undefined;
    }
  }

  stillHold(lookups: Lookup[]): boolean {
    return lookups.every(([digest, name, ...values]) => digestOf(this.asks[name]?.(...values)) === digest);
  }

  private readonly spoiling = <Handler>(handler: Handler): Handler =>
    typeof handler !== 'function'
      ? handler
      : (((...values: unknown[]) => {
          this.taken = undefined;
          return handler(...values);
        }) as Handler);
}

/** The index gives the same object for an entry that is asked for often. */
const digests = new WeakMap<object, string>();

function digestOf(answer: unknown): string {
  if (typeof answer !== 'object' || answer === null) return JSON.stringify(answer) ?? '';
  const digest = digests.get(answer) ?? hash('sha1', JSON.stringify(answer), 'base64').slice(0, 16);
  digests.set(answer, digest);
  return digest;
}
