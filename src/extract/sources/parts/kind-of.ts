import { tar } from '../../archives/tar.ts';
import type { Part } from './part.ts';
import { utf8Chunks } from './utf8-chunks.ts';

export type Kind = 'dump' | 'export' | 'empty' | 'markup' | 'other';

/** A site has thousands of these, and opening each would take minutes. */
const NEVER_A_SOURCE = /\.(?:php|html?|js|css|map|jpe?g|png|gif|webp|avif|svg|ico|pdf|mp[34]|woff2?|ttf|[mp]o)$/i;
const SQL_STATEMENT = /(?:^|;|\*\/)\s*(?:(?:CREATE|DROP) (?:OR REPLACE )?TABLE|(?:INSERT|REPLACE)\b[ A-Z_]* INTO)\s/im;
/** What the dumping tool or PHP printed before the file's own content. */
const WARNINGS = /^(?:(?:mysqldump|mariadb-dump|PHP |Notice|Warning|Deprecated|<br|<b>|\r?(?=\n)).*\r?\n)+/i;

export function mayBeSource(name: string): boolean {
  return !NEVER_A_SOURCE.test(name);
}

/** A file that the user named needs only to start like SQL, since its first table may come late. */
export async function kindOf(part: Part, isNamed: boolean): Promise<Kind> {
  for await (const chunk of utf8Chunks(part)) {
    if (tar.recognises(chunk)) return 'other';
    const head = chunk.toString('latin1').replace(WARNINGS, '');
    const startsAsSql = /^\s*(?:--|#|\/\*|(?:SET|USE|CREATE|DROP|INSERT|REPLACE|START|BEGIN|LOCK)\b)/i.test(head);
    if (!startsAsSql && /<rss[\s>]/.test(chunk.toString('latin1')))
      return isNamed || head.includes('wordpress.org/export') || head.includes('<wp:') ? 'export' : 'other';
    if (/^\s*</.test(head)) return 'markup';
    if (!head.trim()) return chunk.toString().trim() ? 'other' : 'empty';
    return (isNamed ? startsAsSql || SQL_STATEMENT.test(head) : startsAsSql && SQL_STATEMENT.test(head))
      ? 'dump'
      : 'other';
  }
  return 'empty';
}
