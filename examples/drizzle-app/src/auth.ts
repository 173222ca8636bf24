import { betterAuth } from 'better-auth';
import { drizzleAdapter } from 'better-auth/adapters/drizzle';
import { createAuthMiddleware } from 'better-auth/api';
import { verifyPassword as verifyScrypt } from 'better-auth/crypto';
import { hashPassword, needsRehash, verifyPassword } from 'wp-etl/passwords';
import { db } from './db.ts';

/** Better Auth writes `salt:key`, and none of WordPress's hashes has a colon. */
const isScrypt = (hash: string): boolean => hash.includes(':');

export const auth = betterAuth({
  database: drizzleAdapter(db, { provider: 'pg' }),
  telemetry: { enabled: false },
  emailAndPassword: {
    enabled: true,
    password: {
      verify: ({ password, hash }) =>
        isScrypt(hash) ? verifyScrypt({ password, hash }) : verifyPassword(password, hash),
    },
  },
  hooks: {
    // A login is the only time at which the password is at hand, to replace a weak hash.
    after: createAuthMiddleware(async ({ path, body, context }) => {
      const userId = context.newSession?.user.id;
      if (path !== '/sign-in/email' || !userId) return;
      const hash = (await context.internalAdapter.findCredentialAccount(userId))?.password;
      if (hash && !isScrypt(hash) && needsRehash(hash))
        await context.internalAdapter.updatePassword(userId, await hashPassword(body.password));
    }),
  },
});
