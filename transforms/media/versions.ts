import { type FileRule, isPrivateFile } from '../../src/model/private-files.ts';
import type { MediaFacts } from '../../src/model/site-index.ts';
import { keptIn } from '../../src/support/collections.ts';

/** One file of a picture: a size, or the whole. */
export interface Version {
  file: string;
  width: number;
  height: number;
  isPrivate: boolean;
}

/** The index gives the same object for a picture that is used again soon. */
const known = new WeakMap<MediaFacts, Version[]>();

/** Those whose dimensions WordPress recorded, the whole picture last. */
export function versionsOf(media: MediaFacts, rules: FileRule[] | undefined): Version[] {
  return keptIn(known, media, () =>
    [...Object.values(media.sizes), media].flatMap(({ file, width, height }) =>
      file && width && height ? { file, width, height, isPrivate: isPrivateFile(rules, file) } : [],
    ),
  );
}

/** Whether one is the other scaled down, to within a pixel, and not cropped. */
export function haveOneShape(a: Version, b: Version): boolean {
  if (a.width < b.width) return haveOneShape(b, a);
  return Math.abs(Math.round((a.height * b.width) / a.width) - b.height) <= 1;
}

/** The other sizes that a `srcset` may name together with this file, the largest first. */
export function sizesLike(file: string, media: MediaFacts, rules: FileRule[] | undefined): string[] {
  const versions = versionsOf(media, rules);
  const own = versions.find((version) => version.file === file);
  return versions
    .filter(
      (other) =>
        own && other.file !== file && other.file !== media.file && !other.isPrivate && haveOneShape(own, other),
    )
    .sort((a, b) => b.width - a.width)
    .map((other) => other.file);
}
