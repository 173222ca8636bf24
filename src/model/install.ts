/** Where one site's tables are. */
export interface Install {
  /** Such as `wp_2_`. */
  prefix: string;
  /** The prefix of the tables that a multisite shares, such as `wp_`. */
  networkPrefix: string;
  networkSite: number | null;
}

export const REQUIRED_TABLES = ['posts', 'postmeta', 'options', 'terms', 'term_taxonomy', 'term_relationships'];

/** Those of the tables that belong to a WordPress site, not counting its plugins'. */
export function wordPressTables(tables: string[]): string[] {
  const core = [...REQUIRED_TABLES, 'termmeta', 'comments', 'commentmeta', 'links', 'users', 'usermeta'];
  return findInstalls(tables).flatMap(({ prefix }) =>
    core.map((table) => prefix + table).filter((table) => tables.includes(table)),
  );
}

export function findInstalls(tables: string[]): Install[] {
  const has = new Set(tables);
  return prefixesOfPosts(tables)
    .filter((prefix) => REQUIRED_TABLES.every((table) => has.has(prefix + table)))
    .map((prefix): Install => {
      const [, networkPrefix = '', number] = /^(.*\D)(\d+)_$/.exec(prefix) ?? [];
      if (number && has.has(`${networkPrefix}users`) && !has.has(`${prefix}users`)) {
        return { prefix, networkPrefix, networkSite: Number(number) };
      }
      return { prefix, networkPrefix: prefix, networkSite: has.has(`${prefix}sitemeta`) ? 1 : null };
    })
    .sort((a, b) => a.networkPrefix.localeCompare(b.networkPrefix) || (a.networkSite ?? 0) - (b.networkSite ?? 0));
}

export function prefixesOfPosts(tables: string[]): string[] {
  return tables.filter((table) => table.endsWith('posts')).map((table) => table.slice(0, -'posts'.length));
}
