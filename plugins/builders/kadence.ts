import {
  asObject,
  asText,
  type BlockHandler,
  button,
  definePlugin,
  disclosure,
  element,
  figure,
  fullFile,
  galleryOf,
  heading,
  line,
  namesIn,
  paragraph,
  phrase,
  quote,
  richText,
  stack,
  tab,
} from '../../src/plugin-kit.ts';
import { forLoggedIn, forVisitors } from '../shared/access.ts';
import { BUILDER_AUDIT } from '../shared/audit-notes.ts';
import { rowsOf } from '../shared/stored-widget.ts';

// Kadence stores no attribute that has its default value, so the defaults stand here.

const saved: BlockHandler = ({ html }) => html;

const gallery: BlockHandler = ({ attributes: { imagesDynamic, images, showCaption, linkTo } }, context) => {
  const pictures = rowsOf(imagesDynamic ?? images).map((one) => {
    const url = linkTo === 'media' ? fullFile(one, context) : linkTo === 'custom' ? asText(one.customLink) : '';
    const caption = showCaption ? line(asObject(one.caption).raw ?? one.caption, context) : '';
    return { id: one.id ?? null, url: one.url ?? null, alt: one.alt ?? null, link: { url }, caption };
  });
  return galleryOf(pictures, context) || undefined;
};

const testimonial: BlockHandler = (
  { attributes: { title, content, name, occupation, id = null, url = null } },
  context,
) =>
  quote(
    stack(figure({ id, url }, context), heading('h2', line(title, context)), richText(content, context)),
    line(name, context),
    line(occupation, context),
  );

/** Its rows and cells have come as `tr` and `td`. */
const table: BlockHandler = (
  { attributes: { isFirstRowHeader, isFirstColumnHeader, enableCaption, caption }, html },
  context,
) => {
  let rows = html;
  if (isFirstRowHeader) rows = rows.replace(/^.*?<\/tr>/s, (row) => row.replace(/(<\/?)td>/g, '$1th>'));
  if (isFirstColumnHeader) rows = rows.replace(/(<tr>\s*)<td>(.*?)<\/td>/gs, '$1<th>$2</th>');
  return element(
    'table',
    {},
    stack(enableCaption && caption ? element('caption', {}, line(caption, context)) : '', rows),
  );
};

/** The titles are saved first, all together, and the panels after them. */
const tabs: BlockHandler = ({ attributes, $ }, context) => {
  const titles = rowsOf(attributes.titles);
  const wrapper = $('.kt-tabs-content-wrap').first();
  const listed = wrapper.siblings('ul').find('.kt-title-text');
  const panels = wrapper.children().toArray();
  const titleAt = (at: number): string => line(titles[at]?.text ?? listed.eq(at).html(), context);
  return stack(panels.map((panel, at) => tab(titleAt(at), $(panel).html() ?? ''))) || undefined;
};

const pane: BlockHandler = ({ $ }) => {
  const title = $('.kt-blocks-accordion-title').first().html();
  return title ? disclosure(title, $('.kt-accordion-panel-inner').first().html() ?? '') : undefined;
};

/** A script wrote the figure. */
const countUp: BlockHandler = ({ $ }, context) => {
  const { 'data-prefix': prefix, 'data-end': end, 'data-suffix': suffix } = $('[data-end]').attr() ?? {};
  const number = line([prefix, end, suffix].map(asText).join(''), context);
  return paragraph(phrase(' ', number, $('.kb-count-up-title').html() ?? ''));
};

const AS_SAVED =
  'advancedheading advancedbtn image icon single-icon iconlist listitem infobox spacer column accordion tab rowlayout testimonials';

export const kadenceBlocks = definePlugin({
  name: 'Kadence Blocks',
  folders: ['kadence-blocks'],
  audit: BUILDER_AUDIT,
  bookkeeping: {
    types: namesIn('kadence_form kadence_lottie kadence_header kadence_navigation kadence_element kadence_vector'),
    postMeta: ['_kad_blocks_*'],
  },
  // Each of the two says from whom the row is hidden.
  gates: { blocks: { 'kadence/rowlayout': ({ loggedOut }) => (loggedOut ? forLoggedIn() : forVisitors()) } },
  blocks: {
    ...Object.fromEntries(namesIn(AS_SAVED).map((name) => [`kadence/${name}`, saved])),
    'kadence/singlebtn': ({ attributes: { text, link, target } }, context) =>
      button(line(text, context), { url: asText(link), newTab: target === '_blank' }),
    'kadence/advancedgallery': gallery,
    'kadence/testimonial': testimonial,
    'kadence/table': table,
    'kadence/table-row': ({ html }) => element('tr', {}, html.trim()),
    'kadence/table-data': ({ html }) => element('td', {}, html.trim()),
    'kadence/tabs': tabs,
    'kadence/pane': pane,
    'kadence/countup': countUp,
    'kadence/progress-bar': (
      { attributes: { label, numberPrefix, progressAmount = 90, numberSuffix = '%' } },
      context,
    ) =>
      paragraph(
        phrase(
          ' ',
          line(label, context),
          line([numberPrefix, progressAmount, numberSuffix].map(asText).join(''), context),
        ),
      ),
  },
});
