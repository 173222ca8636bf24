import type { Element, Node } from '../html-tree.ts';

export type Flavour = 'gfm' | 'mdx';

export interface State {
  flavour: Flavour;
  /** How many lists and quotes are around what is being written. */
  depth: number;
  footnotes: {
    /** `[^1]`, if the element is a note's number in the text. */
    call(element: Element): string | undefined;
    replaces(element: Element): boolean;
  };
  /** How many links in the post lead to this id. */
  linksTo(id: string): number;
  /** Each paragraph, list, table and so on that the nodes make. */
  blocks(nodes: Node[], state: State): string[];
  inline(nodes: Node[], place: Place, state: State): string;
}

/** A heading or a cell has to fit on one line. */
export type Place = 'paragraph' | 'heading' | 'cell';

/** Adds the element to `blocks`, or returns false if it has to stay HTML. */
export type BlockWriter = (element: Element, blocks: string[], state: State) => boolean;
