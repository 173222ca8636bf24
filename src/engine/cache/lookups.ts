import { hash } from 'node:crypto';
import type { SiteContext } from '../../model/context.ts';
import { mapValues } from '../../support/collections.ts';
import { Recent } from '../../support/recent.ts';

type Ask = (...values: unknown[]) => unknown;

/** A digest of each answer, by the question as JSON. */
export type Answers = Record<string, string>;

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
const MOST_DIGESTS = 10_000;

/** Takes down what a conversion asks about the rest of the site, so that a later run can ask the same. */
export class Lookups {
  /** Stands in for these parts of a record's context. */
  readonly watched: Pick<SiteContext, 'index' | 'follow' | 'hasRule' | 'content'>;
  private readonly asks: Record<string, Ask>;
  private readonly digests = new Recent<string>(MOST_DIGESTS);
  private answers: Answers | undefined;

  constructor({ index, follow, hasRule, content }: SiteContext) {
    const ofIndex = mapValues(OF_INDEX, (_, name) => (index[name as keyof typeof OF_INDEX] as Ask).bind(index));
    this.asks = { ...ofIndex, follow: follow as Ask, hasRule: hasRule as Ask };
    const asking = mapValues(
      this.asks,
      (ask, name): Ask =>
        (...values) => {
          const question = JSON.stringify([name, ...values.filter((value) => value !== undefined)]);
          const answer = ask(...values);
          if (this.answers) this.answers[question] = this.digests.get(question, () => digestOf(answer));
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

  /** There are no answers where a function of the user's ran, since that may depend on anything. */
  during<Result>(work: () => Result): [Result, Answers | undefined] {
    this.answers = {};
    try {
      return [work(), this.answers];
    } finally {
      this.answers = undefined;
    }
  }

  stillHold(answers: Answers): boolean {
    const ask = (question: string): string => {
      const [name, ...values] = JSON.parse(question);
      return digestOf(this.asks[name]?.(...values));
    };
    return Object.entries(answers).every(([question, digest]) => this.digests.get(question, ask) === digest);
  }

  private readonly spoiling = <Handler>(handler: Handler): Handler =>
    typeof handler !== 'function'
      ? handler
      : (((...values: unknown[]) => {
          this.answers = undefined;
          return handler(...values);
        }) as Handler);
}

function digestOf(answer: unknown): string {
  return hash('sha1', JSON.stringify(answer) ?? '', 'base64').slice(0, 16);
}
