import type { Config } from './config.ts';

export interface OldSiteFlags {
  oldSite?: string;
}

/** How the running old site is asked what it shows. */
export interface OldSiteOptions {
  url: string | undefined;
}

export function oldSiteOptions(flags: OldSiteFlags, _config: Config): OldSiteOptions {
  return { url: flags.oldSite };
}
