import { asText, definePlugin, metaValue } from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT } from '../shared/access.ts';

const LEAST_PLEDGE = 'patreon-level';

export const patreon = definePlugin({
  name: 'Patreon',
  folders: ['patreon-connect'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['patreon-*', 'patreon_*'],

  setup: async ({ reader, isActive }) =>
    (isActive && Number(asText(await reader.option('patreon-lock-entire-site')))) || 0,
  survey: {
    metaKeys: [LEAST_PLEDGE],
    post({ meta }, _, ofSite) {
      const pledge = Number(asText(metaValue(meta, LEAST_PLEDGE))) || ofSite;
      return pledge > 0 ? { restrictedTo: [`pledge:${pledge}`] } : undefined;
    },
  },
});
