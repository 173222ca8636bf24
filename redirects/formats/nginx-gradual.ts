import { splitAddress, withoutTrailingSlash } from '../../src/model/address.ts';
import type { Redirect } from '../../src/model/records.ts';
import { escapeRegex } from '../../src/support/patterns.ts';
import { percentDecode } from '../../src/support/percent-decode.ts';
import type { GradualMove } from '../export/format.ts';
import type { Plan } from '../export/plan.ts';
import { ID_PARAMETER } from '../resolver.ts';

// For a move made one section at a time: nginx stands before both sites, and WordPress answers for all that has not moved.

/** Keeps the redirects that lead into a section that has moved. */
export function gradualPlan(plan: Plan, { sections }: GradualMove): Plan {
  const moved = new RegExp(sectionsRegex(sections), 'i');
  const hasMoved = ({ newUrl, matchType }: Redirect): boolean =>
    matchType === 'endpoint' || moved.test(percentDecode(splitAddress(newUrl ?? '').path));
  return {
    ...plan,
    patterns: plan.patterns.filter(hasMoved),
    shadowed: plan.shadowed.filter(({ page }) => moved.test(percentDecode(page))),
    *exact() {
      for (const redirect of plan.exact()) if (hasMoved(redirect)) yield redirect;
    },
  };
}

export function gradualHttp({ sections, app, wordpress }: GradualMove, uploadsUrl: string): string[] {
  // Moved posts show their pictures from the new folder, whether or not the old one is redirected yet.
  const served = uploadsUrl.startsWith('/') ? [...sections, uploadsUrl] : sections;
  const upstream = (name: string, { hostname, port, protocol }: URL): string =>
    `upstream etl_${name} { server ${hostname}:${port || (protocol === 'https:' ? 443 : 80)}; }`;
  const toWordPress = `${wordpress.protocol}//etl_wordpress`;
  return [
    '',
    upstream('app', app),
    upstream('wordpress', wordpress),
    `map $uri $etl_section { "~*${sectionsRegex(served).replace(/["\\]/g, '\\$&')}" ${app.protocol}//etl_app; default ${toWordPress}; }`,
    `map $request_uri $etl_upstream { "~*^/\\\\?(?:.*&)?${ID_PARAMETER}" ${toWordPress}; default $etl_section; }`,
  ];
}

export function gradualServer(): string[] {
  return [
    'location / {',
    '  proxy_pass $etl_upstream;',
    '  proxy_set_header Host $http_host;',
    '  proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;',
    '  proxy_set_header X-Forwarded-Proto $scheme;',
    '  proxy_ssl_server_name on;',
    '  proxy_ssl_name $host;',
    '}',
  ];
}

function sectionsRegex(sections: string[]): string {
  const folders = sections.map((section) => escapeRegex(percentDecode(withoutTrailingSlash(section))));
  return `^(?:${folders.map((folder) => (folder ? `${folder}(?:/|$)` : '/$')).join('|')})`;
}
