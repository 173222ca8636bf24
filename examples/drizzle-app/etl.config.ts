import { defineConfig, NOW, ref, skip } from 'wp-etl';
import type { Tables } from './etl.types.ts';

export default defineConfig<Tables>()({
  source: '../sample-site/dump.sql',
  uploads: '../sample-site/uploads',
  target: 'env:DATABASE_URL',
  files: { folder: 'public/uploads' },
  paths: { uploads: '/uploads' },
  content: { stylesheet: 'public/content.css' },
  mapping: {
    user: (user) => {
      if (!user.email) return skip('no email to log in with');
      const times = { created_at: user.createdAt ?? NOW, updated_at: NOW };
      return {
        table: 'user',
        match: 'email',
        // Better Auth looks an email up in lower case.
        row: { name: user.name, email: user.email.toLowerCase(), ...times },
        children: [
          {
            table: 'account',
            foreignKey: 'user_id',
            // A rerun then leaves the user's other logins, such as GitHub's, alone.
            scope: { provider_id: 'credential' },
            rows: [{ account_id: ref('user', user.id), password: user.passwordHash, ...times }],
          },
        ],
      };
    },
    post: (post) => ({
      table: 'posts',
      row: {
        type: post.type,
        // Private, protected and scheduled posts stay closed too.
        status: post.status === 'published' ? 'published' : 'draft',
        path: post.path,
        title: post.title,
        html: post.content,
        author_id: ref('user', post.authorId),
        archives: [post.author, ...post.terms].flatMap((archive) => archive?.path ?? []),
        published_at: post.publishedAt,
      },
      unique: ['path'],
      withdraw: { status: 'draft' },
    }),
    redirect: ({ oldUrl, newUrl, statusCode, matchType, priority }) => ({
      table: 'redirects',
      row: { old_url: oldUrl, new_url: newUrl, status_code: statusCode, match_type: matchType, priority },
    }),
  },
});
