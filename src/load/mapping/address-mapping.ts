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
  acfFields: null,
  customFields: {},
  restrictedFields: null,
  excerpt: '',
  readingTime: 0,
  seo: NO_SEO,
};

/** The default schema, with the terms renamed and the posts left out as `own` has them. */
export function defaultMappingLike(own: Mapping | undefined, change = (post: Post): Post => post): Mapping {
  return {
    ...defaultMapping,
    renameTerm: own?.renameTerm,
    post(post) {
      const mapped = own?.post?.(post);
      return mapped === null || mapped instanceof Skip ? mapped : defaultMapping.post(change(post));
    },
  };
}

/** The same without the posts' content, which is most of the work. */
export function addressMapping(own: Mapping | undefined): Mapping {
  return defaultMappingLike(own, (post) => Object.assign(post, NO_BODY));
}
