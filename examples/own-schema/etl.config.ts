import { defineConfig, type Mapped, type Post, ref, skip } from 'wp-etl';

export default defineConfig({
  source: ['../sample-site/dump.sql', 'recipes.sql'],
  uploads: '../sample-site/uploads',
  mapping: {
    user: (user) => ({
      table: 'members',
      match: 'email',
      row: { email: user.email, display_name: user.name, password_hash: user.passwordHash },
    }),
    term: (term) => ({ table: 'topics', match: 'slug', row: { slug: term.slug, label: term.name } }),
    post: (post) => {
      if (post.status !== 'published') return skip('not published');
      return post.type === 'recipe' ? recipe(post) : article(post);
    },
  },
});

function article(post: Post): Mapped {
  const topics = post.terms.map((term) => ({ topic_id: ref('term', term.id) }));
  return {
    table: 'articles',
    row: {
      author_id: ref('user', post.authorId),
      path: post.path,
      headline: post.title,
      body: post.markdown,
      cover_url: post.featuredMediaUrl,
      published_at: post.publishedAt,
    },
    children: [{ table: 'article_topics', foreignKey: 'article_id', rows: topics }],
  };
}

function recipe(post: Post): Mapped {
  const { servings, ingredients = [] } = post.customFields;
  const lines = [ingredients].flat().map((line, position) => ({ position, line }));
  return {
    table: 'recipes',
    row: { path: post.path, name: post.title, method: post.markdown, servings },
    children: [{ table: 'ingredients', foreignKey: 'recipe_id', rows: lines }],
  };
}
