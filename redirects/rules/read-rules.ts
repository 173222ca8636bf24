import { rankMathRules } from '../../plugins/rank-math/rules.ts';
import { redirectionRules } from '../../plugins/redirection.ts';
import { safeRedirectManagerRules } from '../../plugins/safe-redirect-manager.ts';
import type { Rule } from '../../plugins/shared/home-paths.ts';
import { yoastRules } from '../../plugins/yoast/rules.ts';
import type { Reader } from '../../src/extract/reader/reader.ts';
import type { Site } from '../../src/model/site.ts';
import type { CollectContext } from '../collect-context.ts';
import { csvRules } from './csv-rules.ts';

/** By the plugin's folder. */
const PLUGINS: Record<string, (reader: Reader, site: Site) => Promise<Rule[]>> = {
  redirection: redirectionRules,
  'wordpress-seo-premium': yoastRules,
  'seo-by-rank-math': rankMathRules,
  'safe-redirect-manager': safeRedirectManagerRules,
};

export interface RankedRule extends Rule {
  /** A plugin that is no longer active left it behind, so it gives way to every address that did work. */
  dormant: boolean;
}

/** The user's rules, then those of active plugins, then leftovers. Of two for one address, the earlier counts. */
export async function readRules({ reader, site, options }: CollectContext): Promise<RankedRule[]> {
  let rules = options.files.flatMap(csvRules).map((rule) => ({ ...rule, dormant: false }));
  for (const [plugin, read] of Object.entries(PLUGINS)) {
    const dormant = site.activePlugins?.includes(plugin) === false;
    rules = rules.concat((await read(reader, site)).map((rule) => ({ ...rule, dormant })));
  }
  return rules.sort((a, b) => Number(a.dormant) - Number(b.dormant));
}
