import type { Mapped } from '../../model/mapping.ts';
import type { User } from '../../model/records.ts';
import { defaultMapping } from './default-mapping.ts';

/** Maps records to the tables that the migrations of `etl scaffold laravel` make. */
export const laravelMapping = { ...defaultMapping, tables: 'laravel' as const, user };

/** The application has its `users` table already, which may hold accounts, and wants an email and a password of each. */
function user(user: User): Mapped {
  const mapped = defaultMapping.user(user);
  return {
    ...mapped,
    match: 'email',
    renumber: true,
    unique: ['path'],
    row: {
      ...mapped.row,
      // Fortify lower-cases what is typed at the login, and SQLite and PostgreSQL then compare it exactly.
      email: user.email?.toLowerCase() ?? `user-${user.id}@wordpress.invalid`,
      // It is a `timestamp`, which on MySQL starts after the 1970 that importers write for no date.
      created_at: user.createdAt && user.createdAt > '1970-01-02' ? user.createdAt : null,
      password: user.passwordHash ?? '*',
    },
  };
}
