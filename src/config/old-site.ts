import { EtlError } from '../support/errors.ts';
import type { Config } from './config.ts';

export interface OldSiteFlags {
  /** False to ask nothing, whatever the config says. */
  oldSite?: string | false;
  sample?: number;
}

/** How the running old site is asked what it shows. */
export interface OldSiteOptions {
  url: string | undefined;
  /** The ids and the types of the posts whose pages are taken even if they can be converted. */
  posts: number[];
  types: string[];
  /** The ids of those whose pages are never taken. */
  except: number[];
  /** The ids of those that are published whatever it shows. */
  public: number[];
  /** How many posts `verify` compares. Undefined for all. */
  sample: number | undefined;
}

export function oldSiteOptions(flags: OldSiteFlags, { oldSite = {} }: Config): OldSiteOptions {
  const { posts = [], types = [], except = [] } = oldSite;
  const url = flags.oldSite === false ? undefined : (flags.oldSite ?? oldSite.url);
  if (flags.sample !== undefined && url === undefined)
    throw new EtlError('--sample counts the posts to compare with the old site: give its address with --old-site.');
  // The address is left out of the message, since it may hold a password.
  if (url !== undefined && !(/^https?:\/\//i.test(url) && URL.canParse(url)))
    throw new EtlError("The old site's address is not valid: give --old-site one like https://example.com.");
  return { url, posts, types, except, public: oldSite.public ?? [], sample: flags.sample };
}
