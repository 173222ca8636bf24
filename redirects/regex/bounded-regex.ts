import { worstSteps } from './cost.ts';
import { compileRegex, type Program } from './program.ts';
import { type Groups, search } from './search.ts';
import { parseRegex, type Term } from './syntax.ts';

const MOST_NATIVE_STEPS = 20_000_000;
const LENGTHS = [4096, 2048, 1024, 512, 256, 192, 128, 96, 64, 48, 32, 16];

/**
 * A pattern of the site's, matched in any letter case and in bounded time, whatever the pattern and the text are.
 * The built-in engine is faster, and gets the texts that are too short to hold it up.
 */
export class BoundedRegex {
  private readonly native: RegExp;
  private readonly pattern: Term;
  private readonly longestNative: number;
  private compiled: { program: Program | undefined } | undefined;

  /** Throws if the pattern is invalid. */
  constructor(source: string) {
    this.native = new RegExp(source, 'i');
    this.pattern = parseRegex(source);
    this.longestNative = LENGTHS.find((length) => worstSteps(this.pattern, length) <= MOST_NATIVE_STEPS) ?? -1;
  }

  /** Such a pattern matches no text that the built-in engine cannot be trusted with. */
  get isTooLarge(): boolean {
    return !this.program;
  }

  exec(text: string): Groups | null {
    if (text.length <= this.longestNative) return this.native.exec(text);
    return this.program ? search(this.program, text) : null;
  }

  private get program(): Program | undefined {
    this.compiled ??= { program: compileRegex(this.pattern) };
    return this.compiled.program;
  }
}
