import { asList, asObject, asText, type Json } from '../src/model/json.ts';
import { type Meta, metaValue } from '../src/model/wordpress.ts';

export const ROBOTS_OPTIONS = ['wpseo_titles', 'wpseo_taxonomy_meta', 'rank-math-options-titles'];

/** What Yoast SEO, Rank Math and SEOPress keep out of search engines: a record's own setting, or else its type's. */
export class Robots {
  constructor(
    private readonly options: Record<string, Json | undefined>,
    private readonly activePlugins: string[] | null,
  ) {}

  hidesPost(type: string, meta: Meta): boolean {
    const own = asText(metaValue(meta, '_yoast_wpseo_meta-robots-noindex'));
    return this.yoastHides({ 1: true, 2: false }[Number(own)], type) || this.othersHide(meta, `pt_${type}`);
  }

  hidesTerm(taxonomy: string, termId: number, meta: Meta): boolean {
    const own = asObject(asObject(asObject(this.options.wpseo_taxonomy_meta)[taxonomy])[termId]).wpseo_noindex;
    const chosen = own === 'noindex' || own === 'index' ? own === 'noindex' : undefined;
    return this.yoastHides(chosen, `tax-${taxonomy}`) || this.othersHide(meta, `tax_${taxonomy}`);
  }

  private yoastHides(own: boolean | undefined, group: string): boolean {
    return this.uses('wordpress-seo') && (own ?? asObject(this.options.wpseo_titles)[`noindex-${group}`] === true);
  }

  private othersHide(meta: Meta, group: string): boolean {
    const defaults = asObject(this.options['rank-math-options-titles']);
    const own = asList(metaValue(meta, 'rank_math_robots'));
    const rankMath =
      own.length > 0 || defaults[`${group}_custom_robots`] !== 'on' ? own : asList(defaults[`${group}_robots`]);
    return (
      (this.uses('seo-by-rank-math') && rankMath.includes('noindex')) ||
      (this.uses('wp-seopress') && metaValue(meta, '_seopress_robots_index') === 'yes')
    );
  }

  /** An export does not say which plugins were active. */
  private uses(plugin: string): boolean {
    return this.activePlugins?.includes(plugin) ?? true;
  }
}
