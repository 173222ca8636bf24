import { WITHDRAWN } from '../../model/target.ts';

interface WithAddresses {
  checksum: string;
  /** JSON: every address that the record has had. The last is its path, or empty if visitors could not open it. */
  addresses: string | null;
}

export function addressesOf(entry: WithAddresses | undefined): string[] {
  return storedAddresses(entry).filter(Boolean);
}

/** Where visitors find the record, as it was last written. */
export function pathOf(entry: WithAddresses): string | null {
  return (entry.checksum !== WITHDRAWN && storedAddresses(entry).at(-1)) || null;
}

function storedAddresses(entry: WithAddresses | undefined): string[] {
  return entry?.addresses ? JSON.parse(entry.addresses) : [];
}

/** A path stays last even if the record has had it before. */
export function withAddresses(former: string[], current: string[]): string[] {
  const last = current.at(-1) ?? '';
  const others = new Set([...former, ...current].filter((address) => address !== last));
  return last || others.size > 0 ? [...others, last] : [];
}
