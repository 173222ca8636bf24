import type { MediaFacts } from '../../src/model/site-index.ts';

/** One file of a picture: a size, or the whole. */
export interface Version {
  file: string;
  width: number;
  height: number;
}

/** Those whose dimensions WordPress recorded, the whole picture last. */
export function versionsOf(media: MediaFacts): Version[] {
  return [...Object.values(media.sizes), media].filter((one): one is typeof one & Version =>
    Boolean(one.file && one.width && one.height),
  );
}

/** Whether one is the other scaled down, to within a pixel, and not cropped. */
export function haveOneShape(a: Version, b: Version): boolean {
  const [small, large] = a.width < b.width ? [a, b] : [b, a];
  return Math.abs(Math.round((large.height * small.width) / large.width) - small.height) <= 1;
}

/** The other sizes that a `srcset` may name together with this file, the largest first. */
export function sizesLike(file: string, media: MediaFacts): string[] {
  const versions = versionsOf(media);
  const own = versions.find((version) => version.file === file);
  return versions
    .filter((other) => own && other.file !== file && other.file !== media.file && haveOneShape(own, other))
    .sort((a, b) => b.width - a.width)
    .map((other) => other.file);
}
