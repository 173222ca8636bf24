import {
  asId,
  asText,
  definePlugin,
  type Json,
  type JsonObject,
  type Meta,
  mapValues,
  metaValue,
} from '../../src/plugin-kit.ts';

const VENUE = {
  address: '_VenueAddress',
  city: '_VenueCity',
  region: '_VenueStateProvince',
  postcode: '_VenueZip',
  country: '_VenueCountry',
  phone: '_VenuePhone',
  url: '_VenueURL',
};
const ORGANIZER = { phone: '_OrganizerPhone', url: '_OrganizerWebsite' };
const PLACES = { _EventVenueID: VENUE, _EventOrganizerID: ORGANIZER };

const textOf = (meta: Meta, key: string): string | null => asText(metaValue(meta, key)) || null;
const idsIn = (meta: Meta, key: string): number[] => (meta.get(key) ?? []).flatMap((id) => asId(id) ?? []);

export const eventsCalendar = definePlugin({
  name: 'The Events Calendar',
  folders: ['the-events-calendar', 'events-calendar'],
  audit: {
    data: 'carried',
    note: 'Events become posts, with their times and venues in custom_fields.event. Repeats and tickets stay behind.',
  },
  labels: {
    tribe_events: 'Events',
    tribe_venue: 'Venues',
    tribe_organizer: 'Organisers',
    tribe_events_cat: 'Event categories',
  },
  publicTypes: ['tribe_events', 'tribe_venue', 'tribe_organizer'],
  bookkeeping: {
    types: ['tribe-ea-record', 'deleted_event'],
    tables: ['tec_events', 'tec_occurrences', 'tec_kv_cache'],
    postMeta: ['_tribe_modified_fields'],
  },
  site: ({ site }) => ({
    pluginTemplates: {
      ...site.pluginTemplates,
      tribe_events: '/event/%postname%',
      tribe_events_cat: '/events/category/%pagename%',
    },
  }),
  fields: {
    post: {
      async load(rows, { reader }) {
        const ids = rows.filter((row) => row.post_type === 'tribe_events').map((row) => row.ID);
        if (ids.length === 0) return undefined;
        const linksOf = await reader.meta('post', ids, Object.keys(PLACES));
        const linked = ids.flatMap((id) => Object.keys(PLACES).flatMap((key) => idsIn(linksOf(id), key)));
        const metaOf = await reader.meta('post', linked, Object.values(PLACES).flatMap(Object.values));

        return ({ row, meta }, { index }) => {
          if (row.post_type !== 'tribe_events') return undefined;
          const places = (key: keyof typeof PLACES): JsonObject[] =>
            idsIn(meta, key).flatMap((id) => {
              const post = index.get('post', id);
              if (post?.facts.status !== 'published') return [];
              return {
                id,
                name: post.title,
                ...mapValues<string, Json>(PLACES[key], (name) => textOf(metaOf(id), name)),
              };
            });
          const time = (key: string, zone = ''): string | null =>
            textOf(meta, key)?.replace(' ', 'T').concat(zone) ?? null;
          const event = {
            starts_at: time('_EventStartDateUTC', 'Z'),
            ends_at: time('_EventEndDateUTC', 'Z'),
            local_start: time('_EventStartDate'),
            local_end: time('_EventEndDate'),
            timezone: textOf(meta, '_EventTimezone'),
            all_day: /^(?:yes|1|true)$/.test(String(metaValue(meta, '_EventAllDay'))),
            cost: textOf(meta, '_EventCost'),
            url: textOf(meta, '_EventURL'),
            venue: places('_EventVenueID')[0] ?? null,
            organizers: places('_EventOrganizerID'),
          };
          return { customFields: { event } };
        };
      },
    },
  },
});
