<?php

namespace App\Models\Concerns;

use App\Models\Comment;
use App\Models\Media;
use App\Models\Post;
use App\Models\UserRole;
use Illuminate\Database\Eloquent\Relations\HasMany;

/** For the User model: what a user brought along from WordPress. */
trait HasWordPressProfile
{
    public static function bootHasWordPressProfile(): void
    {
        // Plugins keep addresses and phone numbers there. Hidden this late so that the model's own list is complete.
        static::retrieved(fn (self $user) => $user->makeHidden(['acf_fields', 'custom_fields', 'restricted_fields']));
    }

    public function initializeHasWordPressProfile(): void
    {
        $this->mergeCasts(['acf_fields' => 'array', 'custom_fields' => 'array', 'restricted_fields' => 'array']);
    }

    public function posts(): HasMany
    {
        return $this->allPosts()->published();
    }

    /** Drafts and private posts too. */
    public function allPosts(): HasMany
    {
        return $this->hasMany(Post::class, 'author_id');
    }

    public function comments(): HasMany
    {
        return $this->allComments()->approved();
    }

    /** Pending ones too, and those of posts that are not published. */
    public function allComments(): HasMany
    {
        return $this->hasMany(Comment::class, 'user_id');
    }

    public function uploads(): HasMany
    {
        return $this->hasMany(Media::class, 'author_id');
    }

    public function wordPressRoles(): HasMany
    {
        return $this->hasMany(UserRole::class, 'user_id');
    }

    public function hasWordPressRole(string $role): bool
    {
        return $this->wordPressRoles()->where('role', $role)->exists();
    }
}
