import { AUTHORS, HOME, type Outline, type Term } from './outline.ts';
import { type Comment, type Item, items, loginOf, numbers, user } from './records.ts';

const HEADER = `<?xml version="1.0" encoding="UTF-8" ?>
<rss version="2.0" xmlns:excerpt="http://wordpress.org/export/1.2/excerpt/" xmlns:content="http://purl.org/rss/1.0/modules/content/"
  xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:wp="http://wordpress.org/export/1.2/">
<channel>
<title>Benchmark</title>
<link>${HOME}</link>
<language>en-US</language>
<wp:wxr_version>1.2</wp:wxr_version>
<wp:base_site_url>${HOME}</wp:base_site_url>
<wp:base_blog_url>${HOME}</wp:base_blog_url>
`;

/** The site as WordPress would export it, which is without the accounts that wrote nothing. */
export function* asExport(outline: Outline): Iterable<string> {
  yield HEADER;
  for (const id of numbers(AUTHORS)) {
    const { login, email, name } = user(id, outline);
    yield wrapped('author', { author_id: id, author_login: login, author_email: email, author_display_name: name });
  }
  for (const id of numbers(outline.terms)) yield termXml(outline.term(id));
  for (const item of items(outline)) yield itemXml(item);
  yield '</channel>\n</rss>\n';
}

function termXml({ id, taxonomy, name, slug, parent }: Term): string {
  return taxonomy === 'category'
    ? wrapped('category', { term_id: id, category_nicename: slug, category_parent: parent?.slug ?? '', cat_name: name })
    : wrapped('tag', { term_id: id, tag_slug: slug, tag_name: name });
}

function itemXml({ date, ...item }: Item): string {
  return [
    `<item>\n<title>${cdata(item.title)}</title>\n<link>${item.link}</link>\n`,
    `<pubDate>${new Date(`${date}Z`).toUTCString().replace('GMT', '+0000')}</pubDate>\n`,
    `<dc:creator>${cdata(loginOf(item.author))}</dc:creator>\n<guid isPermaLink="false">${item.guid}</guid>\n`,
    `<content:encoded>${cdata(item.content)}</content:encoded>\n<excerpt:encoded>${cdata(item.excerpt)}</excerpt:encoded>\n`,
    fields({
      post_id: item.id,
      post_date: date,
      post_date_gmt: date,
      post_modified: date,
      post_modified_gmt: date,
      comment_status: 'open',
      ping_status: 'open',
      post_name: item.slug,
      status: item.status,
      post_parent: 0,
      menu_order: 0,
      post_type: item.type,
      post_password: '',
      is_sticky: 0,
      ...(item.type === 'attachment' && { attachment_url: item.guid }),
    }),
    ...item.terms.map(
      ({ taxonomy, slug, name }) => `<category domain="${taxonomy}" nicename="${slug}">${cdata(name)}</category>\n`,
    ),
    ...Object.entries(item.meta).map(([meta_key, meta_value]) => wrapped('postmeta', { meta_key, meta_value })),
    ...item.comments.map((comment) => commentXml(comment, date)),
    '</item>\n',
  ].join('');
}

function commentXml(comment: Comment, date: string): string {
  return wrapped('comment', {
    comment_id: comment.id,
    comment_author: comment.author,
    comment_author_email: comment.email,
    comment_date: date,
    comment_date_gmt: date,
    comment_content: comment.content,
    comment_approved: comment.approved,
    comment_type: 'comment',
    comment_parent: comment.parent,
  });
}

function wrapped(name: string, values: Record<string, string | number>): string {
  return `<wp:${name}>\n${fields(values)}</wp:${name}>\n`;
}

function fields(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => `\t<wp:${name}>${typeof value === 'number' ? value : cdata(value)}</wp:${name}>\n`)
    .join('');
}

function cdata(text: string): string {
  return `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
}
