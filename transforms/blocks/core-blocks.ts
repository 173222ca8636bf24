const names = (list: string): Set<string> =>
  new Set(
    list
      .trim()
      .split(/\s+/)
      .map((name) => `core/${name}`),
  );

/** Blocks that are whole in the HTML that they saved. */
const STATIC = names(`
  accordion accordion-heading accordion-item accordion-panel audio button buttons code column columns cover cover-image
  details embed file freeform gallery group heading html image list list-item math media-text missing more nextpage
  paragraph playlist preformatted pullquote quote separator shortcode social-links spacer subhead tab tab-list tab-panel
  tab-panels table table-of-contents tabs text-columns verse video`);

const LIVE = names(`
  archives avatar breadcrumbs calendar categories home-link icon latest-comments latest-posts legacy-widget loginout
  pattern read-more rss search tag-cloud template-part widget-group`);

const LIVE_FAMILIES = /^core\/(?:comments?|navigation|page-list|post|query|site|terms?)(?:-|$)/;

export function isStaticBlock(name: string): boolean {
  return STATIC.has(name);
}

/** Whether a block shows the site's present state, which only the new application can supply. */
export function isLiveBlock(name: string): boolean {
  return LIVE.has(name) || LIVE_FAMILIES.test(name);
}
