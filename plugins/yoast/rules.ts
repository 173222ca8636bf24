import type { Reader } from '../../src/extract/reader/reader.ts';
import type { Site } from '../../src/model/site.ts';
import { asList, asObject, asText } from '../../src/support/json.ts';
import { type Rule, regexUnderHome, underHome } from '../shared/home-paths.ts';

const OPTION = 'wpseo-premium-redirects-base';

export async function yoastRules(reader: Reader, { homePath }: Site): Promise<Rule[]> {
  const rules = asList((await reader.options([OPTION]))[OPTION]).map(asObject);
  return rules.map(({ origin, url, type, format }, position) => ({
    origin: `Yoast SEO Premium rule ${position + 1}`,
    match: format === 'regex' ? 'regex' : 'exact',
    from: (format === 'regex' ? regexUnderHome : underHome)(asText(origin), homePath),
    to: underHome(asText(url), homePath),
    status: Number(type),
  }));
}
