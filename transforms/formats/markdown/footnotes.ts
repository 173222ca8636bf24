import { COMMENT, type Element, hasClass, isBlank, type Node } from '../html-tree.ts';
import { anchor } from './anchors.ts';
import { indent } from './escape.ts';
import type { State } from './state.ts';

/** A post's notes, as the footnotes block and the shortcodes leave them: `#x-link` in the text, and `#x` in a list. */
export class Footnotes {
  /** The list's class in clean HTML, and the end of WordPress's. */
  static readonly LIST_CLASS = 'footnotes';

  private readonly lists = new Set<Element>();
  /** By the id of the number in the text. */
  private readonly notes = new Map<string, { item: Element; label: string }>();
  private readonly called = new Set<string>();
  private readonly skipped = new Set<Element>();
  private count = 0;

  constructor(nodes: Node[]) {
    this.find(nodes);
  }

  get areAllCalled(): boolean {
    return this.called.size === this.count && this.lists.size === this.skipped.size;
  }

  /** Whether the element is the list of the notes, which the definitions replace. */
  replaces(element: Element): boolean {
    if (!this.lists.has(element)) return false;
    this.skipped.add(element);
    return true;
  }

  call({ name, children }: Element): string | undefined {
    const [link] = children;
    if (name !== 'sup' || children.length !== 1 || typeof link !== 'object') return undefined;
    const note = this.notes.get(link.attributes.id ?? '');
    if (note) this.called.add(note.label);
    return note?.label;
  }

  definitions(state: State): string[] {
    return Array.from(this.notes, ([callId, { item, label }]) => {
      const isWayBack = (node: Node): boolean => typeof node !== 'string' && node.attributes.href === `#${callId}`;
      const { id = '' } = item.attributes;
      // The renderer gives the note an id of its own, which a second link to it would not know.
      const anchors = state.linksTo(id) > 1 ? [anchor(id)] : [];
      const blocks = state.blocks([...anchors, ...item.children.filter((child) => !isWayBack(child))], state);
      return indent(blocks.join('\n\n'), `${label}: `, '    ').trimEnd();
    });
  }

  private find(nodes: Node[]): void {
    for (const node of nodes) {
      if (typeof node === 'string' || !node.holdsBlock) continue;
      if (node.name === 'ol' && ['', 'wp-block-'].some((start) => hasClass(node, start + Footnotes.LIST_CLASS)))
        this.add(node);
      else this.find(node.children);
    }
  }

  private add(list: Element): void {
    this.lists.add(list);
    for (const item of list.children) {
      if (isBlank(item) || (typeof item !== 'string' && item.name === COMMENT)) continue;
      this.count++;
      if (typeof item !== 'string') this.notes.set(`${item.attributes.id}-link`, { item, label: `[^${this.count}]` });
    }
  }
}
