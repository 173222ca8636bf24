import type { Pipeline, Step } from '../src/model/pipeline.ts';
import type { Setting } from '../src/model/records.ts';
import type { Selection } from '../src/model/site-index.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import { contextOf, type PipelineContext } from './context.ts';

/** A chosen few: the options table also holds every plugin's secrets. */
export function settings(context: PipelineContext): Pipeline {
  const { site, index, addresses, acf } = context.siteContext;
  const pageId = (id: number | null): string | null => index.find('post', id)?.id.toString() ?? null;
  const all: Setting[] = [
    { key: 'name', value: plainText(site.name) },
    { key: 'tagline', value: plainText(site.tagline) },
    { key: 'timezone', value: site.timeZone },
    { key: 'language', value: site.locale },
    { key: 'front_page_id', value: pageId(site.frontPageId) },
    { key: 'posts_page_id', value: pageId(site.postsPageId) },
    { key: 'legacy_url', value: site.home },
    { key: 'uploads_url', value: addresses.uploads },
  ];
  const steps = [
    ...all.map((setting) => ({ id: setting.key, build: () => setting })),
    ...homeSeo(context),
    ...acf.skippedSettings.map(({ key, reason }) => ({ id: key, skip: reason })),
    ...acf.settings.map(({ key, build }) => ({
      id: key,
      build: () => build(contextOf(context, `setting ${key}`, null)),
    })),
  ];
  const selected = (selection?: Selection): typeof steps =>
    selection ? steps.slice(selection.from, selection.to + 1) : steps;

  return {
    name: 'settings',
    stages: [
      {
        kind: 'setting',
        rangeOf: ({ offset, limit }) => ({ from: offset, to: offset + limit - 1 }),
        count: (selection) => selected(selection).length,
        standingOf: ({ sourceId }) => (steps.some((step) => step.id === sourceId) ? 'migrated' : 'absent'),
        samples: async () => steps,
        batches: (selection) => [{ from: 0, to: steps.length, selection }],
        steps: async ({ selection }) => selected(selection),
      },
    ],
  };
}

/** A list of the latest posts has no record to carry its title. The picture stands in for any page without one. */
function homeSeo(context: PipelineContext): Step<'setting'>[] {
  const { site, seo } = context.siteContext;
  if (!site.activePlugins || seo.plugins.length === 0) return [];
  const page = {
    kind: 'home' as const,
    id: 0,
    type: '',
    title: plainText(site.name),
    meta: new Map(),
    summary: '',
    html: () => '',
    opening: () => '',
  };
  const fields = {
    home_meta_title: 'title',
    home_meta_description: 'description',
    social_image: 'socialImage',
  } as const;
  return Object.entries(fields).map(([key, field]) => ({
    id: key,
    build: () => ({ key, value: seo.take(page, new Map(), contextOf(context, `setting ${key}`, null)).texts()[field] }),
  }));
}
