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
