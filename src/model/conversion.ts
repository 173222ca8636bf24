import type { Cause } from './notices.ts';
import type { PostStatus } from './records.ts';

/** One post's content, before and after. */
export interface Conversion {
  id: number;
  status: PostStatus;
  title: string;
  path: string | null;
  source: string;
  result: string;
  /** What converting it warned about. */
  causes: Cause[];
}
