import { serialize } from 'php-serialize';
import type { Manifest } from '../../backups/layouts.ts';
import type { Stage } from '../staging/stage.ts';

/** Puts back the options that a backup plugin emptied, and says so where it cannot. */
export function restoreOptions(stage: Stage, prefix: string, options: Manifest['options'] = {}): void {
  const { db } = stage;
  const tables = db.prepare<[], string>("SELECT name FROM sqlite_master WHERE type = 'table'").pluck().all();
  // A network has one for each site, and the manifest speaks of the first.
  for (const table of tables.filter(
    (name) => name.startsWith(prefix) && /^(?:\d+_)?options$/.test(name.slice(prefix.length)),
  )) {
    const update = db.prepare(
      `UPDATE "${table}" SET option_value = ? WHERE option_name = ? AND option_value IN ('', 'a:0:{}')`,
    );
    const known = table === `${prefix}options` ? options : {};
    for (const [name, value] of Object.entries(known))
      update.run(typeof value === 'string' ? value : serialize(value), name);
    // An unknown list is nearer the truth than an empty one.
    if (!known.active_plugins)
      db.exec(`DELETE FROM "${table}" WHERE option_name = 'active_plugins' AND option_value IN ('', 'a:0:{}')`);
    if (db.prepare(`SELECT 1 FROM "${table}" WHERE option_name = 'stylesheet' AND option_value = ''`).get())
      stage.note('emptied-options', table);
  }
}
