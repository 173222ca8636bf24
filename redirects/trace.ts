import { splitAddress } from '../src/model/address.ts';
import type { Resolver } from './resolver.ts';

export interface Trace {
  /** `page` also stands for a file and for another site. */
  end: 'page' | 'gone' | 'nothing' | 'loop';
  /** The last address reached. */
  address: string;
  /** The status of each redirect on the way. */
  statuses: number[];
}

const MOST_HOPS = 20;

/** Follows an address until it stops moving. */
export function trace(start: string, resolver: Resolver, uploadsUrl: string): Trace {
  const statuses: number[] = [];
  let address = start;
  while (statuses.length < MOST_HOPS) {
    if (!address.startsWith('/') || address.startsWith(`${uploadsUrl}/`)) return { end: 'page', address, statuses };
    const { status, location } = resolver.resolve(address);
    if (status === 200 || status === 404) return { end: status === 200 ? 'page' : 'nothing', address, statuses };
    statuses.push(status);
    if (location === null) return { end: 'gone', address, statuses };
    // A browser carries a fragment along, unless the redirect brings its own.
    address = location.includes('#') ? location : location + splitAddress(address).fragment;
  }
  return { end: 'loop', address, statuses };
}
