import { belongs, optional, refers, required, type SchemaStep, zeroed } from '../table-spec.ts';

const SEO = [...optional('json', 'robots'), ...optional('text', 'social_title', 'social_description', 'social_image')];

export const addPluginData: SchemaStep = {
  name: '2026-12-21-100000-add-plugin-data',
  create: {
    products: {
      columns: [
        ...required('id', 'id'),
        ...optional('integer', 'legacy_wp_id'),
        belongs('post_id', 'posts'),
        belongs('parent_id', 'products'),
        ...required('name', 'kind', 'status'),
        ...required('text', 'name'),
        ...optional('text', 'description', 'sku', 'gtin', 'external_url'),
        ...optional('decimal', 'regular_price', 'sale_price', 'weight', 'length', 'width', 'height'),
        ...optional('integer', 'stock_quantity'),
        ...optional('name', 'currency', 'stock_status'),
        ...optional('time', 'sale_starts_at', 'sale_ends_at'),
        ...zeroed('flag', 'is_featured', 'is_virtual', 'is_downloadable'),
        ...zeroed('integer', 'menu_order'),
        refers('featured_media_id', 'media'),
        ...optional('json', 'attributes', 'related', 'custom_fields'),
      ],
      indexes: [['post_id'], ['parent_id'], ['sku'], ['featured_media_id']],
    },
    product_media: {
      columns: [belongs('product_id', 'products'), belongs('media_id', 'media'), ...zeroed('integer', 'position')],
      key: ['product_id', 'media_id'],
      indexes: [['media_id']],
    },
    post_authors: {
      columns: [
        belongs('post_id', 'posts'),
        ...zeroed('integer', 'position'),
        refers('user_id', 'users'),
        ...required('text', 'name', 'slug'),
        ...optional('text', 'email', 'url', 'bio'),
      ],
      key: ['post_id', 'position'],
      indexes: [['user_id']],
    },
  },
  add: {
    posts: SEO,
    categories: SEO,
    tags: SEO,
    terms: SEO,
    users: optional('json', 'acf_fields'),
    media: optional('json', 'acf_fields'),
    comments: optional('integer', 'rating'),
  },
};
