import type { DraftedKind } from './pair-tables.ts';

/** A value of a record, with the names of the columns that usually take it. */
export interface Field {
  /** Plain names, with spaces between them. */
  names: string;
  type: 'text' | 'time' | 'number' | 'flag' | 'json';
  code: string;
  /** For a value that may be null: the code that stands in for it in a NOT NULL column, or why to skip the record there. */
  otherwise?: string | { skip: string };
  note?: string;
}

const CREATED = 'createdat created creationdate insertedat createdon';
const UPDATED = 'updatedat updated modifiedat modified lastmodified updatedon';
const WORDPRESS_ID = 'wpid wordpressid legacyid legacywpid oldid';
export const PUBLISHED_AT = 'publishedat publishdate publisheddate publishedon publishat pubdate postedat date';

const field = (type: Field['type']) => (names: string, code: string, otherwise?: Field['otherwise'], note?: string) =>
  ({ names, type, code, otherwise, note }) satisfies Field;
const [text, number, flag, json] = [field('text'), field('number'), field('flag'), field('json')];
const time = (names: string, code: string): Field => field('time')(names, code, 'NOW');
const EMPTY = "''";

/** Code for a text with the record's id in it. */
export function withId(record: string, start: string, end = ''): string {
  return `\`${start}\${${record}.id}${end}\``;
}

function ofPage(record: string): Field[] {
  return [
    number(WORDPRESS_ID, `${record}.id`),
    text('slug handle', `${record}.slug`),
    text('path permalink pathname', `${record}.path`, withId(record, `/${record}-`)),
    text('metatitle seotitle', `${record}.seo.title`),
    text('metadescription seodescription', `${record}.seo.description`, EMPTY),
    text('canonicalurl canonical', `${record}.seo.canonicalUrl`, EMPTY),
    text('ogimage socialimage', `${record}.seo.socialImage`, EMPTY),
    text('locale', `${record}.locale`, EMPTY),
    flag('noindex', `${record}.noindex`),
    json('customfields', `${record}.customFields`),
  ];
}

/** For rows whose record has no time of its own. */
export function isTimestamp(plain: string): boolean {
  return `${CREATED} ${UPDATED} assignedat`.split(' ').includes(plain);
}

export const USER_TIMES = time(`${CREATED} ${UPDATED} registeredat joinedat`, 'user.createdAt');

export const FIELDS: Record<DraftedKind, Field[]> = {
  user: [
    number(WORDPRESS_ID, 'user.id'),
    text('name displayname fullname', 'user.name'),
    // Logins look an email up in lower case. A stand-in that gets no mail keeps the account and its posts.
    text('email emailaddress', 'user.email?.toLowerCase()', withId('user', 'user-', '@wordpress.invalid')),
    text('username login', 'user.login'),
    text('slug handle', 'user.slug'),
    text('bio biography about description', 'user.bio', EMPTY),
    text('url website websiteurl', 'user.url', EMPTY),
    text(
      'password passwordhash hashedpassword passworddigest encryptedpassword',
      'user.passwordHash',
      "'*'",
      "WordPress's hash: check it with verifyPassword from wp-etl/passwords.",
    ),
    flag('emailverified isemailverified', 'false', undefined, 'WordPress does not record this.'),
    USER_TIMES,
  ],
  term: [text('name title label', 'term.name'), text('description', 'term.description', EMPTY), ...ofPage('term')],
  media: [
    number(WORDPRESS_ID, 'media.id'),
    text('url src fileurl publicurl', 'media.url'),
    text('file path filepath key storagekey', 'media.file', { skip: 'not in the uploads folder' }),
    text('filename', "media.file?.split('/').pop()", 'media.title'),
    text('title name', 'media.title'),
    text('alt alttext', 'media.alt', EMPTY),
    text('caption', 'media.caption', EMPTY),
    text('description', 'media.description', EMPTY),
    text('mimetype mime contenttype', 'media.mimeType', "'application/octet-stream'"),
    number('width', 'media.width', '0'),
    number('height', 'media.height', '0'),
    time(`${CREATED} ${UPDATED} uploadedat`, 'media.createdAt'),
  ],
  post: [
    text('title headline name heading', 'post.title'),
    text('content body', 'post.content', undefined, 'HTML. For Markdown, take post.markdown.'),
    text('html contenthtml bodyhtml htmlcontent', 'post.content'),
    text('markdown contentmarkdown bodymarkdown contentmd bodymd', 'post.markdown'),
    text('mdx', 'post.mdx', EMPTY),
    text('plaintext contenttext bodytext searchtext', 'post.text'),
    text('excerpt summary description teaser lead intro', 'post.excerptText', EMPTY),
    text(
      'image imageurl cover coverurl coverimage coverimageurl featuredimage featuredimageurl heroimage thumbnail thumbnailurl',
      'post.featuredMediaUrl',
      EMPTY,
    ),
    text('imagealt coveralt coverimagealt featuredimagealt', 'post.featuredMedia?.alt', EMPTY),
    text('author authorname byline', 'post.author?.name', EMPTY),
    number('readingtime readtime readingminutes', 'post.readingTime'),
    number('menuorder sortorder position', 'post.menuOrder'),
    flag('sticky issticky pinned ispinned featured isfeatured', 'post.sticky'),
    flag('commentsopen allowcomments commentsenabled', 'post.commentsOpen'),
    time(PUBLISHED_AT, 'post.publishedAt'),
    time(CREATED, 'post.createdAt'),
    time(UPDATED, 'post.updatedAt'),
    ...ofPage('post'),
  ],
  comment: [
    number(WORDPRESS_ID, 'comment.id'),
    text('content body text message comment html', 'comment.content', undefined, 'HTML.'),
    text('authorname name author guestname', 'comment.authorName'),
    text('authoremail email guestemail', 'comment.authorEmail', EMPTY),
    text('authorurl url website', 'comment.authorUrl', EMPTY),
    number('rating stars', 'comment.rating', '0'),
    time(`${CREATED} ${UPDATED} date postedat`, 'comment.createdAt'),
  ],
  redirect: [
    text('from source oldurl oldpath frompath fromurl sourcepath', 'redirect.oldUrl'),
    text('to destination target newurl newpath topath tourl destinationpath', 'redirect.newUrl', {
      skip: 'gone, with nowhere to lead',
    }),
    number('statuscode status code', 'redirect.statusCode'),
    flag('permanent ispermanent', '[301, 308].includes(redirect.statusCode)'),
    text('matchtype', 'redirect.matchType'),
    number('priority', 'redirect.priority'),
  ],
};
