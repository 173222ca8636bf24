import { withoutTrailingSlash } from '../../model/address.ts';
import type { Site } from '../../model/site.ts';
import type { StatedAddresses } from './wordpress-folder.ts';

/** Puts first the address at which wp-config.php has the uploads. */
export function withStatedUploads(site: Site, stated: StatedAddresses, networkSite: number | null): Site {
  const usual = site.uploadUrls.find((url) => url.includes('/wp-content/uploads'));
  // A network ignores WP_SITEURL.
  const ownCore = networkSite ? undefined : stated.core;
  const core = ownCore ?? usual?.replace(/\/wp-content\/uploads.*/, '') ?? site.home;
  const content = stated.content ?? (ownCore && `${ownCore}/wp-content`);
  const url = stated.uploads ? `${core}/${stated.uploads}` : content && `${content}/uploads`;
  if (!url) return site;
  const own = withoutTrailingSlash(url) + (networkSite && networkSite > 1 ? `/sites/${networkSite}` : '');
  // The options upload_path and upload_url_path beat all but UPLOADS.
  const fromOptions = stated.uploads || !usual ? [] : site.uploadUrls.slice(0, site.uploadUrls.indexOf(usual));
  return { ...site, uploadUrls: [...new Set([...fromOptions, own, ...site.uploadUrls])] };
}
