import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EtlError, messageOf } from '../../../support/errors.ts';

const TEMPLATE = `import type { Kysely } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  // await db.schema.alterTable('posts').addColumn('rating', 'integer').execute();
}

export async function down(db: Kysely<unknown>): Promise<void> {
  // await db.schema.alterTable('posts').dropColumn('rating').execute();
}
`;

/** Returns the new file's path. */
export function makeMigration(folder: string, name: string, now: Date): string {
  const words = name
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .match(/[\p{L}\d]+/gu);
  if (!words) throw new EtlError('A migration needs a name of letters or digits, such as add-rating.');
  const time = now.toISOString().slice(0, 19).replace('T', '-').replaceAll(':', '');
  const path = join(folder, `${time}-${words.join('-')}.ts`);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, TEMPLATE, { flag: 'wx' });
    return path;
  } catch (error) {
    throw new EtlError(`${path} cannot be written (${messageOf(error)}): check the folder, or choose another name.`);
  }
}
