import { type Node, parseHtml } from './html-tree.ts';
import { fragmentLinks } from './markdown/anchors.ts';
import { writeBlocks } from './markdown/blocks/all.ts';
import { Footnotes } from './markdown/footnotes.ts';
import { writeInline } from './markdown/inline/all.ts';
import type { Flavour, State } from './markdown/state.ts';

/**
 * GitHub-flavoured Markdown, or MDX. What Markdown cannot say stays HTML, which in MDX is JSX.
 *
 * @example
 * htmlToMarkdown('<p>One <b>word</b></p>'); // 'One **word**'
 */
export function htmlToMarkdown(html: string, flavour: Flavour = 'gfm'): string {
  const nodes = parseHtml(html);
  const linksTo = fragmentLinks(html);
  const write = (footnotes: Footnotes): string | undefined => {
    const state: State = { flavour, footnotes, linksTo, depth: 0, blocks: writeBlocks, inline: writeInline };
    const body = writeBlocks(nodes, state);
    return footnotes.areAllCalled ? [...body, ...footnotes.definitions(state)].join('\n\n') : undefined;
  };
  // Renderers drop a note that nothing calls, so then the notes stay a list and their numbers links.
  const withNotes: Node[] = html.includes(Footnotes.LIST_CLASS) ? nodes : [];
  return write(new Footnotes(withNotes)) ?? write(new Footnotes([])) ?? '';
}
