import { HOME } from './site.ts';

const cdata = (text) => `<![CDATA[${String(text).replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;

export function elements(fields, namespace = 'wp:') {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => `<${namespace}${name}>${cdata(value)}</${namespace}${name}>`).join('');
}

export function item({
  id,
  slug = `post-${id}`,
  title = slug,
  link = `${HOME}/2020/${slug}/`,
  content = '',
  creator = 'ann',
  ...rest
}) {
  const { meta = {}, terms = [], comments = [], ...wp } = rest;
  const date = '2020-03-04 05:06:07';
  return `<item>${elements({ title, link, 'dc:creator': creator, 'content:encoded': content }, '')}
    ${elements({ post_id: id, post_name: slug, post_type: 'post', status: 'publish', post_date: date, post_date_gmt: date, ...wp })}
    ${terms.map(([domain, slug]) => `<category domain="${domain}" nicename="${slug}">${cdata(slug.toUpperCase())}</category>`).join('')}
    ${Object.entries(meta)
      .map(([meta_key, meta_value]) => `<wp:postmeta>${elements({ meta_key, meta_value })}</wp:postmeta>`)
      .join('')}
    ${comments.map((comment) => `<wp:comment>${elements(comment)}</wp:comment>`).join('')}
  </item>`;
}

export function exportXml(body, home = HOME) {
  return `<?xml version="1.0" encoding="UTF-8" ?>
<rss version="2.0" xmlns:wp="http://wordpress.org/export/1.2/"><channel>
  <title>Old &amp; wise</title><link>${home}</link><language>en-GB</language><wp:wxr_version>1.2</wp:wxr_version>
  <wp:author>${elements({ author_id: 7, author_login: 'ann', author_email: 'ann@mail.example', author_display_name: 'Ann' })}</wp:author>
  ${body.join('\n')}
</channel></rss>`;
}
