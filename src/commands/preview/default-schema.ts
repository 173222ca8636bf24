import type { Config } from '../../config/config.ts';
import { markdownSiteAt } from '../../model/markdown.ts';

/** Only the default schema can be read back as a site. */
export function hasDefaultSchema(target: string, { mapping }: Config): boolean {
  return !markdownSiteAt(target) && (!mapping || Boolean(mapping.tables));
}
