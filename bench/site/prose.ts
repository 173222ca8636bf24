import { HOME, type Outline, type Picture, UPLOADS } from './outline.ts';
import type { Random } from './random.ts';
import { phrase, sentence, slugOf } from './words.ts';

export type Part = (random: Random, outline: Outline) => string;

/** The text of a paragraph, with emphasis and links. */
export const prose: Part = (random, outline) =>
  random
    .several(1, 6, () => {
      const text = sentence(random);
      if (random.chance(0.09)) return `${text} <a href="${address(random, outline)}">${phrase(random, 1, 4)}</a>.`;
      const tag = random.chance(0.08) && random.pick(['em', 'strong']);
      return tag ? `<${tag}>${text}</${tag}>` : text;
    })
    .join(' ');

export const address: Part = (random, outline) => {
  if (random.chance(0.4)) return `https://${slugOf(phrase(random, 1, 2))}.example/${random.token(8)}`;
  const { id, link } = outline.post(random.between(1, outline.size.posts));
  return random.chance(0.1) ? `${HOME}/?p=${id}` : link;
};

export function img({ id, stem }: Picture, random: Random): string {
  return `<img src="${UPLOADS}/${stem}-1024x683.jpg" alt="${phrase(random, 2, 6)}" class="wp-image-${id}"/>`;
}

export function videoUrl(random: Random): string {
  return `https://www.youtube.com/watch?v=${random.token(11)}`;
}

export function tableHtml(random: Random): string {
  const columns = random.between(2, 5);
  const cell = (): string => `<td>${random.chance(0.5) ? phrase(random, 1, 3) : random.between(1, 9999)}</td>`;
  const rows = random.several(2, 8, () => `<tr>${random.several(columns, columns, cell).join('')}</tr>`);
  return `<table><tbody>${rows.join('')}</tbody></table>`;
}

/** Each part as many times as its weight, to pick from. */
export function weighted(parts: [weight: number, part: Part][]): Part[] {
  return parts.flatMap(([weight, part]) => Array<Part>(weight).fill(part));
}
