<?php

namespace App\WordPress\Redirects;

use Illuminate\Database\Query\Builder;
use Illuminate\Support\Facades\DB;

/** The redirects and the pages in the database. It uses no model, so that a change to one changes no answer. */
class RedirectTable
{
    private const LIVE = ['published', 'protected'];

    /** Whether the new site has a page at exactly this path. */
    public function hasPage(string $path): bool
    {
        $pagesIn = fn (string $table) => DB::table($table)->select('id')->where('path', $path);
        $hasWritten = fn (Builder $posts) => $this->live($posts->from('posts'))
            ->whereColumn('posts.author_id', 'users.id')
            ->whereNotNull('posts.path');

        return $this->live($pagesIn('posts'))
            ->unionAll($pagesIn('categories'))
            ->unionAll($pagesIn('tags'))
            ->unionAll($pagesIn('terms'))
            ->unionAll($pagesIn('users')->whereExists($hasWritten))
            ->get()
            ->isNotEmpty();
    }

    /** @return array<string, object> The exact redirects that have one of these keys, by key. */
    public function exact(string ...$keys): array
    {
        return $this->redirects()->whereIn('match_key', $keys)->get()->keyBy('match_key')->all();
    }

    /** @return list<Pattern> The other redirects, in the order in which they are tried. */
    public function patterns(): array
    {
        return $this->redirects()->whereIn('match_type', ['prefix', 'regex', 'endpoint'])->get()
            // Sorted here, since each database has its own order for text.
            ->sort(fn (object $a, object $b) => $a->priority <=> $b->priority ?: strcmp($a->match_key, $b->match_key))
            ->mapInto(Pattern::class)
            ->values()
            ->all();
    }

    public function countHit(int $redirectId): void
    {
        DB::table('redirects')->where('id', $redirectId)->increment('hits', 1, ['last_hit_at' => gmdate('Y-m-d H:i:s')]);
    }

    /** A post may be unpublished after its redirects were written, and then they must not give its path away. */
    private function redirects(): Builder
    {
        return DB::table('redirects')->whereNotExists(
            fn (Builder $posts) => $posts->from('posts')
                ->whereColumn('posts.path', 'redirects.new_url')
                ->where(fn (Builder $post) => $post->whereNotIn('status', self::LIVE)->orWhereNotNull('deleted_at'))
        );
    }

    private function live(Builder $posts): Builder
    {
        return $posts->whereIn('posts.status', self::LIVE)->whereNull('posts.deleted_at');
    }
}
