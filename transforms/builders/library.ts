import type { PostContext } from '../../src/model/context.ts';
import type { JsonObject } from '../../src/support/json.ts';

export interface Layout {
  content: string;
  meta: JsonObject;
}

const DEEPEST_LAYOUT = 10;
const MOST_CHARACTERS = 20_000_000;
/** A use is charged at least this much, so that a great many tiny layouts also reach the limit. */
const LEAST_CHARGE = 2000;

/** For each post being converted: the layouts that it is inside now, and how much it has embedded so far. */
const embeddings = new WeakMap<PostContext['post'], { open: number[]; characters: number }>();

/** Renders a saved layout or table. Gives nothing for one that is missing, unpublished or inside itself. */
export function embedLayout(
  id: number | null,
  context: PostContext,
  render: (layout: Layout) => string | undefined,
): string | undefined {
  const embedding = embeddings.get(context.post) ?? { open: [], characters: 0 };
  embeddings.set(context.post, embedding);
  if (id === null || embedding.open.includes(id)) return undefined;
  if (embedding.characters > MOST_CHARACTERS || embedding.open.length >= DEEPEST_LAYOUT) {
    context.warn('content-limit', { detail: `layout ${id} is left out, since the layouts are too many or too deep` });
    return '';
  }
  const layout = context.index.get('post', id)?.facts.library;
  if (!layout) return undefined;

  embedding.characters += Math.max(JSON.stringify(layout).length, LEAST_CHARGE);
  embedding.open.push(id);
  try {
    return render(layout);
  } finally {
    embedding.open.pop();
  }
}

export function missingLayout(name: string, context: PostContext): string {
  context.warn('missing-layout', { detail: `${name} is missing, unpublished or inside itself` });
  return '';
}
