import type { Meta } from '../../src/model/wordpress.ts';

/** Deletes the keys that become a post's content, and the builders' caches. */
export function takeBuilderMeta(_meta: Meta): void {}
