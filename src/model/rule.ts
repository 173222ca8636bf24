/** A redirect as a plugin or the user stated it. Its addresses are the old site's. */
export interface Rule {
  /** Where it is written down, such as `Redirection rule 12`. */
  origin: string;
  match: 'exact' | 'prefix' | 'regex';
  /** Root-relative or absolute. A prefix comes without a `*`. */
  from: string;
  /** A prefix's target may end in `*`, and a regex's may hold `$1`. */
  to: string;
  status: number;
  /** Why it cannot be carried. */
  obstacle?: string | undefined;
  /** Left by a plugin that is no longer active, so it gives way to every address that did work. Default: by `isActive`. */
  dormant?: boolean;
}
