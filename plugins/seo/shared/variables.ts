import { asText, descriptionOf, type Entry, metaValue, plainText, shortened } from '../../../src/plugin-kit.ts';
import type { AuthorDetails, Scope, Variable } from './definition.ts';
import { formatDate } from './format-date.ts';

const MOST_PARAGRAPHS = 50;

/** The first paragraph that has the keyword in it, or else the first of all. */
const leadingParagraph: Variable = ({ subject, stored: { keyword } }) => {
  if (subject.summary) return subject.summary;
  const pieces = subject
    .html()
    .split('</p>', MOST_PARAGRAPHS + 1)
    .slice(0, -1);
  const paragraphs = pieces
    .map((piece) => plainText(piece.slice(Math.max(0, piece.search(/<p[\s>]/)))))
    .filter(Boolean);
  const chosen =
    (keyword && paragraphs.find((text) => text.toLowerCase().includes(keyword.toLowerCase()))) || paragraphs[0];
  return chosen ? shortened(chosen) : descriptionOf(subject);
};

function termsOf({ subject, context }: Scope, taxonomy: string): Entry<'term'>[] {
  const { terms = {} } = subject.entry?.facts ?? {};
  return (Object.hasOwn(terms, taxonomy) ? (terms[taxonomy] ?? []) : []).flatMap(
    (id) => context.index.findTerm(id) ?? [],
  );
}

/** On a term's own page, its name. */
const termNames: Variable = (scope, taxonomy) =>
  scope.subject.kind === 'term'
    ? scope.subject.title
    : termsOf(scope, taxonomy)
        .map((term) => term.title)
        .sort((a, b) => a.localeCompare(b, 'en'))
        .join(', ');

const firstTermName: Variable = (scope, taxonomy) =>
  scope.subject.kind === 'term' ? scope.subject.title : (termsOf(scope, taxonomy)[0]?.title ?? '');

const authorDetail =
  (key: keyof AuthorDetails): Variable =>
  ({ subject }) =>
    plainText(subject.author?.[key] ?? '');

const dated =
  (timeOf: (scope: Scope) => string | undefined, fixedFormat?: string): Variable =>
  (scope, format) => {
    const { dateFormat, locale } = scope.context.site;
    return formatDate(timeOf(scope) ?? '', fixedFormat ?? (format || dateFormat), locale);
  };

const published = ({ subject }: Scope): string | undefined => subject.entry?.facts.localDate;
const today = (scope: Scope): string => scope.today;

/** What the plugins' variables mean. Each plugin has its own names for them. */
export const MEANINGS = {
  title: ({ subject }) => subject.title,
  id: ({ subject }) => String(subject.id),
  siteName: ({ context }) => plainText(context.site.name),
  tagline: ({ context }) => plainText(context.site.tagline),
  excerpt: ({ subject }) => descriptionOf(subject),
  leadingParagraph,
  summary: ({ subject }) => subject.summary,
  keyword: ({ stored }) => plainText(stored.keyword ?? ''),
  author: ({ subject, context }) => context.index.find('user', subject.entry?.facts.authorId ?? null)?.title ?? '',
  authorFirstName: authorDetail('firstName'),
  authorLastName: authorDetail('lastName'),
  authorBio: authorDetail('bio'),
  parentTermName: ({ subject, context }) =>
    context.index.find('term', (subject.kind === 'term' && context.index.findTerm(subject.id)?.parentId) || null)
      ?.title ?? '',
  parentTitle: ({ subject, context }) => context.index.find('post', subject.entry?.parentId ?? null)?.title ?? '',
  typeName: ({ subject }) => subject.type.replace(/[_-]/g, ' ').replace(/^./, (letter) => letter.toUpperCase()),
  categories: (scope) => termNames(scope, 'category'),
  category: (scope) => firstTermName(scope, scope.subject.type === 'product' ? 'product_cat' : 'category'),
  /** Empty unless the author chose one. */
  primaryCategory: (scope) =>
    termsOf(scope, 'category').find((term) => scope.primaryIds.includes(term.facts.termId))?.title ?? '',
  tags: (scope) => termNames(scope, 'post_tag'),
  tag: (scope) => firstTermName(scope, 'post_tag'),
  termNames,
  firstTermName,
  field: ({ subject }, key) => plainText(asText(metaValue(subject.meta, key))),
  date: dated(published),
  year: dated(published, 'Y'),
  month: dated(published, 'F'),
  day: dated(published, 'd'),
  modified: dated(({ subject }) => subject.localModified),
  currentDate: dated(today),
  currentDay: dated(today, 'd'),
  currentYear: dated(today, 'Y'),
  currentMonth: dated(today, 'F'),
  /** The number of a later page, which a record's own address never is. */
  nothing: () => '',
} satisfies Record<string, Variable>;

/** Stands for the separator until the text around it is known. */
const SEPARATOR = '\uE000';
export const separator: Variable = () => SEPARATOR;

/** Drops the separators that have nothing on one side. */
export function withSeparators(text: string, mark: string): string {
  const parts = text.split(SEPARATOR).filter((part) => part.trim());
  return parts
    .join(mark)
    .replace(/[ \t\r\n]+/g, ' ')
    .trim();
}
