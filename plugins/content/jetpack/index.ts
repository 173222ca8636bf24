import { asId, asText, definePlugin, type Meta, metaValue, namesIn } from '../../../src/plugin-kit.ts';
import { forVisitors } from '../../shared/access.ts';
import { formula, withFormulas } from './latex.ts';
import { MEDIA_SHORTCODES } from './media.ts';

const ACCESS = '_jetpack_newsletter_access';
const TIER = '_jetpack_newsletter_tier_id';
const PAYWALL = /<!--\s+wp:jetpack\/paywall\s/;

/** Undefined for a post that everybody could read. */
function subscribersOf(meta: Meta): string[] | undefined {
  const level = asText(metaValue(meta, ACCESS));
  const tier = asId(metaValue(meta, TIER));
  if (!level || level === 'everybody') return undefined;
  return [tier && level.startsWith('paid') ? `level:${tier}` : level];
}

export const jetpack = definePlugin({
  name: 'Jetpack',
  folders: ['jetpack'],
  audit: {
    data: 'left',
    note: 'What only subscribers saw stays closed. Subscribers, statistics and form entries stay behind.',
  },
  storage: ['_jetpack_*', 'jetpack_*', 'jp_*'],
  bookkeeping: {
    types: namesIn(
      'feedback safecss jetpack_migration jp_sitemap jp_sitemap_master jp_img_sitemap jp_mem_plan jp_pay_order',
    ),
    // Copies of each form's settings, with its recipient.
    postMeta: ['_g_feedback_shortcode*'],
  },

  survey: {
    metaKeys: [ACCESS, TIER],
    post: {
      async load(posts, { reader }) {
        const metaOf = await reader.meta(
          'post',
          posts.map((post) => post.ID),
          [ACCESS],
        );
        const rows = await reader.posts(posts.map((post) => post.ID).filter((id) => subscribersOf(metaOf(id))));
        // With a paywall block, the level applies only to what follows that.
        return ({ row, meta }) =>
          PAYWALL.test(rows.get(row.ID)?.post_content ?? '') ? undefined : { restrictedTo: subscribersOf(meta) };
      },
    },
  },
  gates: {
    blocks: {
      'jetpack/paywall': (_, { post }) => ({ to: subscribersOf(post.meta) ?? ['subscribers'], onward: true }),
      'premium-content/subscriber-view': () => ({ to: ['paid_subscribers'] }),
      'premium-content/container': forVisitors,
      'premium-content/logged-out-view': forVisitors,
      'premium-content/buttons': forVisitors,
      'premium-content/login-button': forVisitors,
    },
  },
  beforeShortcodes: withFormulas,
  shortcodes: {
    ...MEDIA_SHORTCODES,
    latex: { convert: ({ raw }) => (raw === null ? undefined : formula(raw)), isCode: true, mayBeProse: true },
  },
  blocks: {
    'jetpack/paywall': () => '',
    'premium-content/container': ({ html }) => html,
    'premium-content/*-view': ({ html }) => html,
  },
});
