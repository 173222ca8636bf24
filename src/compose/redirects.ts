export { checkUrls } from '../../redirects/check/check-urls.ts';
export { siteProbe, tableProbe } from '../../redirects/check/probes.ts';
export { exportRedirects } from '../../redirects/export/export-redirects.ts';
export { Resolver } from '../../redirects/resolver.ts';
export { StoredTable } from '../../redirects/stored-table.ts';
