import { drizzle } from 'drizzle-orm/node-postgres';
import * as schema from './schema.ts';

export const db = drizzle({ connection: { connectionString: process.env.DATABASE_URL }, schema, casing: 'snake_case' });
