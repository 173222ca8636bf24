// biome-ignore format: a list of names reads best as one paragraph
export const CATEGORY_NAMES = [
  'rejects', 'privacy', 'security', 'files', 'content', 'links', 'collisions', 'accounts', 'reruns', 'source', 'repairs',
  'differences',
] as const;

/** Why a finding matters to the site's owner, worst first. */
export const CONCERNS = ['leak', 'break-in', 'loss', 'private', 'login', 'appearance'] as const;
export type Concern = (typeof CONCERNS)[number];

/** What a cause means, and what became of the data or what to do about it. */
export interface Explanation {
  /** The report's chapter. */
  category: (typeof CATEGORY_NAMES)[number];
  title: string;
  /** For the developer. */
  advice: string;
  /** Puts it among the owner's decisions in the report. The text names no flag, column or file. */
  owner?: { concern: Concern; text: string };
  /** Whether the audit lists it among the things to decide. */
  needsDecision?: boolean;
  /** Whether the post's source holds what the result leaves out on purpose, so that the report must not quote it. */
  hidesSource?: boolean;
}

export type Explanations = Record<string, Explanation>;
