import { foldSpaces } from '../../spaces.ts';
import type { Place } from '../state.ts';
import type { Emphasis, Span, Token } from './tokens.ts';

const MARKERS = { em: '*', strong: '**', del: '~~' };

/**
 * Gathers a paragraph's tokens. Markdown allows no space or break just inside an emphasis or at a paragraph's ends, so
 * spaces, breaks and openers wait until something follows them.
 */
export class Line {
  readonly tokens: Token[] = [];
  isInLink = false;
  private readonly emphases: Span[] = [];
  private openers: Token[] = [];
  private gap = '';
  private endsInSpace = false;
  private breaks = 0;

  constructor(readonly place: Place) {}

  text(text: string): void {
    const folded = foldSpaces(text);
    let start = 0;
    let end = folded.length;
    while (start < end && isSpace(folded.charCodeAt(start))) start++;
    while (end > start && isSpace(folded.charCodeAt(end - 1))) end--;
    this.addGap(folded.slice(0, start));
    if (start === end) return;
    this.flush();
    this.addText(folded.slice(start, end));
    this.addGap(folded.slice(end));
  }

  markup(value: string): void {
    this.flush();
    this.tokens.push({ kind: 'markup', value });
  }

  break(): void {
    this.breaks++;
    this.gap = '';
    this.endsInSpace = true;
  }

  /** The markup that the next token would touch. */
  get lastMarkup(): string {
    const last = this.tokens.at(-1);
    return last?.kind === 'markup' && !this.gap && this.breaks + this.openers.length === 0 ? last.value : '';
  }

  /** Writes `start` and `end` even with nothing between them. */
  wrap(start: string, end: string, writeContent: () => void): void {
    this.openers.push({ kind: 'markup', value: start });
    writeContent();
    if (this.openers.length > 0) this.flush();
    this.tokens.push({ kind: 'markup', value: end });
  }

  emphasize(name: Emphasis, writeContent: () => void): void {
    if (this.emphases.some((span) => span.name === name)) {
      writeContent();
      return;
    }
    const last = this.tokens.at(-1);
    const isContinued = last?.kind === 'close' && last.span?.name === name && !this.gap && !this.breaks;
    const closer = isContinued && this.openers.length === 0 ? this.tokens.pop() : undefined;
    // Hugo's table of contents crashes on tildes within a heading's emphasis or link.
    const span = closer?.span ?? { name, needsTags: name === 'del' && this.place === 'heading' };
    const opener: Token = { kind: 'open', value: MARKERS[name], span };
    if (!closer) this.openers.push(opener);
    this.emphases.push(span);
    writeContent();
    this.emphases.pop();
    if (this.openers.at(-1) === opener) this.openers.pop();
    else this.tokens.push({ kind: 'close', value: opener.value, span });
  }

  /** Has each emphasis that is open written with tags. */
  emphasizeWithTags(): void {
    for (const span of this.emphases) span.needsTags = true;
  }

  private addGap(spaces: string): void {
    if (!spaces) return;
    this.gap += this.endsInSpace && spaces.startsWith(' ') ? spaces.slice(1) : spaces;
    this.endsInSpace = spaces.endsWith(' ');
  }

  private addText(value: string): void {
    const last = this.tokens.at(-1);
    // Joined, since what needs escaping may lie across two elements.
    if (last?.kind === 'text' || last?.kind === 'label') last.value += value;
    else this.tokens.push({ kind: this.isInLink && !this.openers.some(startsLink) ? 'label' : 'text', value });
  }

  private flush(): void {
    if (this.tokens.length > 0) {
      for (; this.breaks > 0; this.breaks--) this.tokens.push({ kind: 'break', value: '\\\n' });
      if (this.gap) this.addText(this.gap);
    }
    if (this.openers.length > 0) {
      this.tokens.push(...this.openers);
      this.openers = [];
    }
    this.breaks = 0;
    this.gap = '';
    this.endsInSpace = false;
  }
}

function startsLink({ value }: Token): boolean {
  return value === '[';
}

/** A space, or a non-breaking one. */
function isSpace(code: number): boolean {
  return code === 0x20 || code === 0xa0;
}
