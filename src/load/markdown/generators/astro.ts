import type { SiteGenerator } from './generator.ts';
import { entriesIn, mentions } from './project-files.ts';

const [COLLECTION, CONFIG, ROUTE] = ['src/wordpress.ts', 'src/content.config.ts', 'src/pages/[...path].astro'];

export const astro: SiteGenerator = {
  contentFolder: 'src/content/wordpress/',
  dataFolder: 'src/data/wordpress/',
  stylesheet: 'public/content.css',

  setup(root, isOurs) {
    const theirs = (folder: string, name: RegExp): string[] =>
      entriesIn(root, folder, name).filter((file) => !isOurs(file));
    const configs = [...theirs('src/', /^content\.config\.m?[jt]s$/), ...theirs('src/content/', /^config\.m?[jt]s$/)];
    const routes = theirs('src/pages/', /^\[\.\.\..*\]\.astro$/);
    const isMissingIn = (files: string[]): boolean => files.length > 0 && !mentions(root, files, /\bwordpress\b/);
    const from = configs[0]?.startsWith('src/content/') ? '..' : '.';
    return {
      files: [COLLECTION, ...(configs.length > 0 ? [] : [CONFIG]), ...(routes.length > 0 ? [] : [ROUTE])],
      steps: [
        ...(isMissingIn(configs)
          ? [`in ${configs[0]}, add import { wordpress } from '${from}/wordpress' and list wordpress in collections`]
          : []),
        ...(isMissingIn(routes)
          ? [
              `in ${routes[0]}, build the entries of getCollection('wordpress') that are no draft, each at its data.path`,
            ]
          : []),
      ],
    };
  },
};
