import { withoutOrigin, withoutTrailingSlash } from '../../../model/address.ts';

/** Finds the site's address. Plugins can turn the one in the header into a page's, so the items' links have a say. */
export class InferredHome {
  private inside = 0;
  private outside = 0;
  /** The folder that the header and all links share. */
  private shared: string | undefined;

  readLink(link: string, stated: string): void {
    const path = withoutOrigin(link);
    if (!path.startsWith('/')) return;
    const folder = folderOf(stated);
    if (`${path}/`.startsWith(`${folder}/`)) this.inside++;
    else this.outside++;
    this.shared ??= folder;
    while (!`${path}/`.startsWith(`${this.shared}/`)) this.shared = this.shared.replace(/\/?[^/]*$/, '');
  }

  /** Without a trailing slash. */
  url(stated: string): string {
    const url = withoutTrailingSlash(stated);
    return this.outside > this.inside ? url.slice(0, url.length - folderOf(url).length) + this.shared : url;
  }
}

export function folderOf(url: string): string {
  return withoutTrailingSlash(withoutOrigin(url));
}
