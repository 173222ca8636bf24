import type { RecordContext } from './context.ts';

/** What became of a post's content. `facts` is whatever else its conversion found out. */
export interface Converted<Facts> {
  html: string;
  facts: Facts;
}

export interface Remembered<Facts> extends Converted<Facts> {
  /** For what follows from the HTML alone, such as its Markdown. */
  derived(name: string, work: () => string): string;
}

/**
 * Gives what `convert` would, and tells `context` what it would. `inputs` is all that it reads besides its context.
 * It may be left uncalled.
 */
export type Remember = <Facts>(
  inputs: string[],
  context: RecordContext,
  convert: (context: RecordContext) => Converted<Facts>,
) => Remembered<Facts>;

/** Spares a rerun the conversions that would come out the same. */
export interface ConversionCache {
  /** Reads what is known of a batch of posts. */
  of(ids: number[]): (id: number) => Remember;
}

export const convertAnew: Remember = (_, context, convert) => ({ ...convert(context), derived: (_, work) => work() });
