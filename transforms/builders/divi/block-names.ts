// biome-ignore format: a list of names reads best as one paragraph
export const WRAPPERS = [
  'placeholder', 'layout', 'global-layout', 'shortcode-module', 'section', 'row', 'row-inner', 'column', 'column-inner',
  'group', 'accordion', 'tabs', 'slider', 'fullwidth-slider', 'video-slider', 'pricing-tables', 'counters', 'icon-list',
  'social-media-follow', 'group-carousel',
];

// biome-ignore format: a list of names reads best as one paragraph
export const CONVERTED = [
  'text', 'heading', 'button', 'image', 'fullwidth-image', 'blurb', 'cta', 'toggle', 'accordion-item', 'tab', 'code',
  'fullwidth-code', 'video', 'gallery', 'testimonial', 'divider',
];

// biome-ignore format: a list of names reads best as one paragraph
const TEXT_ONLY = [
  'slide', 'fullwidth-header', 'team-member', 'pricing-table', 'number-counter', 'circle-counter', 'counter', 'audio',
  'video-slider-item', 'icon-list-item', 'social-media-follow-network', 'link', 'countdown-timer', 'map', 'map-pin',
  'contact-form', 'contact-field', 'signup', 'login',
];

/** The modules of Divi 5. */
export const DIVI_BLOCKS: string[] = [...WRAPPERS, ...CONVERTED, ...TEXT_ONLY].map((name) => `divi/${name}`);
