import { defaultMapping, defineConfig, ref, skip } from 'wp-etl';
import { rota } from './rota.ts';

export default defineConfig({
  source: ['../sample-site/dump.sql', 'rota.sql'],
  uploads: '../sample-site/uploads',
  plugins: [rota],
  mapping: {
    ...defaultMapping,
    sourceTables: {
      rota_shifts(row) {
        if (row.cancelled) return skip('cancelled');
        return {
          table: 'shifts',
          row: { id: row.id, user_id: ref('user', row.user_id), day: row.day, task: row.task },
        };
      },
    },
  },
});
