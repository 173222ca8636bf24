<?php

namespace App\Models;

use App\Models\Concerns\HasParent;
use Illuminate\Database\Eloquent\Builder;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\BelongsTo;
use Illuminate\Database\Eloquent\Relations\BelongsToMany;
use Illuminate\Database\Eloquent\Relations\HasMany;
use Illuminate\Database\Eloquent\Relations\HasOne;
use Illuminate\Database\Eloquent\SoftDeletes;
use Illuminate\Support\Facades\Hash;

/** A post, a page or an entry of a custom type, as `type` says. */
class Post extends Model
{
    use HasParent, SoftDeletes;

    protected $hidden = ['password', 'restricted_content', 'restricted_fields'];

    protected $casts = [
        'sticky' => 'boolean',
        'comments_open' => 'boolean',
        'noindex' => 'boolean',
        'published_at' => 'datetime',
        'access' => 'array',
        'robots' => 'array',
        'acf_fields' => 'array',
        'custom_fields' => 'array',
        'restricted_fields' => 'array',
    ];

    /** Only these are safe to show. The others are drafts, pending, scheduled, private or behind a password. */
    public function scopePublished(Builder $query): void
    {
        $query->where($this->qualifyColumn('status'), 'published');
    }

    /** Whether this is the password of a `protected` post. */
    public function isUnlockedBy(string $typed): bool
    {
        return $this->status === 'protected' && Hash::check($typed, $this->password);
    }

    public function author(): BelongsTo
    {
        return $this->belongsTo(User::class);
    }

    /** The byline of Co-Authors Plus. Empty for a post that has only its `author`. */
    public function authors(): HasMany
    {
        return $this->hasMany(PostAuthor::class)->orderBy('position');
    }

    public function product(): HasOne
    {
        return $this->anyProduct()->published();
    }

    /** Also one that is not on sale. */
    public function anyProduct(): HasOne
    {
        return $this->hasOne(Product::class)->whereNull('parent_id');
    }

    public function featuredMedia(): BelongsTo
    {
        return $this->belongsTo(Media::class);
    }

    public function primaryCategory(): BelongsTo
    {
        return $this->belongsTo(Category::class);
    }

    public function categories(): BelongsToMany
    {
        return $this->belongsToMany(Category::class);
    }

    public function tags(): BelongsToMany
    {
        return $this->belongsToMany(Tag::class);
    }

    public function terms(): BelongsToMany
    {
        return $this->belongsToMany(Term::class);
    }

    public function comments(): HasMany
    {
        return $this->allComments()->approved();
    }

    /** Pending ones too, and those of a post that is not published. */
    public function allComments(): HasMany
    {
        return $this->hasMany(Comment::class);
    }

    protected function shownIf(): array
    {
        return ['status' => 'published'];
    }
}
