import type { Generator } from '../../../model/markdown.ts';
import { astro } from './astro.ts';
import type { SiteGenerator } from './generator.ts';
import { hugo } from './hugo.ts';

export const SITE_GENERATORS: Record<Generator, SiteGenerator> = {
  markdown: { contentFolder: '', dataFolder: 'data/', stylesheet: 'content.css' },
  astro,
  hugo,
};
