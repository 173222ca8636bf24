import { UPLOADS } from './outline.ts';
import { img, type Part, prose, tableHtml, videoUrl, weighted } from './prose.ts';
import { phrase, sentence } from './words.ts';

const heading: Part = (random) => `<h2>${phrase(random, 2, 7)}</h2>`;

const linkedPicture: Part = (random, outline) => {
  const picture = outline.anyPicture(random);
  return `<a href="${UPLOADS}/${picture.stem}.jpg">${img(picture, random)}</a>`;
};

const caption: Part = (random, outline) => {
  const picture = outline.anyPicture(random);
  return `[caption id="attachment_${picture.id}" align="alignleft" width="1024"]${img(picture, random)} ${sentence(random)}[/caption]`;
};

const gallery: Part = (random, outline) =>
  `[gallery ids="${random.several(2, 6, () => outline.anyPicture(random).id)}"]`;

const list: Part = (random) => `<ul>\n${random.several(2, 6, () => `\t<li>${sentence(random)}</li>\n`).join('')}</ul>`;

const quote: Part = (random, outline) => `<blockquote>${prose(random, outline)}</blockquote>`;

const lines: Part = (random) => random.several(2, 4, () => sentence(random)).join('\n');

const embed: Part = (random) => (random.chance(0.7) ? videoUrl(random) : `[embed]${videoUrl(random)}[/embed]`);

const pluginShortcode: Part = (random) => `[info_box title="${phrase(random, 1, 3)}"]${sentence(random)}[/info_box]`;

// biome-ignore format: the weights read best as one paragraph
export const CLASSIC_PARTS = weighted([
  [64, prose], [8, heading], [5, quote], [5, list], [4, caption], [4, linkedPicture], [4, lines], [2, embed], [2, gallery],
  [1, tableHtml], [1, pluginShortcode],
]);
