export const PIPELINE_NAMES = [
  'settings',
  'users',
  'terms',
  'media',
  'posts',
  'products',
  'comments',
  'menus',
  'redirects',
] as const;
export type PipelineName = (typeof PIPELINE_NAMES)[number];
