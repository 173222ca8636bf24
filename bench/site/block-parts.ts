import { address, img, type Part, prose, tableHtml, videoUrl, weighted } from './prose.ts';
import { phrase, sentence } from './words.ts';

function block(name: string, html: string, attributes?: object): string {
  return `<!-- wp:${name} ${attributes ? `${JSON.stringify(attributes)} ` : ''}-->\n${html}\n<!-- /wp:${name} -->`;
}

function wrapper(name: string, tag: string, inner: string[], attributes?: object): string {
  return block(name, `<${tag} class="wp-block-${name}">${inner.join('\n\n')}</${tag}>`, attributes);
}

const paragraph: Part = (random, outline) => block('paragraph', `<p>${prose(random, outline)}</p>`);

const heading: Part = (random) => wrapper('heading', 'h2', [phrase(random, 2, 7)]);

const image: Part = (random, outline) => {
  const picture = outline.anyPicture(random);
  const caption = random.chance(0.4) ? `<figcaption class="wp-element-caption">${sentence(random)}</figcaption>` : '';
  const html = `<figure class="wp-block-image size-large">${img(picture, random)}${caption}</figure>`;
  return block('image', html, { id: picture.id, sizeSlug: 'large', linkDestination: 'none' });
};

const gallery: Part = (random, outline) =>
  wrapper(
    'gallery',
    'figure',
    random.several(2, 5, () => image(random, outline)),
    { linkTo: 'none' },
  );

const list: Part = (random, outline) => {
  const item = (): string =>
    block('list-item', `<li>${sentence(random)}${random.chance(0.05) ? list(random, outline) : ''}</li>`);
  return wrapper('list', 'ul', random.several(2, 6, item));
};

const quote: Part = (random, outline) =>
  wrapper('quote', 'blockquote', [paragraph(random, outline), `<cite>${phrase(random, 2, 2)}</cite>`]);

const table: Part = (random) => wrapper('table', 'figure', [tableHtml(random)]);

const embed: Part = (random) => {
  const url = videoUrl(random);
  const attributes = { url, type: 'video', providerNameSlug: 'youtube', responsive: true };
  return wrapper('embed', 'figure', [`<div class="wp-block-embed__wrapper">\n${url}\n</div>`], attributes);
};

const buttons: Part = (random, outline) => {
  const link = `<a class="wp-block-button__link" href="${address(random, outline)}">${phrase(random, 1, 3)}</a>`;
  return wrapper('buttons', 'div', [wrapper('button', 'div', [link])]);
};

const columns: Part = (random, outline) => {
  const column = (): string =>
    wrapper('column', 'div', [random.pick([heading, image, buttons])(random, outline), paragraph(random, outline)]);
  return wrapper('columns', 'div', random.several(2, 3, column));
};

const group: Part = (random, outline) =>
  wrapper('group', 'div', [heading(random, outline), random.pick([columns, list, quote])(random, outline)], {
    style: { spacing: { padding: { top: `${random.between(4, 64)}px` } } },
    layout: { type: 'constrained' },
  });

const unfilled: Part = (random) =>
  `<!-- wp:${random.pick(['latest-posts', 'acme/signup'])} {"items":${random.between(2, 9)}} /-->`;

// biome-ignore format: the weights read best as one paragraph
export const BLOCK_PARTS = weighted([
  [50, paragraph], [12, heading], [10, image], [7, list], [4, quote], [3, embed], [3, columns], [3, group], [2, gallery],
  [2, table], [2, buttons], [1, unfilled],
]);
