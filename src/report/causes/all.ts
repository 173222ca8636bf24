import { ACCOUNTS } from './accounts.ts';
import { BACKUPS } from './backups.ts';
import { COLLISIONS } from './collisions.ts';
import { CONTENT } from './content.ts';
import { FILES } from './files.ts';
import { LINKS } from './links.ts';
import { MARKDOWN } from './markdown.ts';
import { OLD_SITE } from './old-site.ts';
import { PRIVACY } from './privacy.ts';
import { REPAIRS } from './repairs.ts';
import { RERUNS } from './reruns.ts';
import { REST_API } from './rest-api.ts';
import { SECURITY } from './security.ts';
import { SOURCE } from './source.ts';
import { STYLES } from './styles.ts';

/** All that the core can warn about, in the order in which each chapter of the report lists it. */
export const CAUSES = {
  ...REPAIRS,
  ...LINKS,
  ...COLLISIONS,
  ...ACCOUNTS,
  ...SOURCE,
  ...CONTENT,
  ...STYLES,
  ...FILES,
  ...RERUNS,
  ...PRIVACY,
  ...SECURITY,
  ...BACKUPS,
  ...OLD_SITE,
  ...REST_API,
  ...MARKDOWN,
};
