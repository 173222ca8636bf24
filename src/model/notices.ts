/** Any name, since a plugin has causes of its own. A test holds those of the source against their explanations. */
export type Cause = string;

export interface Notice {
  cause: Cause;
  /** Splits a cause into groups, such as by the name of a block. */
  name?: string;
  /** The record concerned, such as `post 12`. */
  subject?: string;
  detail?: string;
  /** Default: 1. */
  count?: number;
}

export type Warn = (notice: Notice) => void;

const MOST_REMEMBERED = 100_000;

/** The survey and a pipeline read the same value, and it should be reported once. Past the limit it may be twice. */
export function onlyOnce(warn: Warn): Warn {
  const seen = new Set<string>();
  return (notice) => {
    const key = JSON.stringify(notice);
    if (!seen.has(key)) warn(notice);
    if (seen.size < MOST_REMEMBERED) seen.add(key);
  };
}
