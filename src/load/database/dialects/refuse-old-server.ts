import { EtlError } from '../../../support/errors.ts';

/** The tables need MySQL's and MariaDB's invisible columns, and the catalog is read from views that older servers lack. */
const OLDEST = { MySQL: '8.0.23', MariaDB: '10.3.10', PostgreSQL: '12' };

export function refuseOldServer(product: keyof typeof OLDEST, reported: string): void {
  // MariaDB and its proxies may put 5.5.5- in front, for the sake of old clients.
  const version = /^(?:5\.5\.5-(?=\d))?(\d+(?:\.\d+)*)/.exec(reported)?.[1];
  if (version && version.localeCompare(OLDEST[product], 'en', { numeric: true }) < 0) {
    throw new EtlError(
      `The target runs ${product} ${version}, and wp-etl needs ${OLDEST[product]} or newer: upgrade the server, or choose another --target.`,
    );
  }
}
