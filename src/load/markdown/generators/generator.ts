import type { MarkdownPage } from '../../../model/markdown.ts';
import type { Post } from '../../../model/records.ts';

export interface Setup {
  /** Paths in the generator's kit. Each is written only where the project has no such file. */
  files: string[];
  /** What the user has to add to a file that is theirs. */
  steps: string[];
}

/** What one program expects of a folder of Markdown. Paths are within the project. */
export interface SiteGenerator {
  contentFolder: string;
  dataFolder: string;
  stylesheet: string;
  /** Changes what is the same for all, before the user's function sees it. */
  adapt?(page: MarkdownPage, post: Post): MarkdownPage;
  /** Keeps the generator from taking a body's text for its own syntax. */
  escape?(body: string): string;
  /** `isOurs` tells the files that an earlier run wrote. */
  setup?(root: string, isOurs: (file: string) => boolean): Setup;
}
