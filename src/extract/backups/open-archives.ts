import { posix } from 'node:path';
import { Readable } from 'node:stream';
import type { Warn } from '../../model/notices.ts';
import type { Progress } from '../../model/progress.ts';
import { decodeBytes } from '../../support/text-bytes.ts';
import type { Workspace } from '../../support/workspace.ts';
import { Archives } from '../archives/archives.ts';
import { kindOf, mayBeSource } from '../sources/parts/kind-of.ts';
import { THEME_JSON } from '../styles/read-theme.ts';
import { NOT_THE_SITE } from '../trees/walk.ts';
import { RULE_READERS } from '../uploads/read-file-rules.ts';
import { readWpConfig } from '../wp-config/read-wp-config.ts';
import { WP_CONFIG } from '../wp-config/wordpress-folder.ts';
import { MANIFEST_NAME } from './layouts.ts';

export function openArchives(workspace: Workspace, allowTruncated: boolean, progress: Progress, warn: Warn): Archives {
  return new Archives(workspace, { allowTruncated, progress, warn, keep });
}

/** What is read before the wanted files are known, and would each cost a pass through a tar.gz. */
async function keep(name: string, head: Buffer): Promise<boolean | Buffer> {
  const base = posix.basename(name);
  if (Object.hasOwn(RULE_READERS, base) || base === THEME_JSON) return true;
  if (NOT_THE_SITE.test(name)) return false;
  if (base === WP_CONFIG) return withoutSecrets(head);
  if (MANIFEST_NAME.test(base)) return true;
  if (!mayBeSource(name)) return false;
  const part = { name, bytes: head.length, open: async () => Readable.from([head]) };
  // One that is damaged is kept, so that reading it says so.
  return ['dump', 'export'].includes(await kindOf(part, false).catch(() => 'dump'));
}

/** Only what helps to choose a dump. */
function withoutSecrets(source: Buffer): Buffer {
  const config = readWpConfig(decodeBytes(source), WP_CONFIG);
  const statements = ['DB_NAME', 'WP_HOME', '$table_prefix'].map((name) => {
    const value = config.get(name)?.replace(/[\\']/g, '\\$&');
    if (value === undefined) return '';
    return name.startsWith('$') ? `${name} = '${value}';` : `define('${name}', '${value}');`;
  });
  return Buffer.from(`<? ${statements.join('')}`);
}
