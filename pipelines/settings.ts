import type { RecordContext, SiteContext } from '../src/model/context.ts';
import type { Pipeline, Step } from '../src/model/pipeline.ts';
import type { PluginSetting } from '../src/model/plugin-data.ts';
import type { Setting } from '../src/model/records.ts';
import type { Selection } from '../src/model/site-index.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import { rewriteCss } from '../transforms/links/rewrite-links.ts';
import { fileUrl } from '../transforms/media/picture.ts';
import { withMembersValue } from '../transforms/restricted/fields.ts';
import { widgetAreas } from '../transforms/widget-areas.ts';
import { contextOf, type PipelineContext } from './context.ts';

/** A chosen few: the options table also holds every plugin's secrets. */
export function settings(context: PipelineContext): Pipeline {
  const { site, index, addresses, plugins } = context.siteContext;
  const pageId = (id: number | null): string | null => index.find('post', id)?.id.toString() ?? null;
  const all: Pick<Setting, 'key' | 'value'>[] = [
    { key: 'name', value: plainText(site.name) },
    { key: 'tagline', value: plainText(site.tagline) },
    { key: 'timezone', value: site.timeZone },
    { key: 'language', value: site.locale },
    { key: 'front_page_id', value: pageId(site.frontPageId) },
    { key: 'posts_page_id', value: pageId(site.postsPageId) },
    { key: 'legacy_url', value: site.home },
    { key: 'uploads_url', value: addresses.uploads },
  ];
  const steps: Step<'setting'>[] = all.map((setting) => ({
    id: setting.key,
    build: () => ({ ...setting, restrictedFields: null }),
  }));
  const taken = new Set(all.map(({ key }) => key));
  for (const setting of [...appearanceSettings(context.siteContext), ...plugins.settings]) {
    const { key } = setting;
    if ('skip' in setting) steps.push({ id: key, skip: setting.skip });
    else if (!taken.has(key)) {
      taken.add(key);
      steps.push({
        id: key,
        build: () => ({ key, ...withMembersValue(setting.value, contextOf(context, `setting ${key}`, null)) }),
      });
    }
  }
  const selected = (selection?: Selection): typeof steps =>
    selection ? steps.slice(selection.from, selection.to + 1) : steps;

  return {
    name: 'settings',
    stages: [
      {
        kind: 'setting',
        rangeOf: ({ offset, limit }) => ({ from: offset, to: offset + limit - 1 }),
        count: (selection) => selected(selection).length,
        statusOf: ({ sourceId }) => (steps.some((step) => step.id === sourceId) ? 'migrated' : 'absent'),
        samples: async () => steps,
        batches: (selection) => [{ from: 0, to: steps.length, selection }],
        steps: async ({ selection }) => selected(selection),
      },
    ],
  };
}

/** Only those that the site has. */
function appearanceSettings({ site, index }: SiteContext): PluginSetting[] {
  const { logoId, iconId, customCss, widgets } = site.appearance;
  const picture = (key: string, id: number | null): PluginSetting[] => {
    const media = index.find('media', id);
    return media ? [{ key, value: (context) => fileUrl(media, context) }] : [];
  };
  return [
    ...picture('logo_url', logoId),
    ...picture('icon_url', iconId),
    ...(customCss ? [{ key: 'custom_css', value: (context: RecordContext) => rewriteCss(customCss, context) }] : []),
    ...(widgets.length > 0
      ? [{ key: 'widgets', value: (context: RecordContext) => JSON.stringify(widgetAreas(context)) }]
      : []),
  ];
}
