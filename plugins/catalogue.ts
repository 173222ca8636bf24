import type { Plugin } from '../src/commands/audit/summary.ts';

type Known = Omit<Plugin, 'folder'>;

const carried = (name: string, note: string): Known => ({ name, data: 'carried', note });
const left = (name: string, note: string): Known => ({ name, data: 'left', note });
const none = (name: string): Known => ({ name, data: 'none', note: 'It holds no content.' });

const SEO = 'Titles, descriptions and robots become columns';
const FIELDS = 'Its fields become acf_fields, typed.';
const LANGUAGES = 'Languages become locale and translation_group. String translations stay behind.';
const BUILDER = 'Its pages become plain HTML. Layout and styling stay behind.';
const RULES = 'Its rules become redirects.';
const FORMS = 'Its forms and their entries stay behind.';

/** By folder. A paid edition's ending, such as `-pro`, is left off. */
const KNOWN = new Map<string, Known>(
  Object.entries({
    'wordpress-seo': carried('Yoast SEO', `${SEO}, and Premium's rules redirects.`),
    'seo-by-rank-math': carried('Rank Math', `${SEO}, and its rules redirects.`),
    'all-in-one-seo-pack': carried('All in One SEO', `${SEO}. Its redirects stay behind.`),
    'wp-seopress': carried('SEOPress', `${SEO}. Its redirects stay behind.`),
    'advanced-custom-fields': carried('Advanced Custom Fields', FIELDS),
    'secure-custom-fields': carried('Secure Custom Fields', FIELDS),
    scf: carried('Secure Custom Fields', FIELDS),
    polylang: carried('Polylang', LANGUAGES),
    'sitepress-multilingual-cms': carried('WPML', LANGUAGES),
    woocommerce: carried(
      'WooCommerce',
      'The catalogue becomes products. Orders, coupons, tax and shipping stay behind.',
    ),
    elementor: carried('Elementor', BUILDER),
    js_composer: carried('WPBakery', BUILDER),
    'divi-builder': carried('Divi', BUILDER),
    tablepress: carried('TablePress', 'Its tables become HTML in the posts that show them.'),
    'co-authors-plus': carried('Co-Authors Plus', 'Bylines become post_authors.'),
    redirection: carried('Redirection', RULES),
    'safe-redirect-manager': carried('Safe Redirect Manager', RULES),
    'amazon-s3-and-cloudfront': carried('WP Offload Media', 'Files come from the bucket, if --file-host names it.'),

    'contact-form-7': left('Contact Form 7', 'Its forms stay behind.'),
    flamingo: left('Flamingo', 'Its messages stay behind.'),
    gravityforms: left('Gravity Forms', FORMS),
    wpforms: left('WPForms', FORMS),
    'ninja-forms': left('Ninja Forms', FORMS),
    formidable: left('Formidable Forms', FORMS),
    forminator: left('Forminator', FORMS),

    akismet: none('Akismet'),
    autoptimize: none('Autoptimize'),
    'classic-editor': none('Classic Editor'),
    'classic-widgets': none('Classic Widgets'),
    'duplicate-post': none('Yoast Duplicate Post'),
    duplicator: none('Duplicator'),
    'all-in-one-wp-migration': none('All-in-One WP Migration'),
    'google-site-kit': none('Site Kit'),
    gutenberg: none('Gutenberg'),
    'litespeed-cache': none('LiteSpeed Cache'),
    'query-monitor': none('Query Monitor'),
    'really-simple-ssl': none('Really Simple Security'),
    'regenerate-thumbnails': none('Regenerate Thumbnails'),
    updraftplus: none('UpdraftPlus'),
    'w3-total-cache': none('W3 Total Cache'),
    wordfence: none('Wordfence'),
    'wordpress-importer': none('WordPress Importer'),
    'wp-mail-smtp': none('WP Mail SMTP'),
    'wp-rocket': none('WP Rocket'),
    'wp-super-cache': none('WP Super Cache'),
  }),
);

const UNKNOWN = 'Its meta is kept in custom_fields. Its settings and tables stay behind.';

export function describePlugin(folder: string): Plugin {
  const known = KNOWN.get(folder.replace(/-(?:pro|premium|lite)$/, ''));
  return { folder, ...(known ?? { name: folder, data: 'unknown', note: UNKNOWN }) };
}
