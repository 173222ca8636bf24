import { type MapRecord, Skip, skip } from '../../model/mapping.ts';
import type { MarkdownOptions, MarkdownPage } from '../../model/markdown.ts';
import { type AddressOptions, archivePath } from '../../model/options.ts';
import type { Post } from '../../model/records.ts';
import { MappingError } from '../../support/errors.ts';
import { notPromised } from '../mapping/apply-mapping.ts';
import { fileNameOf, problemWithName } from './file-name.ts';
import { frontMatterOf, isBuilt, withValues } from './front-matter.ts';
import { SITE_GENERATORS } from './generators/all.ts';
import { toYaml } from './yaml.ts';

/** Within the folder of the content. Git ignores it. */
export const UNPUBLISHED = '_unpublished/';

/** What the ledger keeps of a post, for the data files and the redirect commands. */
export type PageFacts = Pick<
  Post,
  'type' | 'path' | 'noindex' | 'locale' | 'translationGroup' | 'authorId' | 'updatedAt'
> & {
  isBuilt: boolean;
  hasRestrictedPart: boolean;
  termIds: number[];
};

/** The row of a post. `file` is within the project. */
export type PageRow = { file: string; text: string; facts: PageFacts };

export function pageMapping(options: MarkdownOptions, addresses: AddressOptions): MapRecord<Post> {
  const { contentFolder, adapt = (page) => page, escape: quote = (body) => body } = SITE_GENERATORS[options.generator];
  return (post) => {
    // A post's files are kept, and known to be its own, even if it is not written.
    void [post.content, post.restrictedContent];
    const isClosed = post.status === 'private' || post.passwordHash !== null || post.access?.some(({ part }) => !part);
    if (isClosed && !options.private) return skip('not for everyone to read; markdown.private writes it');
    if (!isClosed && post.status !== 'published' && !options.drafts)
      return skip('not published, and markdown.drafts is off');

    const usual = adapt(
      {
        file: `${fileNameOf(post, archivePath(addresses, post.type))}.${options.mdx ? 'mdx' : 'md'}`,
        frontMatter: {
          ...frontMatterOf(post),
          ...(options.private && {
            access: post.access,
            restricted_content: post.restrictedContent,
            restricted_fields: post.restrictedFields,
          }),
        },
        body: options.mdx ? post.mdx : post.markdown,
      },
      post,
    );
    const page = options.page ? checked(notPromised(options.page(usual, post))) : usual;
    if (page === null || page instanceof Skip) return page;

    const { type, path, noindex, locale, translationGroup, authorId, updatedAt } = post;
    // The function may have made a front matter of its own, which must not publish a draft.
    const frontMatter = isBuilt(post) ? page.frontMatter : { ...page.frontMatter, draft: true };
    const row: PageRow = {
      file: contentFolder + (post.status === 'published' ? '' : UNPUBLISHED) + page.file,
      text: `---\n${toYaml(withValues(frontMatter) ?? {})}---\n${page.body && `\n${quote(page.body)}\n`}`,
      facts: {
        type,
        path,
        noindex,
        locale,
        translationGroup,
        authorId,
        updatedAt,
        isBuilt: frontMatter.draft !== true,
        hasRestrictedPart: Boolean(post.restrictedContent),
        termIds: post.terms.map(({ id }) => id),
      },
    };
    return { table: 'pages', row };
  };
}

function checked(page: MarkdownPage | Skip | null): MarkdownPage | Skip | null {
  if (page === null || page instanceof Skip) return page;
  if (
    typeof page?.file !== 'string' ||
    typeof page.body !== 'string' ||
    typeof page.frontMatter !== 'object' ||
    !page.frontMatter
  )
    throw new MappingError("markdown.page must return { file, frontMatter, body }, skip('why') or null.");
  const problem = problemWithName(page.file);
  if (problem) throw new Error(`markdown.page gave the file ${page.file}, which ${problem}`);
  return page;
}
