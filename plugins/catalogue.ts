import { type Bookkeeping, namesIn, type Plugin } from '../src/plugin-kit.ts';

const FORMS = 'Its forms and their entries stay behind.';

/** Its data stays behind, and the audit asks the user about it. */
function left(name: string, folder: string, note: string, types = ''): Plugin {
  return { name, folders: [folder], audit: { data: 'left', note }, bookkeeping: { types: namesIn(types) } };
}

function noContent(name: string, folder: string, bookkeeping: Bookkeeping = {}): Plugin {
  return { name, folders: [folder], audit: { data: 'none', note: 'It holds no content.' }, bookkeeping };
}

/** Only its storage is known, so to the audit it is as unknown as any other. */
function storage(name: string, types: string, more: Bookkeeping = {}): Plugin {
  return { name, bookkeeping: { types: namesIn(types), ...more } };
}

/** The folders under uploads in which a plugin keeps goods for sale, what visitors sent, or backups. */
const PRIVATE_FOLDERS: Record<string, string> = {
  'All-in-One WP Migration': 'ai1wm-backups',
  BackWPup: 'backwpup*',
  'Contact Form 7': 'wpcf7_uploads cfdb7_uploads wp_dndcf7_uploads',
  'Download Manager': 'download-manager-files',
  'Download Monitor': 'dlm_uploads',
  Duplicator: 'wp-snapshots',
  'Easy Digital Downloads': 'edd',
  'Fluent Forms': 'fluentform',
  'Formidable Forms': 'formidable',
  Forminator: 'forminator',
  'Gravity Forms': 'gravity_forms',
  'Ninja Forms': 'ninja-forms',
  'PDF Invoices & Packing Slips': 'wpo_wcpdf*',
  'Prevent Direct Access': '_pda',
  Sucuri: 'sucuri',
  UpdraftPlus: 'updraft',
  'WP All Export': 'wpallexport',
  'WP All Import': 'wpallimport',
  WPForms: 'wpforms',
  'WP Job Manager': 'job_applications resumes',
};

/** The plugins that take one line to describe. One that needs a hook gets a file of its own. */
const DESCRIBED: Plugin[] = [
  left('Contact Form 7', 'contact-form-7', 'Its forms stay behind.', 'wpcf7_contact_form'),
  left('Flamingo', 'flamingo', 'Its messages stay behind.', 'flamingo_inbound flamingo_contact flamingo_outbound'),
  left('Formidable Forms', 'formidable', FORMS, 'frm_form_actions frm_styles'),
  left('Forminator', 'forminator', FORMS, 'forminator_forms'),
  left('Gravity Forms', 'gravityforms', FORMS),
  left('Ninja Forms', 'ninja-forms', FORMS, 'nf_sub'),
  left('WPForms', 'wpforms', FORMS, 'wpforms'),

  noContent('Akismet', 'akismet', { commentMeta: ['akismet_*'] }),
  noContent('All-in-One WP Migration', 'all-in-one-wp-migration'),
  noContent('Autoptimize', 'autoptimize'),
  noContent('Classic Editor', 'classic-editor'),
  noContent('Classic Widgets', 'classic-widgets'),
  noContent('Duplicator', 'duplicator'),
  noContent('Gutenberg', 'gutenberg'),
  noContent('LiteSpeed Cache', 'litespeed-cache', { tables: ['litespeed_*'] }),
  noContent('Query Monitor', 'query-monitor'),
  noContent('Really Simple Security', 'really-simple-ssl'),
  noContent('Regenerate Thumbnails', 'regenerate-thumbnails'),
  noContent('Site Kit', 'google-site-kit'),
  noContent('UpdraftPlus', 'updraftplus'),
  noContent('W3 Total Cache', 'w3-total-cache'),
  noContent('Wordfence', 'wordfence', {
    tables: namesIn('wfblocks* wfconfig wffilemods wfhits wfissues wfknownfilelist wflogins wfstatus'),
  }),
  noContent('WordPress Importer', 'wordpress-importer'),
  noContent('WP Mail SMTP', 'wp-mail-smtp'),
  noContent('WP Rocket', 'wp-rocket', { tables: ['wpr_*'] }),
  noContent('WP Super Cache', 'wp-super-cache'),
  noContent('Yoast Duplicate Post', 'duplicate-post'),

  storage('Action Scheduler', 'scheduled-action', { commentTypes: ['action_log'], tables: ['actionscheduler_*'] }),
  storage('AMP', 'amp_validated_url'),
  storage('CookieYes', 'cookielawinfo'),
  storage('Easy Digital Downloads', 'edd_payment edd_discount', { commentTypes: ['edd_payment_note'] }),
  storage('Edit Flow', '', { commentTypes: ['editorial-comment'] }),
  storage('Mailchimp for WordPress', 'mc4wp-form'),
  storage('MetaSlider', 'ml-slider ml-slide'),
  storage('Popup Maker', 'popup_theme'),
  storage('Simple Custom CSS and JS', 'custom-css-js'),
  storage('WP Logging', 'wp_log'),
  storage('WPCode', 'wpcode'),
];

export const CATALOGUE: Plugin[] = [
  ...new Set([...DESCRIBED.map(({ name }) => name), ...Object.keys(PRIVATE_FOLDERS)]),
].map((name) => ({
  ...DESCRIBED.find((plugin) => plugin.name === name),
  name,
  privateFolders: namesIn(PRIVATE_FOLDERS[name] ?? ''),
}));
