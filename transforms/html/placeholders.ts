/** The control characters that mark places in HTML while it is worked on. No real text has them. */
const MARKERS = { shortcodes: '\u0001', paragraphs: '\u0002', newline: '\u0003' };
const ANY_MARKER = new RegExp(`[\0${Object.values(MARKERS).join('')}]`, 'g');

const patternsFor = (marker: string): { alone: RegExp; standIn: RegExp } => ({
  alone: new RegExp(`<p>\\s*(<div ${marker}\\d+></div>)\\s*</p>`, 'g'),
  standIn: new RegExp(`<\\w+ ${marker}(\\d+)></\\w+>`, 'g'),
});
const PATTERNS = { shortcodes: patternsFor(MARKERS.shortcodes), paragraphs: patternsFor(MARKERS.paragraphs) };

export const HIDDEN_NEWLINE = MARKERS.newline;

export function withoutMarkers(html: string): string {
  return html.replace(ANY_MARKER, '');
}

/** Holds finished HTML out of reach of the steps that follow. They see an empty element in its place. */
export class Placeholders {
  private readonly items: string[] = [];
  private readonly marker: string;
  private readonly patterns: ReturnType<typeof patternsFor>;

  constructor(use: 'shortcodes' | 'paragraphs') {
    this.marker = MARKERS[use];
    this.patterns = PATTERNS[use];
  }

  /** A `div` stands between paragraphs, and a `span` within one. */
  add(html: string, as: 'div' | 'span' | 'pre'): string {
    return `<${as} ${this.marker}${this.items.push(html) - 1}></${as}>`;
  }

  restore(html: string): string {
    if (this.items.length === 0) return html;
    const { alone, standIn } = this.patterns;
    const unwrapped = html.replace(alone, '$1');
    return unwrapped.replace(standIn, (_, at) => this.items[Number(at)] ?? '');
  }
}
