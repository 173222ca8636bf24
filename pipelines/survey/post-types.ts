import type { PluginHost } from '../../src/model/plugin-host.ts';
import type { SurveyContext } from './context.ts';

// biome-ignore format: a list of names reads best as one paragraph
const MACHINERY = new Set([
  'revision', 'custom_css', 'customize_changeset', 'oembed_cache', 'user_request', 'wp_block', 'wp_template',
  'wp_template_part', 'wp_global_styles', 'wp_navigation', 'wp_font_family', 'wp_font_face', 'wp_sync_storage',
]);

export function isPluginStorage(type: string, plugins: PluginHost): boolean {
  return Boolean(machineryReason(type, plugins)) || plugins.isBookkeeping('types', type);
}

/** Why posts of a type stay behind, if they do. */
export function reasonToSkipType(type: string, { types, plugins }: SurveyContext): string | null {
  if (types.exclude.includes(type)) return `type left out by choice (${type})`;
  if (types.include.includes(type) || types.public.includes(type)) return null;
  const isStorage = plugins.isBookkeeping('types', type);
  return (
    machineryReason(type, plugins) ?? (isStorage ? `a plugin's storage (${type}); --include-types takes it` : null)
  );
}

function machineryReason(type: string, plugins: PluginHost): string | undefined {
  const machinery = plugins.machinery(type);
  return machinery?.reason ?? (machinery || MACHINERY.has(type) ? `WordPress machinery (${type})` : undefined);
}
