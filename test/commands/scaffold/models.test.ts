import { beforeAll, describe, expect, test } from 'vitest';
import { DEFAULT_SCHEMA } from '../../../src/load/database/schema/default/steps.ts';
import { tablesAfter } from '../../../src/load/database/schema/table-spec.ts';
import { fill, hasLaravel, scaffoldedApp } from '../../support/laravel.ts';
import { run } from '../../support/run.ts';
import { attachment, menuItem } from '../../support/site.ts';

const SITE = {
  users: [{ id: 1, meta: { wp_capabilities: { editor: true }, phone: '555' } }],
  terms: [
    { id: 1, slug: 'news' },
    { id: 2, slug: 'local', parent: 1 },
    { id: 3, slug: 'beans', taxonomy: 'post_tag' },
    { id: 4, slug: 'easy', taxonomy: 'level' },
    { id: 5, slug: 'main', taxonomy: 'nav_menu' },
  ],
  posts: [
    attachment(9, '2020/a.jpg', { sizes: { thumbnail: '150x150' } }),
    { id: 1, slug: 'hello', terms: [2, 3, 4], meta: { _thumbnail_id: 9, mood: 'glad' } },
    { id: 2, status: 'draft', terms: [2, 3, 4], parent: 1 },
    { id: 3, status: 'private' },
    { id: 4, row: { post_password: "it's" } },
    menuItem(20, 5, { type: 'custom', url: '/b' }, { title: 'Second', row: { menu_order: 2 } }),
    menuItem(21, 5, { type: 'custom', url: '/a' }, { title: 'First', row: { menu_order: 1 } }),
  ],
  comments: [
    { id: 1, post: 1, row: { user_id: 1, comment_author_email: 'a@mail.example' } },
    { id: 2, post: 1, parent: 1, approved: '0' },
    { id: 3, post: 3, row: { user_id: 1 } },
  ],
};

describe.skipIf(!hasLaravel)('models', () => {
  let app;
  beforeAll(async () => {
    app = await scaffoldedApp();
    await fill(app, await run(SITE));
  });

  test('there is one for every table but those that link posts, with a cast for every flag, time and JSON', async () => {
    const casts = await app.evaluate(String.raw`
      $models = array_map(fn ($file) => new ('App\Models\\'.basename($file, '.php')), glob('app/Models/*.php'));
      return collect($models)->mapWithKeys(fn ($model) => [$model->getTable() => [...array_keys($model->getCasts()), ...$model->getDates()]]);`);
    for (const [table, { columns, key }] of tablesAfter(DEFAULT_SCHEMA)) {
      const cast = columns.filter(({ type }) => ['flag', 'time', 'json'].includes(type)).map(({ name }) => name);
      if (!key?.includes('post_id') && table !== 'product_media')
        expect(casts[table], table).toEqual(expect.arrayContaining(cast));
    }
  });

  test('a post has its relations', async () => {
    const post =
      await app.evaluate(`return Post::with('author', 'featuredMedia.author', 'primaryCategory', 'categories.parent.children',
      'tags.posts', 'terms.posts', 'comments.allChildren', 'allComments.user', 'comments.user', 'comments.post', 'parent', 'children')->find(1);`);
    expect(post).toMatchObject({
      published_at: '2020-03-04T05:06:07.000000Z',
      sticky: false,
      custom_fields: { mood: 'glad' },
      author: { login: 'user1' },
      featured_media: { sizes: { thumbnail: { width: 150 } }, author: { id: 1 } },
      categories: [{ slug: 'local', parent: { slug: 'news', children: [{ id: 2 }] } }],
      tags: [{ slug: 'beans', posts: [{ id: 1 }] }],
      terms: [{ taxonomy: 'level', posts: [{ id: 1 }] }],
      comments: [{ all_children: [{ id: 2 }], user: { id: 1 }, post: { id: 1 } }],
      all_comments: [{ id: 1 }, { user: null }],
    });
    expect(JSON.stringify(post)).not.toMatch(/"password"|author_email|phone/);
  });

  test('a relation gives what visitors saw, and its twin gives all', async () => {
    const counts =
      await app.evaluate(`$both = fn ($model, $name) => [$model->$name->count(), $model->{'all'.ucfirst($name)}->count()];
      return [
        array_map(fn ($term) => $both($term, 'posts'), [Category::find(2), Tag::find(3), Term::find(4)]),
        [$both(User::find(1), 'posts'), $both(User::find(1), 'comments')],
        [$both(Post::find(1), 'children'), $both(Post::find(1), 'comments'), $both(Post::find(3), 'comments')],
        [Comment::find(3)->post, Comment::find(3)->anyPost->id, Post::has('children')->count(), Post::has('allChildren')->count()],
      ];`);
    expect(counts).toEqual([
      [
        [1, 2],
        [1, 2],
        [1, 2],
      ],
      [
        [1, 4],
        [1, 2],
      ],
      [
        [0, 1],
        [1, 2],
        [0, 1],
      ],
      [null, 3, 0, 1],
    ]);
  });

  test('scopes give only what is safe to show, and the other models answer', async () => {
    expect(
      await app.evaluate(`$user = User::find(1);
      $user->wordPressRoles()->create(['role' => 'shop_manager']);
      return [
        'published' => [Post::published()->pluck('id'), Category::find(2)->posts()->published()->count(), $user->posts()->published()->count()],
        'approved' => Comment::approved()->pluck('id'),
        'unlocked' => [Post::find(4)->isUnlockedBy("it's"), Post::find(4)->isUnlockedBy('wrong'), Post::find(3)->isUnlockedBy('')],
        'user' => [$user->custom_fields['phone'], $user->uploads->count(), $user->comments->count()],
        'roles' => array_map([$user, 'hasWordPressRole'], ['editor', 'shop_manager', 'administrator']),
        'menu' => Menu::first()->items->pluck('title'),
        'settings' => [Setting::valueOf('name'), Setting::valueOf('none')],
        'key' => Redirect::forceCreate(['old_url' => '/Spring/?b=2&a=1', 'new_url' => '/'])->match_key,
      ];`),
    ).toEqual({
      published: [[1], 1, 1],
      approved: [1],
      unlocked: [true, false, false],
      user: ['555', 1, 1],
      roles: [true, true, false],
      menu: ['First', 'Second'],
      settings: ['Old', null],
      key: '/spring?a=1&b=2',
    });
  });
});
