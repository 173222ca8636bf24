import { boolean, integer, pgEnum, pgTable, text, timestamp } from 'drizzle-orm/pg-core';

const time = () => timestamp({ withTimezone: true });
const times = { createdAt: time().notNull().defaultNow(), updatedAt: time().notNull() };

// Better Auth's four tables.

export const user = pgTable('user', {
  id: text().primaryKey(),
  name: text().notNull(),
  email: text().notNull().unique(),
  emailVerified: boolean().notNull().default(false),
  image: text(),
  ...times,
});

const userId = text()
  .notNull()
  .references(() => user.id, { onDelete: 'cascade' });

export const account = pgTable('account', {
  id: text().primaryKey(),
  userId,
  accountId: text().notNull(),
  providerId: text().notNull(),
  password: text(),
  accessToken: text(),
  refreshToken: text(),
  idToken: text(),
  accessTokenExpiresAt: time(),
  refreshTokenExpiresAt: time(),
  scope: text(),
  ...times,
});

export const session = pgTable('session', {
  id: text().primaryKey(),
  userId,
  token: text().notNull().unique(),
  expiresAt: time().notNull(),
  ipAddress: text(),
  userAgent: text(),
  ...times,
});

export const verification = pgTable('verification', {
  id: text().primaryKey(),
  identifier: text().notNull(),
  value: text().notNull(),
  expiresAt: time().notNull(),
  ...times,
});

// The site's own.

export const postStatus = pgEnum('post_status', ['draft', 'published']);

export const posts = pgTable('posts', {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  type: text().notNull(),
  status: postStatus().notNull().default('draft'),
  path: text().unique(),
  title: text().notNull(),
  html: text().notNull(),
  authorId: text().references(() => user.id, { onDelete: 'set null' }),
  /** The paths of the category, tag and author pages that list it. */
  archives: text().array().notNull(),
  publishedAt: time(),
});

export const redirects = pgTable('redirects', {
  oldUrl: text().primaryKey(),
  newUrl: text(),
  statusCode: integer().notNull(),
  matchType: text().notNull(),
  priority: integer().notNull(),
});
