import { percentDecode } from '../src/support/percent-decode.ts';

const LONGEST_SLUG = 100;

/** A slug from the source, decoded, and made safe to stand as one part of a path. */
export function storedSlug(slug: string): string {
  const decoded = percentDecode(slug).trim().replace(/[/\\]/g, '-');
  return /^\.*$/.test(decoded) ? '' : decoded;
}

/** A slug for a record that has none. Latin letters lose their accents, and other scripts stay as they are. */
export function slugify(text: string): string {
  const bare = text
    .toLowerCase()
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+|['’]/gu, '')
    .normalize('NFC');
  const words = bare.match(/[\p{L}\p{M}\p{N}_]+/gu) ?? [];
  return [...words.join('-')].slice(0, LONGEST_SLUG).join('').replace(/-$/, '');
}
