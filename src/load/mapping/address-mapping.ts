import { type Mapping, Skip } from '../../model/mapping.ts';
import type { Post } from '../../model/records.ts';
import { defaultMapping } from './default-mapping.ts';

const NO_SEO = {
  title: '',
  description: null,
  canonicalUrl: null,
  socialTitle: null,
  socialDescription: null,
  socialImage: null,
};
const NO_BODY: Partial<Post> = {
  content: '',
  restrictedContent: null,
  access: null,
  excerpt: '',
  readingTime: 0,
  seo: NO_SEO,
};

/** The default schema without the posts' content, which is most of the work. It leaves out the posts that `own` does. */
export function addressMapping(own: Mapping | undefined): Mapping {
  return {
    ...defaultMapping,
    renameTerm: own?.renameTerm,
    post(post) {
      const mapped = own?.post?.(post);
      return mapped === null || mapped instanceof Skip ? mapped : defaultMapping.post(Object.assign(post, NO_BODY));
    },
  };
}
