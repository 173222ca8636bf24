import type { Cause } from './notices.ts';
import type { PostStatus } from './records.ts';
import type { Meta } from './wordpress.ts';

/** One post's content, before and after. */
export interface Conversion {
  id: number;
  status: PostStatus;
  title: string;
  path: string | null;
  source: string;
  result: string;
  /** Set where a plugin made the body from this, so that `source` is at most a copy. */
  bodyMeta?: Meta | undefined;
  /** What converting it warned about. */
  causes: Cause[];
}
