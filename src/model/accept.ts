/** An entry of the config's `accept`. Each key that is given must match the finding, and a `*` stands for any text. */
export interface AcceptEntry {
  cause: string;
  subject?: string | undefined;
  name?: string | undefined;
  detail?: string | undefined;
  reason: string;
}

export interface Accepted extends AcceptEntry {
  /** What its cause is called. */
  title: string;
  /** The findings that it matched. */
  count: number;
}

/** What became of the entries in a run or a verification. */
export interface AcceptResult {
  accepted: Accepted[];
  /** Those that matched nothing, although all that they could match was looked at. */
  unused_accepts: AcceptEntry[];
}
