import { definePlugin } from '../src/plugin-kit.ts';
import { forLoggedIn, forVisitors } from './shared/access.ts';

export const shortcodesUltimate = definePlugin({
  name: 'Shortcodes Ultimate',
  folders: ['shortcodes-ultimate'],
  gates: {
    shortcodes: {
      su_private: () => ({ to: ['capability:publish_posts'] }),
      su_members: forLoggedIn,
      su_guests: forVisitors,
    },
  },
});
