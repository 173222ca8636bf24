import {
  asId,
  asText,
  escapeText,
  fileUrl,
  type JsonObject,
  metaValue,
  type PostContext,
} from '../../src/plugin-kit.ts';

/** The value of an Elementor dynamic tag or of Divi's dynamic content. One that the data cannot answer is reported. */
export function dynamicValue(name: string, settings: JsonObject, context: PostContext): string | undefined {
  const value = lookUp(name.replaceAll('-', '_'), settings, context);
  if (value !== undefined)
    return value ? asText(settings.before) + value + asText(settings.after) : asText(settings.fallback);
  context.warn('unhandled-widget', { name: `dynamic/${name}` });
  return undefined;
}

function lookUp(name: string, settings: JsonObject, context: PostContext): string | undefined {
  const { site, index, post } = context;
  const field = (key: string): string | undefined => asText(metaValue(post.meta, key)) || undefined;

  if (/^(post|page)_title$/.test(name)) return escapeText(index.get('post', post.id)?.title ?? '');
  if (name === 'site_title') return site.name;
  if (name === 'site_url' || name === 'home_url') return `${site.home}/`;
  // An old address, which is rewritten with all the others.
  if (name === 'post_url' || name.startsWith('post_link_url') || (name === 'internal_url' && settings.type === 'post'))
    return `${site.home}/?p=${asId(settings.post_id) ?? post.id}`;
  if (name === 'post_featured_image') {
    const media = index.find('media', asId(field('_thumbnail_id')));
    return media ? fileUrl(media, context) : '';
  }
  if (name === 'shortcode') return asText(settings.shortcode);
  if (name === 'post_custom_field') return field(asText(settings.custom_key) || asText(settings.key));
  if (name === 'acf_text' || name === 'acf_number') return field(asText(settings.key).replace(/^[^:]*:/, ''));
  return name.startsWith('custom_meta_') ? field(name.slice('custom_meta_'.length)) : undefined;
}
