import { asText, definePlugin, element, escapeText, metaValue } from 'wp-etl/plugin';

export const rota = definePlugin({
  name: 'Rota',
  folders: ['plot-rota'],
  audit: { data: 'carried', note: 'Seasons become text, and shifts a table.' },
  tables: { rota_seasons: {} },
  bookkeeping: { postMeta: ['_rota_cache_*'] },

  setup: ({ reader }) => reader.rows('rota_seasons'),

  shortcodes: {
    season({ attributes }, _context, seasons) {
      const season = seasons.find(({ slug }) => slug === attributes.name);
      return season && element('p', { class: 'season' }, escapeText(season.title));
    },
  },

  fields: {
    post({ rest }) {
      const places = asText(metaValue(rest, '_rota_places'));
      if (!places) return undefined;
      rest.delete('_rota_places');
      const [least = null, most = null] = places.split('|').map(Number);
      return { customFields: { places: { least, most } } };
    },
  },

  redirects: (_source, seasons) =>
    seasons.map(({ slug, former_path }) => ({
      origin: `Rota season ${slug}`,
      match: 'exact',
      from: former_path,
      to: '/rota/',
      status: 301,
    })),
});
