import {
  hostOf,
  splitAddress,
  withoutOrigin,
  withoutTrailingSlash,
  wordpressComBlog,
} from '../../src/model/address.ts';
import type { Place } from '../../src/model/context.ts';
import type { Site } from '../../src/model/site.ts';
import { percentDecode } from '../../src/support/percent-decode.ts';

const WORDPRESS_COM_CDN = /^(?:https?:)?\/\/i[0-3]\.wp\.com\/(?=[^/]+\.[^/]+\/)/i;

/** Tells the old site's URLs from all others, in whichever way they are written. */
export class OldSite {
  private readonly hosts: Set<string>;
  private readonly uploadFolders: { host: string; path: string }[];

  constructor(
    private readonly site: Pick<Site, 'home' | 'homePath' | 'uploadUrls' | 'languages'>,
    aliases: string[],
  ) {
    const named = aliases.map((alias) => (alias.includes('//') ? withoutTrailingSlash(alias) : `//${alias}`));
    const isFolder = (url: string): boolean => withoutOrigin(url) !== '/';
    const hosts = [site.home, ...named.filter((url) => !isFolder(url))].map(hostOf);
    const hosted = [...hosts, ...site.uploadUrls.map(hostOf)].flatMap((host) => wordpressComBlog(host) ?? []);
    const ofLanguages = [...(site.languages?.byCode.values() ?? [])].flatMap(({ host }) => host ?? []);
    this.hosts = new Set([...hosts, ...ofLanguages, ...hosted.map((blog) => `${blog}.wordpress.com`)]);

    const folders = [
      ...site.uploadUrls,
      ...named.filter(isFolder),
      ...hosted.flatMap((blog) => [`//${blog}.files.wordpress.com`, `//${blog}.wordpress.com/wp-content/uploads`]),
    ];
    this.uploadFolders = folders.map((url) => ({
      host: hostOf(url) || hostOf(site.home),
      path: `${withoutTrailingSlash(percentDecode(withoutOrigin(url)))}/`,
    }));
  }

  /** Undefined for a URL of another site, and for one that is neither absolute nor root-relative. */
  locate(written: string): Place | undefined {
    const url = written.replace(WORDPRESS_COM_CDN, '//');
    const host = hostOf(url);
    if (!host && !url.startsWith('/')) return undefined;
    const isOwnHost = !host || this.hosts.has(host);
    const address = withoutOrigin(url);
    const path = percentDecode(splitAddress(address).path).replace(/\/{2,}/g, '/');

    for (const folder of this.uploadFolders) {
      // A host that serves nothing but uploads does not make files of the site's pages.
      const sameHost = folder.host === host || (isOwnHost && this.hosts.has(folder.host) && folder.path !== '/');
      const file = sameHost && path.startsWith(folder.path) ? path.slice(folder.path.length) : '';
      // The main site of a network has the other sites' folders inside its own.
      if (file && !file.endsWith('/') && !/^sites\/\d+\//.test(file)) return { address, file, host };
    }
    const home = percentDecode(this.site.homePath).toLowerCase();
    return isOwnHost && `${path}/`.toLowerCase().startsWith(`${home}/`) ? { address, host } : undefined;
  }
}
