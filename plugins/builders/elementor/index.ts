import { definePlugin, namesIn, renderContent, stack } from '../../../src/plugin-kit.ts';
import { BUILDER_AUDIT } from '../../shared/audit-notes.ts';
import { ELEMENTOR_DATA, elementsOfPost, usesElementor } from './elements.ts';
import { isUnderstood, renderElements } from './render.ts';
import { template } from './templates.ts';

export const elementor = definePlugin({
  name: 'Elementor',
  folders: ['elementor'],
  audit: BUILDER_AUDIT,
  bookkeeping: {
    types: namesIn('elementor_library elementor_snippet elementor_font elementor_icons elementor_component'),
    taxonomies: ['elementor_library_type'],
    tables: ['e_events'],
    // What an author typed, such as a page's own CSS, is not among them.
    postMeta: namesIn(`
      _elementor_css _elementor_page_assets _elementor_controls_usage _elementor_element_cache _elementor_screenshot*
      _elementor_version _elementor_pro_version _elementor_edit_mode _elementor_template_type`),
  },
  privateFolders: ['elementor/forms'],
  embeddedTypes: { elementor_library: [ELEMENTOR_DATA], elementor_component: [ELEMENTOR_DATA] },

  shortcodes: {
    'elementor-template': {
      convert: ({ attributes, html }, context) => stack(template(attributes.id, { renderElements, ...context }), html),
      isElement: true,
    },
  },

  body(stored, context) {
    if (!usesElementor(context.post.meta)) return undefined;
    const elements = elementsOfPost(context.post.meta);
    if (!elements) context.warn('damaged-builder-data', { detail: 'Elementor' });
    return elements?.length ? renderElements(elements, { renderElements, ...context }) : renderContent(stored, context);
  },

  fields: {
    post({ rest }) {
      if (elementsOfPost(rest)?.every(isUnderstood)) rest.delete(ELEMENTOR_DATA);
    },
  },
});
