export function names(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** They have neither content nor an end tag. */
export const VOID = names('area base br col embed hr img input link meta param source track wbr');

/** A browser gives each of them lines of its own. */
export const BLOCKS =
  names(`address article aside blockquote body caption center dd details dialog dir div dl dt fieldset
  figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li main menu nav ol p pre search section
  summary table tbody td tfoot th thead tr ul`);

/** Their content is a program, in which entities mean nothing. */
export const SCRIPTS = names('script style');
